"""Run by QGIS once it has started: prints the seconds that all its Python plugins took."""

import os

import qgis.utils

if __name__ == "__main__":
    seconds = sum(float(time.rstrip("s")) for time in qgis.utils.plugin_times.values())
    print(f"{seconds:.2f}", end=" ", flush=True)
    os._exit(0)
