"""The workloads by group: where each is written, and which sides can draw it."""

import argparse
from typing import NamedTuple

BINDINGS = ("compiled", "pyopengl", "pyopengl4")
ALL_SIDES = (*BINDINGS, "thin", "floor")  # the last two know only the calls and the geometry of workloads.py


class Group(NamedTuple):
    title: str
    module: str
    sides: tuple
    workloads: tuple
    has_mean: bool = False


GROUPS = {
    "everyday": Group(
        "Everyday frames",
        "everyday",
        BINDINGS,
        (
            *("few_lists", "states", "outlined", "wide_lines", "smooth_wireframe", "labels", "picking"),
            *("scene_graph", "widgets", "uploads", "moving_lights", "point_cloud", "curves"),
        ),
        has_mean=True,
    ),
    "variations": Group(
        "Other states changing",
        "variations",
        BINDINGS,
        (
            *("cutouts", "fog_banks", "depth_modes", "stencil_masks", "tints", "scrolling", "markers"),
            *("sections", "culled_wireframe", "feedback", "tile_updates", "buffered_meshes", "patches", "redundant"),
        ),
        has_mean=True,
    ),
    "shaders": Group("Users' shaders", "programmable", BINDINGS, ("two_programs",)),
    "main": Group(
        "The best case: blocks that merge",
        "workloads",
        ALL_SIDES,
        ("mesh", "blocks", "immediate", "elements", "sprites", "lists", "textures"),
    ),
    "programs": Group(
        "Forms of arguments and primitives",
        "workloads",
        ALL_SIDES,
        (
            *("tuple_vectors", "list_vectors", "numpy_rows", "numpy_indices", "plain_names"),
            *("texture_coordinates", "strips", "polygons", "materials"),
        ),
    ),
}
# The specification lets two rasterisers choose different pixels for a line.
LINE_HEAVY = {"outlined", "wide_lines", "smooth_wireframe", "curves", "culled_wireframe"}

_MODULES = {
    **{workload: group.module for group in GROUPS.values() for workload in group.workloads},
    **dict.fromkeys(("long_block", "three_elements"), "workloads"),
    **dict.fromkeys(("large_array", "large_bitmap", "large_evaluator_mesh"), "large_inputs"),
}


def module_of(workload):
    return _MODULES[workload]


def add_workload_argument(parser):
    names = [name for group in GROUPS.values() for name in group.workloads]

    def known(word):
        if word not in (*GROUPS, *names):
            raise argparse.ArgumentTypeError(f"there is no workload {word!r}")
        return word

    described = f"a group ({', '.join(GROUPS)}), or any of: {', '.join(names)}"
    parser.add_argument("workloads", nargs="*", type=known, default=list(GROUPS), metavar="WORKLOAD", help=described)


def chosen(words):
    """Return, by the name of their group, the workloads that the command line's words ask for."""
    by_group = {
        name: [workload for workload in group.workloads if name in words or workload in words]
        for name, group in GROUPS.items()
    }
    return {name: workloads for name, workloads in by_group.items() if workloads}
