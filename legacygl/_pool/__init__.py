"""Rendering many pictures at once, on this machine or on a cluster."""

from legacygl._pool.jobs import RenderError
from legacygl._pool.stream import render_many

__all__ = ["RenderError", "render_many"]
