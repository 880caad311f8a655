"""What lint-imports cannot see: it compares siblings, and so misses a circle through a package's own __init__.py."""

import graphlib

import grimp


def test_no_module_is_in_an_import_circle():
    graph = grimp.build_graph("legacygl", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    del imports["legacygl"]  # it only names its public parts, and imports each at its first use
    graphlib.TopologicalSorter(imports).prepare()  # raises a CycleError that lists the circle
