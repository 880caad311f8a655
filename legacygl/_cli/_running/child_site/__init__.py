"""This folder is put on the PYTHONPATH of a run's children."""
