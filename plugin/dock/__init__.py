"""The panel. It collects choices and runs the Processing algorithm."""
