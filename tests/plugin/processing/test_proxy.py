"""Fetching goes through the proxy of QGIS's settings."""

from base64 import b64encode
from urllib.parse import urlsplit

import pytest
from qgis import processing
from qgis.core import QgsNetworkAccessManager, QgsSettings
from subpixel.scripts.loopback import free_port
from subpixel.tests.archive import CLEAR_DAY, CRS

SEARCH = {"EXTENT": f"574680,574840,5622280,5622440 [{CRS}]", "START": CLEAR_DAY, "END": CLEAR_DAY}


@pytest.fixture
def use_proxy(plugin):
    def use(**settings):
        for key, value in settings.items():
            QgsSettings().setValue(f"proxy/{key}", value)
        QgsNetworkAccessManager.instance().setupDefaultProxyAndCache()

    use(proxyEnabled=True, proxyType="HttpProxy", proxyHost="127.0.0.1")
    yield use
    QgsSettings().remove("proxy")
    use()


def test_searches_and_pixels_go_through_it_unless_the_address_is_exempt(use_proxy, stac):
    logins = []

    def as_a_proxy(exchange):
        """Only a proxy is sent the whole URL."""
        logins.append(exchange.path.startswith("http") and exchange.headers["Proxy-Authorization"])
        exchange.path = urlsplit(exchange.path).path

    stac.intercept = as_a_proxy
    use_proxy(proxyPort=stac.server_port, proxyUser="a@b", proxyPassword="p:/ss")
    processing.run("subpixel:fetch", {**SEARCH, "OUTPUT": "TEMPORARY_OUTPUT"})
    assert logins == [f"Basic {b64encode(b'a@b:p:/ss').decode()}"] * 7
    use_proxy(proxyPort=free_port(), noProxyUrls=[stac.url])
    assert CLEAR_DAY in processing.run("subpixel:fetch", {**SEARCH, "LIST": True})["DATES"]
