"""Hands each state group to the driver, as far as core profile still has it."""

from collections.abc import Callable

from .._device.device import Device
from .._enums import GL
from .._state import State, groups


def _color(device: Device, state: State) -> None:
    color = state.color
    device.switch(GL.BLEND, color.blend and not color.color_logic_op)
    if color.blend:
        device.set("BlendFuncSeparate", *color.blend_factors)
        device.set("BlendEquation", color.blend_equation)
        device.set("BlendColor", *color.blend_color)
    device.switch(GL.COLOR_LOGIC_OP, color.color_logic_op)
    if color.color_logic_op:
        device.set("LogicOp", color.logic_op)
    device.switch(GL.DITHER, color.dither)
    device.set("ColorMask", *color.mask)


def _depth(device: Device, state: State) -> None:
    device.switch(GL.DEPTH_TEST, state.depth.test and state.draw_framebuffer.config.depth > 0)
    device.set("DepthFunc", state.depth.func)
    device.set("DepthMask", state.depth.mask)


def _stencil(device: Device, state: State) -> None:
    stencil = state.stencil
    device.switch(GL.STENCIL_TEST, stencil.test and state.draw_framebuffer.config.stencil > 0)
    device.set("StencilMask", stencil.write_mask & 0xFF)
    if stencil.test:
        device.set("StencilFunc", stencil.func, stencil.ref, stencil.value_mask & 0xFF)
        device.set("StencilOp", stencil.fail, stencil.depth_fail, stencil.depth_pass)


def _polygon(device: Device, state: State) -> None:
    polygon = state.polygon
    device.set("CullFace", polygon.cull_face)
    device.set("FrontFace", polygon.front_face)
    device.set("PolygonOffset", polygon.offset_factor, polygon.offset_units)


def _viewport(device: Device, state: State) -> None:
    device.set("Viewport", *state.viewport.box)
    device.set("DepthRange", *state.viewport.depth_range)


def _scissor(device: Device, state: State) -> None:
    device.switch(GL.SCISSOR_TEST, state.scissor.test)
    if state.scissor.test:
        # Drivers overflow when they add a huge size to the corner.
        x, y, width, height = state.scissor.box
        left, bottom, right, top = (min(max(edge, 0), 1 << 15) for edge in (x, y, x + width, y + height))
        device.set("Scissor", left, bottom, right - left, top - bottom)


def _multisample(device: Device, state: State) -> None:
    multisample, on = state.multisample, state.multisampling
    device.switch(GL.MULTISAMPLE, on)
    device.switch(GL.SAMPLE_ALPHA_TO_COVERAGE, on and multisample.alpha_to_coverage)
    device.switch(GL.SAMPLE_ALPHA_TO_ONE, on and multisample.alpha_to_one)
    device.switch(GL.SAMPLE_COVERAGE, on and multisample.coverage)
    device.set("SampleCoverage", multisample.coverage_value, multisample.coverage_invert)


APPLIERS: dict[type, Callable[[Device, State], None]] = {
    groups.ColorBuffer: _color,
    groups.Depth: _depth,
    groups.Stencil: _stencil,
    groups.Polygon: _polygon,
    groups.Viewport: _viewport,
    groups.Scissor: _scissor,
    groups.Multisample: _multisample,
}


def bypass_fragment_operations(device: Device, multisampled: bool) -> None:
    """Leave only the scissor test and the write masks."""
    for capability in (GL.BLEND, GL.COLOR_LOGIC_OP, GL.DEPTH_TEST, GL.STENCIL_TEST):
        device.switch(capability, False)
    for capability in (GL.SAMPLE_ALPHA_TO_COVERAGE, GL.SAMPLE_ALPHA_TO_ONE, GL.SAMPLE_COVERAGE):
        device.switch(capability, False)
    device.switch(GL.MULTISAMPLE, multisampled)  # without it, llvmpipe writes only one sample's stencil value
