"""Comparing what a scene returned with what it returned on the oracle."""

import numpy as np

# Relative: coarser than a float's, and fine enough to tell neighbouring enums apart.
_PRECISION = 1e-5


def differences(ours, theirs, tolerance=1e-4, where=""):
    """A line for each value that differs. The tolerance is absolute."""
    if isinstance(theirs, dict) and isinstance(ours, dict) and ours.keys() == theirs.keys():
        return [line for key in theirs for line in differences(ours[key], theirs[key], tolerance, f"{where} {key}")]
    if isinstance(theirs, list | tuple) and isinstance(ours, list | tuple) and len(ours) == len(theirs):
        pairs = enumerate(zip(ours, theirs, strict=True))
        return [line for k, pair in pairs for line in differences(*pair, tolerance, f"{where}[{k}]")]
    if isinstance(theirs, np.ndarray | np.generic | float) and np.shape(ours) == np.shape(theirs):
        return _number_differences(np.ravel(ours).astype(float), np.ravel(theirs).astype(float), tolerance, where)
    same = np.ndim(ours) == 0 and np.ndim(theirs) == 0 and ours == theirs
    return [] if same else [f"{where.strip()}: ours {_brief(ours)}, Mesa's {_brief(theirs)}"]


def _number_differences(ours, theirs, tolerance, where):
    wrong = np.flatnonzero(~np.isclose(ours, theirs, rtol=min(tolerance, _PRECISION), atol=tolerance))
    places = [f"[{k}] ours {ours[k]:.6g}, Mesa's {theirs[k]:.6g}" for k in wrong[:4]]
    return [f"{where.strip()}: {len(wrong)} of {len(ours)} differ: {'; '.join(places)}"] if places else []


def _brief(value):
    return repr(value.tolist() if isinstance(value, np.ndarray | np.generic) else value)[:400]


def assert_same_answers(ours, theirs, tolerance=1e-4):
    found = differences(ours, theirs, tolerance)
    if found:
        raise AssertionError("\n".join([f"{len(found)} answers differ:", *found[:60]]))
