"""Draws what the recorder collected: chooses a program, brings the driver's state up to date, and uploads."""
