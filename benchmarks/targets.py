"""The least speed-up that legacygl should have over each other side."""

from catalogue import GROUPS


def mean_of(group):
    return f"{group}, geometric mean"


PEERS = ("pyopengl", "pyopengl4", "thin")
# A later row replaces an earlier one. The variations guard against tuning for the everyday frames alone.
_TABLE = [
    (GROUPS["everyday"].workloads + GROUPS["variations"].workloads, 1, 0.8, None),
    (["smooth_wireframe", "point_cloud"], 0.95, 0.8, None),  # the driver does nearly all the work
    ([mean_of("everyday"), mean_of("variations")], 2, 1.2, None),
    (["gears", "logo"], 1, None, None),
    (["plain_names", "tuple_vectors", "list_vectors", "numpy_rows", "numpy_indices"], None, 1, None),
    (["two_programs"], 1.5, None, None),
    (["mesh"], 5, None, 1),
    (["blocks"], 6, None, 1),
    (["immediate"], 10, None, 1),
    (["elements"], 1.2, None, 1),
    (["sprites"], 10, None, 2),
    (["lists"], 4, None, 2),
    (["textures"], 4, None, 1),
]
_TARGETS = {
    (work, peer): least for works, *row in _TABLE for work in works for peer, least in zip(PEERS, row, strict=True)
}


def misses(work, peer, speed_up):
    return speed_up < (_TARGETS.get((work, peer)) or 0)


def marked(work, peer, speed_up):
    mark = f" MISSES {_TARGETS[work, peer]:g}x" if misses(work, peer, speed_up) else ""
    return f"{speed_up:.2f}x{mark}"
