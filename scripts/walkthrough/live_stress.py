"""Hundreds of random steps on a live layer in the QGIS window. STEPS and SEED choose them."""

from __future__ import annotations

import faulthandler
import gc
import os
import re
import threading
from collections import Counter
from pathlib import Path
from typing import Any

import qgis.utils
from osgeo import gdal
from qgis.core import QgsProject

from . import steps
from .driving import WORK, expect, pause, screenshot, wait_for
from .inputs import write_mosaic
from .monkey import UPHEAVALS, Monkey

HANG_SECONDS = 90  # for one step
IDLE_SECONDS = 32  # Qt's pools keep an idle thread for 30
MOST_GROWTH_MB = (
    1500  # the caches, and the models of the layer, the preview and one that is closing
)


def status(field: str) -> int:
    """Linux's own count."""
    return int(re.findall(rf"{field}:\s*(\d+)", Path("/proc/self/status").read_text())[0])


def threads_at_rest() -> int:
    """With the plugin unloaded."""
    faulthandler.dump_traceback_later(HANG_SECONDS, exit=True, file=2)  # a thread too
    qgis.utils.unloadPlugin("subpixel")
    pause(IDLE_SECONDS)
    gc.collect()  # of the panel's previews
    pause(1)
    names = [file.read_text().strip() for file in Path("/proc/self/task").glob("*/comm")]
    print(dict(Counter(names)), flush=True)
    load()
    return len(names)


def own_threads() -> list[str]:
    return [thread.name for thread in threading.enumerate() if thread.name.startswith("subpixel")]


def restart(_plugin: Any) -> Any:
    qgis.utils.unloadPlugin("subpixel")
    expect(f"unloading leaves no thread: {own_threads()}", not own_threads())
    pause(0.1)
    gc.collect()
    return load()


def load() -> Any:
    expect("it starts", qgis.utils.loadPlugin("subpixel") and qgis.utils.startPlugin("subpixel"))
    return qgis.utils.plugins["subpixel"]


def stress() -> None:
    iface, count, seed = qgis.utils.iface, os.environ.get("STEPS", 600), os.environ.get("SEED", 1)
    gdal.SetCacheMax(128_000_000)  # or it would be 5% of the machine, and hide what is ours
    steps.install_runtime(steps.install(iface))
    scene = write_mosaic(next(WORK.glob("qgis/**/samples/*.tif")), WORK / "stress.tif", 4096)
    monkey = Monkey(iface, qgis.utils.plugins["subpixel"], restart, scene, int(seed))
    for name in ("pan", "close_the_project", "unload_the_plugin", "close_the_project"):
        monkey.step(name)  # loads the libraries, which have threads and memory of their own
    threads, memory = threads_at_rest(), status("VmRSS") // 1000
    monkey.plugin = qgis.utils.plugins["subpixel"]
    for number in range(1, int(count) + 1):
        faulthandler.dump_traceback_later(HANG_SECONDS, exit=True, file=2)
        monkey.step()
        if number % 100 == 0:
            print(f"step {number}: {status('VmRSS') // 1000} MB", flush=True)
    monkey.zoom(monkey.live_layer(), 2.5)
    pause(0.5)
    wait_for("the last view", lambda: not iface.mapCanvas().isDrawing())
    screenshot(iface.mainWindow(), "stress")
    expect("the last view was computed", monkey.plugin.feeds.cache.size)
    QgsProject.instance().clear()
    wait_for("all is closed", lambda: own_threads() in ([], ["subpixel-preview_0"]))
    wait_for("the cache is empty", lambda: not monkey.plugin.feeds.cache.size)
    left, peak = threads_at_rest(), status("VmHWM") // 1000
    print(
        {name: f"{monkey.in_mid_render[name]}/{n} in mid-render" for name, n in monkey.done.items()}
    )
    print(f"threads: {threads}, then {left}")
    print(f"MB: {memory}, at most {peak}, then {status('VmRSS') // 1000}")
    expect("each upheaval came in mid-render", all(map(monkey.in_mid_render.get, UPHEAVALS)))
    expect("no thread is left", left <= threads)
    expect("memory is bounded", peak - memory < MOST_GROWTH_MB)
    monkey.plugin = qgis.utils.plugins["subpixel"]
    monkey.start_drawing(monkey.live_layer())  # and QGIS is closed in mid-render


def start() -> None:
    steps.start(stress, quits=True)
