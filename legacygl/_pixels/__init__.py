"""Pixel rectangles on their way between a program's memory and the driver (sections 3.6 and 4.3). Only numpy."""
