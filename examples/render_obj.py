"""Renders a Wavefront OBJ file with begin, array_element and end.

python examples/render_obj.py MODEL.obj [--out FILE] [--size PIXELS]
"""

import argparse
import math
import os
import sys
from pathlib import Path, PureWindowsPath

import numpy as np
from obj_reader import DEFAULT_COLOUR, ObjError, fit_unit_sphere, read_obj

import legacygl

BACKGROUND = (0.11, 0.13, 0.17, 1)
CAMERA_DISTANCE = 4
HALF_VIEW = 0.265  # the tangent of half the field of view: a unit sphere just fits


def draw_mesh(gl, mesh):
    width, height = gl.size
    gl.clear_color(*BACKGROUND)
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT)
    gl.enable(gl.DEPTH_TEST)

    gl.matrix_mode(gl.PROJECTION)
    x, y = (HALF_VIEW * side / min(width, height) for side in (width, height))
    gl.frustum(-x, x, -y, y, 1, CAMERA_DISTANCE + 2)
    gl.matrix_mode(gl.MODELVIEW)

    for capability in gl.LIGHTING, gl.LIGHT0, gl.LIGHT1, gl.COLOR_MATERIAL:
        gl.enable(capability)
    gl.lightfv(gl.LIGHT0, gl.POSITION, (-0.5, 0.8, 0.7, 0))
    gl.lightfv(gl.LIGHT0, gl.DIFFUSE, (0.8, 0.78, 0.72, 1))
    gl.lightfv(gl.LIGHT1, gl.POSITION, (0.8, -0.2, 0.5, 0))
    gl.lightfv(gl.LIGHT1, gl.DIFFUSE, (0.2, 0.25, 0.35, 1))
    gl.light_modeli(gl.LIGHT_MODEL_TWO_SIDE, True)  # many files have open surfaces, or faces wound either way
    gl.color3f(*DEFAULT_COLOUR)

    gl.translatef(0, 0, -CAMERA_DISTANCE)
    gl.rotatef(25, 1, 0, 0)
    gl.rotatef(-30, 0, 1, 0)

    gl.enable_client_state(gl.VERTEX_ARRAY)
    gl.vertex_pointer(3, gl.FLOAT, 0, fit_unit_sphere(mesh.positions).astype(np.float32))
    gl.enable_client_state(gl.NORMAL_ARRAY)
    gl.normal_pointer(gl.FLOAT, 0, mesh.normals.astype(np.float32))
    if mesh.colours is not None:
        gl.enable_client_state(gl.COLOR_ARRAY)
        gl.color_pointer(3, gl.FLOAT, 0, mesh.colours.astype(np.float32))

    gl.begin(gl.TRIANGLES)
    for index in wind_with_normals(mesh).ravel().tolist():
        gl.array_element(index)
    gl.end()


def wind_with_normals(mesh):
    """Two-sided lighting goes by winding, so a triangle wound against its normals would be dark from both sides."""
    a, b, c = fit_unit_sphere(mesh.positions)[mesh.triangles.T]
    agreement = (np.cross(b - a, c - a) * mesh.normals[mesh.triangles].sum(axis=1)).sum(axis=1, keepdims=True)
    return np.where(agreement < 0, mesh.triangles[:, ::-1], mesh.triangles)


def libraries_beside(model, words):
    """The words name several files, or one that has spaces in its name. It may have come from another machine."""
    for names in [" ".join(words)], words:
        paths = [PureWindowsPath(name) for name in names]
        places = [place for path in paths for place in {model.parent / path.as_posix(), model.parent / path.name}]
        if found := [place.read_bytes() for place in sorted(places) if os.path.isfile(place)]:
            return found
    print(f"{model}: there is no {' '.join(words)!r}, so its materials are left out", file=sys.stderr)
    return []


def sample_obj(rings=64, sides=48):
    """The text of a fluted vase."""
    lines = ["s 1"]
    for ring in range(rings):
        height = ring / (rings - 1)
        for side in range(sides):
            angle = math.tau * side / sides
            radius = (0.42 + 0.2 * math.sin(6.4 * height - 0.3)) * (1 + 0.05 * math.cos(8 * angle + 9 * height))
            lines.append(f"v {radius * math.sin(angle):.5f} {1.7 * height:.5f} {radius * math.cos(angle):.5f}")
    for first in range(1, (rings - 1) * sides, sides):
        for side in range(sides):
            left, right = first + side, first + (side + 1) % sides
            lines.append(f"f {left} {right} {right + sides} {left + sides}")
    return "\n".join(lines)


def main():
    parser = argparse.ArgumentParser(description="Render a Wavefront OBJ file.")
    parser.add_argument("model", nargs="?", type=Path, metavar="MODEL.obj", help="default: a sample vase")
    parser.add_argument("--out", type=Path, metavar="FILE", help="default: MODEL.png in the current folder")
    parser.add_argument("--size", type=int, default=768, metavar="PIXELS", help="default: %(default)s")
    options = parser.parse_args()
    out = options.out or Path(f"{options.model.stem if options.model else 'vase'}.png")
    try:
        data = options.model.read_bytes() if options.model else sample_obj().encode()
        mesh = read_obj(data, read_library=lambda words: libraries_beside(options.model, words))
        if options.model and out.exists() and out.samefile(options.model):
            sys.exit(f"{out} is the model itself: choose another name with --out")
        with legacygl.Context((options.size, options.size), samples=4) as gl:
            draw_mesh(gl, mesh)
            gl.save(out)
    except ObjError as error:
        sys.exit(f"{options.model}: {error}")
    except (OSError, ValueError, legacygl.ContextError) as error:
        sys.exit(str(error))
    print(f"{out}: {len(mesh.triangles):,} triangles")


if __name__ == "__main__":
    main()
