"""The chart of docs/performance.md."""

import statistics

import numpy as np
from catalogue import GROUPS
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from sides import TITLES

COLOURS = {"compiled": "#1f6fc5", "pyopengl4": "#6db36b", "thin": "#e39a3b", "floor": "#c9ccd1"}


def save(results, machine, path):
    """`results` has the runners by group, workload and side. The groups stand side by side, on one scale."""
    panels = {group: _speed_ups(group, workloads) for group, workloads in results.items()}
    bars = max(len(rows) * (len(_sides_in(rows)) + 1) for rows in panels.values())
    figure = Figure(figsize=(max(9, 5.5 * len(panels)), 1.8 + 0.15 * bars), dpi=110, layout="constrained")
    all_axes = figure.subplots(1, len(panels), sharex=True, squeeze=False)[0]
    for axes, (group, rows) in zip(all_axes, panels.items(), strict=True):
        _draw_panel(axes, GROUPS[group].title, rows)
    low, high = all_axes[0].get_xlim()
    ticks = [tick for tick in (0.02, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100) if low <= tick <= high]
    all_axes[0].set_xticks(ticks, [f"{tick}x" for tick in ticks])
    all_axes[0].minorticks_off()
    shown = [side for side in COLOURS if any(side in _sides_in(rows) for rows in panels.values())]
    figure.legend(
        handles=[Patch(color=COLOURS[side], label=TITLES[side]) for side in shown],
        title=f"Speed-up of a whole frame over {TITLES['pyopengl']}",
        title_fontproperties={"weight": "bold", "size": 12},
        loc="outside upper left",
        alignment="left",
        ncols=len(shown),
        frameon=False,
    )
    figure.supxlabel(machine.replace("; PyOpenGL", "\nPyOpenGL", 1), size=7.5, color="#555555")
    figure.savefig(path)


def _speed_ups(group, workloads):
    rows = {
        workload: {side: runners["pyopengl"].times_as_long_as(runners[side]) for side in COLOURS if side in runners}
        for workload, runners in workloads.items()
    }
    if GROUPS[group].has_mean and len(rows) == len(GROUPS[group].workloads):
        means = {side: statistics.geometric_mean(row[side] for row in rows.values()) for side in _sides_in(rows)}
        rows["geometric mean"] = means
    return rows


def _sides_in(rows):
    return list(next(iter(rows.values())))


def _draw_panel(axes, title, rows):
    sides = _sides_in(rows)
    centres, thickness = np.arange(len(rows)), 1 / (len(sides) + 1)
    for position, side in enumerate(sides):
        ratios = np.array([row[side] for row in rows.values()])
        places = centres + (position - (len(sides) - 1) / 2) * thickness
        axes.barh(places, ratios - 1, thickness, left=1, color=COLOURS[side])
        weight = "bold" if side == "compiled" else "normal"
        for place, ratio in zip(places, ratios, strict=True):
            label = f"{ratio:.{2 if ratio < 1 else 1}f}x"
            axes.text(max(ratio, 1) * 1.03, place, label, va="center", size=8, weight=weight)
    axes.set_xscale("log")
    axes.use_sticky_edges = False
    axes.margins(x=0.12, y=0.02)
    axes.axvline(1, color="black", linewidth=0.8)
    axes.set_yticks(centres, list(rows))
    axes.invert_yaxis()
    axes.spines[["top", "right", "left"]].set_visible(False)
    axes.tick_params(axis="y", length=0)
    axes.set_title(title, loc="left", size=11)
