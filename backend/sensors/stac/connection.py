"""Asks servers for JSON and for byte ranges: patiently, and without ever repeating a signature."""

from __future__ import annotations

import json
import logging
import re
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from email.utils import parsedate_to_datetime
from typing import Any, TypeVar
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter

from .... import __version__
from ...errors import CancelledError, ServiceError
from ...text import tr
from ...text.quantities import duration_text
from .catalogues import host_of

T = TypeVar("T")
# A URL to its proxy's: "" for none, and None to leave it to the environment's variables.
ProxyFinder = Callable[[str], "str | None"]

CONNECTIONS = 16  # at once
PAUSES: tuple[float, ...] = (0.25, 0.5, 1.0, 2.0, 4.0, 8.0)  # seconds before each further attempt
TIMEOUTS = (15, 45)  # seconds to connect, and of silence
LONGEST_WAIT = 120  # seconds that a Retry-After may ask for
LARGEST_JSON = 2**26
_BUSY = (408, 425, 429)  # and all of 5xx


class RefusedError(ServiceError):
    """The server answered, and asking again would not change the answer."""

    def __init__(self, url: str, status: int, explanation: str = "") -> None:
        reason = f"HTTP {status}: {explanation}" if explanation else f"HTTP {status}"
        cause = tr("{address} refuses the request ({reason}).", address=url, reason=reason)
        super().__init__(cause, tr("Check the address, and that it needs no login."))
        self.status = status


class _TransientError(Exception):
    """Why an attempt failed that is worth repeating."""


class _NoQueries(logging.Filter):
    """urllib3 logs each request with its query, which may be a signature."""

    def filter(self, record: logging.LogRecord) -> bool:
        if getattr(_ASKING, "now", False):
            record.msg, record.args = re.sub(r"\?\S+", "", record.getMessage()), ()
        return True


_ASKING = threading.local()
for _name in ("connection", "connectionpool"):
    logging.getLogger(f"urllib3.{_name}").addFilter(_NoQueries())


class Connection:
    """For several threads at once. Setting `stopped` ends their waits."""

    def __init__(
        self, proxy_for: ProxyFinder | None = None, stopped: threading.Event | None = None
    ) -> None:
        self._proxy_for, self._stopped = proxy_for, stopped or threading.Event()
        self._not_before: dict[str | None, float] = {}  # by host
        self._routes: dict[object, dict[str, Any]] = {}
        self._session = requests.Session()
        self._session.headers["User-Agent"] = f"Subpixel/{__version__}"
        for scheme in ("http://", "https://"):
            self._session.mount(scheme, HTTPAdapter(pool_maxsize=CONNECTIONS))

    def close(self) -> None:
        self._session.close()

    def document(self, url: str, method: str = "GET", **details: Any) -> dict[str, Any]:
        """`details` are the `json`, `params` and `headers` of requests."""

        def take(response: Any) -> dict[str, Any]:
            content = self._body(response, LARGEST_JSON)
            if not response.ok:
                raise RefusedError(url, response.status_code, _explanation(content))
            with suppress(ValueError, RecursionError):
                if isinstance(found := json.loads(content), dict):
                    return found
            if content.lstrip().startswith(b"<"):
                raise ServiceError(
                    tr("{address} answers with a web page (HTML), not with JSON.", address=url),
                    tr("Check that it is a STAC API, and that your network needs no login."),
                )
            raise _TransientError(tr("its answer is not JSON"))

        return self._ask(method, url, take, details)

    def byte_range(self, url: str, start: int, length: int) -> bytes:
        """Fewer bytes if the file ends before."""

        def take(response: Any) -> bytes:
            if response.status_code == 416:
                return b""
            if not response.ok:  # a storage service's explanation quotes the signature
                raise RefusedError(url, response.status_code)
            span = re.match(r"bytes (\d+)-(\d+)", response.headers.get("Content-Range", ""))
            if start != (int(span[1]) if span else 0):
                raise ServiceError(
                    tr("{address} cannot be read in parts.", address=url),
                    tr("Check the address, and that its server gives byte ranges."),
                )
            content = self._body(response, length)[:length]
            if span and len(content) < min(length, int(span[2]) + 1 - start):
                raise _TransientError(tr("the connection failed"))
            return content

        headers = {"Range": f"bytes={start}-{start + length - 1}", "Accept-Encoding": "identity"}
        return self._ask("GET", url, take, {"headers": headers})

    def _ask(self, method: str, url: str, take: Callable[[Any], T], details: dict[str, Any]) -> T:
        host, reason = host_of(url), ""
        if not host:
            cause = tr("{address} is not an http or https address.", address=url)
            raise ServiceError(cause, tr("Choose another catalogue."))
        for pause in (0, *PAUSES):
            self._wait(pause)
            while (held := self._not_before.get(host, 0) - time.monotonic()) > 0:
                self._wait(held)
            _ASKING.now = True
            try:
                request = self._session.prepare_request(requests.Request(method, url, **details))
                with self._session.send(request, timeout=TIMEOUTS, **self._route(url)) as response:
                    self._heed(response, url)
                    return take(response)
            except _TransientError as error:
                reason = str(error)
            except (OSError, ValueError) as error:
                reason, is_final = _reason_for(error)  # its own words hold the URL
                if is_final:
                    break
            finally:
                _ASKING.now = False
        raise ServiceError(
            tr("{address} does not answer ({reason}).", address=url, reason=reason),
            tr("Check the address, your connection and any proxy, or try again later."),
        )

    def _route(self, url: str) -> dict[str, Any]:
        """The proxy and the certificates. Looking them up costs more than a request."""
        proxy = self._proxy_for(url) if self._proxy_for else None
        key = *urlsplit(url)[:2], proxy
        if key not in self._routes:
            proxies = {} if proxy is None else dict.fromkeys(("http", "https"), proxy)
            self._routes[key] = self._session.merge_environment_settings(
                url, proxies, True, None, None
            )
        return self._routes[key]

    def _heed(self, response: Any, url: str) -> None:
        """A busy host is left alone by every thread, for as long as it asks."""
        status = response.status_code
        if status == 407:
            cause = tr("The proxy wants a name and a password that it accepts.")
            raise ServiceError(cause, tr("Check the proxy's settings."))
        if status in _BUSY or status >= 500:
            seconds = _seconds_until(response.headers.get("Retry-After", ""))
            if seconds > LONGEST_WAIT:
                raise ServiceError(
                    tr(
                        "{address} does not answer ({reason}).",
                        address=url,
                        reason=f"HTTP {status}",
                    ),
                    tr("It asks you to try again in {time}.", time=duration_text(seconds)),
                )
            host = host_of(url)
            self._not_before[host] = max(self._not_before.get(host, 0), time.monotonic() + seconds)
            raise _TransientError(f"HTTP {status}")

    def _body(self, response: Any, most: int) -> bytes:
        content = bytearray()
        for chunk in response.iter_content(2**16):
            self._wait(0)
            content += chunk
            if len(content) > most:
                break
        return bytes(content)

    def _wait(self, seconds: float) -> None:
        if self._stopped.wait(seconds):
            raise CancelledError(tr("Cancelled. Nothing was written."))


def _reason_for(error: Exception) -> tuple[str, bool]:
    """And whether it would be the same the next time."""
    kinds = requests.exceptions
    if isinstance(error, kinds.ProxyError):
        return tr("the proxy cannot reach it"), False
    if isinstance(error, kinds.SSLError) and "CERTIFICATE" in str(error).upper():
        return tr("its certificate is not trusted"), True
    if isinstance(error, kinds.InvalidSchema) and "SOCKS" in str(error):
        return tr("a SOCKS proxy needs the Python package PySocks"), True
    if isinstance(error, (ValueError, kinds.TooManyRedirects)):
        return tr("it leads to no valid http or https address"), True
    return tr("the connection failed"), False


def _seconds_until(retry_after: str) -> float:
    """The header has either a number of seconds or a date."""
    if re.fullmatch(r"\s*\d{1,9}(\.\d+)?\s*", retry_after):
        return float(retry_after)
    with suppress(TypeError, ValueError, OverflowError):
        return parsedate_to_datetime(retry_after).timestamp() - time.time()
    return 0.0


def _explanation(content: bytes) -> str:
    with suppress(ValueError, AttributeError, RecursionError):
        found = json.loads(content)
        text = found.get("description") or found.get("detail") or found.get("message") or ""
        return " ".join(str(text).split())[:200]
    return ""
