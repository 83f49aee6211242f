"""The proxy of QGIS's network settings, for a client that is not Qt's."""

from __future__ import annotations

from collections.abc import Callable
from urllib.parse import quote

from qgis.core import QgsNetworkAccessManager
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtNetwork import QNetworkProxy, QNetworkProxyFactory, QNetworkProxyQuery

_TYPES = QNetworkProxy.ProxyType
_SCHEMES = {
    _TYPES.HttpProxy: "http",
    _TYPES.HttpCachingProxy: "http",
    _TYPES.Socks5Proxy: "socks5h",
}


def proxy_finder() -> Callable[[str], str | None]:
    """Made on the main thread, for any. QGIS has already resolved the proxy's credentials."""
    manager = QgsNetworkAccessManager.instance()
    chosen, follows_system = _address(manager.fallbackProxy()), manager.useSystemProxy()
    direct, excluded = (
        tuple(filter(None, starts)) for starts in (manager.noProxyList(), manager.excludeList())
    )

    def find(url: str) -> str | None:
        if url.startswith(direct):
            return ""
        if url.startswith(excluded):
            return None
        if follows_system:
            offered = QNetworkProxyFactory.systemProxyForQuery(QNetworkProxyQuery(QUrl(url)))
            return next(filter(None, map(_address, offered)), None)
        return chosen

    return find


def _address(proxy: QNetworkProxy) -> str | None:
    if proxy.type() not in _SCHEMES or not proxy.hostName():
        return None
    login = f"{quote(proxy.user(), '')}:{quote(proxy.password(), '')}@" if proxy.user() else ""
    return f"{_SCHEMES[proxy.type()]}://{login}{proxy.hostName()}:{proxy.port()}"
