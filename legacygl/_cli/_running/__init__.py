"""The parts of `legacygl run`."""
