"""Drives the plugin in a real QGIS window."""
