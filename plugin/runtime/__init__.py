"""Finds ONNX Runtime, and installs it into the profile."""
