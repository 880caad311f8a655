"""The chart of docs/performance.md."""

import numpy as np
from matplotlib.figure import Figure
from sides import TITLES

COLOURS = {"compiled": "#1f6fc5", "interpreted": "#9cc3ec", "thin": "#e39a3b", "floor": "#c9ccd1"}


def save(results, machine, path):
    """`results` has, for each workload, the runners by side."""
    sides = [side for side in COLOURS if side in next(iter(results.values()))]
    figure = Figure(figsize=(9, 1.5 + 0.17 * len(results) * (len(sides) + 1)), dpi=110, layout="constrained")
    axes = figure.subplots()
    rows, thickness = np.arange(len(results)), 1 / (len(sides) + 1)
    for position, side in enumerate(sides):
        ratios = np.array([runners["pyopengl"].times_as_long_as(runners[side]) for runners in results.values()])
        places = rows + (position - (len(sides) - 1) / 2) * thickness
        axes.barh(places, ratios - 1, thickness, left=1, color=COLOURS[side], label=TITLES[side])
        weight = "bold" if side == "compiled" else "normal"
        for place, ratio in zip(places, ratios, strict=True):
            axes.text(max(ratio, 1) * 1.03, place, f"{ratio:.1f}x", va="center", size=8, weight=weight)
    axes.set_xscale("log")
    axes.use_sticky_edges = False
    axes.margins(x=0.08, y=0.02)
    low, high = axes.get_xlim()
    ticks = [tick for tick in (0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100) if low <= tick <= high]
    axes.set_xticks(ticks, [f"{tick}x" for tick in ticks])
    axes.minorticks_off()
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set_yticks(rows, list(results))
    axes.invert_yaxis()
    axes.spines[["top", "right", "left"]].set_visible(False)
    axes.tick_params(axis="y", length=0)
    axes.set_title("Speed-up of a whole frame over PyOpenGL", loc="left", weight="bold", pad=24)
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=len(sides), frameon=False, borderaxespad=0, borderpad=0)
    figure.supxlabel(machine, size=7.5, color="#555555")
    figure.savefig(path)
