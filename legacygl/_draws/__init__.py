"""Resolves the state to snapshots, keeps the records that wait, and submits them to the driver."""
