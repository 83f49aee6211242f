"""Arithmetic on images, in numpy alone: optics, registration, gap filling, robust statistics."""
