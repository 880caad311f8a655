"""Values for the shaders' structs. `members` gives what a shader reads of each."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from .matrices import Vector, unit


def rgba(color: Vector) -> tuple[float, ...]:
    return (*color, 1)[:4]


@dataclass
class Material:
    diffuse: Vector = (0.8, 0.8, 0.8)  # a fourth number is the surface's alpha
    ambient: Vector = (0.2, 0.2, 0.2)
    specular: Vector = (0, 0, 0)
    emission: Vector = (0, 0, 0)
    shininess: float = 0

    def members(self) -> dict[str, Any]:
        return {name: value if name == "shininess" else rgba(value) for name, value in vars(self).items()}


@dataclass
class Light:
    """In eye space: `VIEW @ (x, y, z, w)` fixes it in the world. With a w of 0 it is distant, and this is a direction.

    The shader is written for a distant light or a near one, with a cone or without: to change that, edit it too.
    """

    position: Vector = (0, 0, 1, 0)
    diffuse: Vector = (0, 0, 0)
    specular: Vector = (0, 0, 0)
    ambient: Vector = (0, 0, 0)
    attenuation: Vector = (1, 0, 0)  # constant, linear, quadratic
    spot_direction: Vector = (0, 0, -1)
    spot_cutoff: float = 180  # degrees from the cone's axis to its side
    spot_exponent: float = 0

    def members(self) -> dict[str, Any]:
        direction = unit(self.position[:3])
        return vars(self) | {
            "position": np.divide(self.position[:3], self.position[3] or 1),
            "direction": direction,
            "halfway": unit(np.add(direction, (0, 0, 1))),
            "spot_direction": unit(self.spot_direction[:3]),
            "spot_cosine": np.cos(np.radians(self.spot_cutoff)),
        }


def light_source(light: Light) -> dict[str, Any]:
    """The members of an element of the old gl_LightSource."""
    derived = light.members()
    return {
        **{name: rgba(derived[name]) for name in ("ambient", "diffuse", "specular")},
        "position": light.position,
        "halfVector": (*derived["halfway"], 1),
        "spotDirection": light.spot_direction,
        "spotCutoff": light.spot_cutoff,
        "spotCosCutoff": derived["spot_cosine"],
        "spotExponent": light.spot_exponent,
        "constantAttenuation": light.attenuation[0],
        "linearAttenuation": light.attenuation[1],
        "quadraticAttenuation": light.attenuation[2],
    }


@dataclass
class Fog:
    color: Vector = (0, 0, 0, 0)
    density: float = 1  # of exponential fog
    start: float = 0  # of linear fog
    end: float = 1

    def members(self) -> dict[str, Any]:
        return vars(self) | {"color": rgba(self.color), "scale": 1 / (self.end - self.start or 1)}


@dataclass
class PointSizes:
    size: float = 1
    least: float = 0
    greatest: float = 255
    attenuation: Vector = (1, 0, 0)  # constant, linear, quadratic
    fade: float = 1

    def members(self) -> dict[str, Any]:
        return vars(self)
