"""Tiling, nodata, progress, cancelling and safe writing, for every job."""
