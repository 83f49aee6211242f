"""A short form of `make stress`."""

import threading

import subpixel
from subpixel.scripts.walkthrough.inputs import write_mosaic
from subpixel.scripts.walkthrough.monkey import UPHEAVALS, Monkey
from subpixel.tests.plugin.live.looking import PROJECT
from subpixel.tests.plugin.waiting import wait_until


def live_threads():
    return [t.name for t in threading.enumerate() if t.name.startswith("subpixel-live")]


def test_upheavals_in_mid_render_leave_nothing_behind(iface, plugin, scene, tmp_path):
    def restart(old):
        feeds = old.feeds
        old.unload()
        assert (live_threads(), feeds.cache.size) == ([], 0)
        new = subpixel.classFactory(iface)
        new.initGui()
        return new

    monkey = Monkey(iface, plugin, restart, write_mosaic(scene, tmp_path / "wide.tif", 400), seed=1)
    try:
        for upheaval in UPHEAVALS:
            for name in (None, None, None, upheaval):
                monkey.step(name)
        assert sum(monkey.in_mid_render.values())
        PROJECT().clear()
        wait_until(lambda: not monkey.plugin.feeds.open_feeds and not live_threads())
        assert monkey.plugin.feeds.cache.size == 0
    finally:
        monkey.plugin.unload()
