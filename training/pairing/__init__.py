"""Builds folders of real training pairs, from a STAC catalogue or from local rasters."""
