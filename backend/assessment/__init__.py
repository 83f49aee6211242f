"""Measures a result against its input or a truth, and reports what that means."""
