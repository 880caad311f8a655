"""Captures a frame, and writes it out as a moderngl program or as a page that steps through it."""
