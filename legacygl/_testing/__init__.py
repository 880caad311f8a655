"""Screenshot tests: the pytest plugin, and the comparison that `legacygl compare` shares with it."""
