from subpixel.tests.plugin.conftest import iface, plugin  # noqa: F401
