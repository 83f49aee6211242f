"""Imagery on disk, and the sensor simulation that turns it into training pairs."""
