"""Model cards, ONNX Runtime sessions, devices and ODE solvers."""
