"""Layers that are super-resolved as they are looked at, and the divider that compares them."""
