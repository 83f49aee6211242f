"""Signs the addresses of the Planetary Computer's storage, and again when a token expires."""

from __future__ import annotations

import math
import os
import threading
import time
from typing import NamedTuple
from urllib.parse import parse_qs, urlsplit

from ...errors import ServiceError
from ...text import tr
from .catalogues import StacCatalogue, host_of
from .connection import Connection
from .items import moment_of

MARGIN = 60  # seconds; a token with less to live is not used again


class _Token(NamedTuple):
    query: str
    expiry: float


class Signer:
    """Leaves alone the addresses that need no signature, or have one. Tokens stay in memory."""

    def __init__(self, catalogue: StacCatalogue, connection: Connection) -> None:
        self._catalogue, self._connection = catalogue, connection
        self._tokens: dict[str, _Token] = {}  # by container
        self._issued: set[str] = set()
        self._lock = threading.Lock()

    def sign(self, href: str) -> str:
        return self._signed(href, None)

    def renew(self, refused: str) -> str:
        """With a new token. An address that was not signed here comes back as it is."""
        with self._lock:
            query = next((query for query in self._issued if refused.endswith(query)), None)
        return self._signed(refused[: -len(query) - 1], query) if query else refused

    def _signed(self, href: str, stale: str | None) -> str:
        host, ending = host_of(href), self._catalogue.signed_hosts
        if not (host and ending and host.endswith(ending)):
            return href
        parts = urlsplit(href)
        if "sig" in parse_qs(parts.query):
            return href
        container = f"{host.split('.')[0]}/{parts.path.lstrip('/').split('/')[0]}"
        with self._lock:  # one thread asks, for all
            token = self._tokens.get(container)
            if not token or token.query == stale or token.expiry < time.time() + MARGIN:
                token = self._tokens[container] = self._new_token(container)
                self._issued.add(token.query)
        return f"{href}{'&' if parts.query else '?'}{token.query}"

    def _new_token(self, container: str) -> _Token:
        # The variables of Microsoft's own client.
        service = os.environ.get("PC_SDK_SAS_URL") or self._catalogue.signing_service
        headers = {"Ocp-Apim-Subscription-Key": os.environ.get("PC_SDK_SUBSCRIPTION_KEY")}
        found = self._connection.document(f"{service}/{container}", headers=headers)
        query, expiry = found.get("token"), moment_of(found.get("msft:expiry"))
        if not (query and isinstance(query, str)):
            cause = tr("{address} gives no token for its images.", address=service)
            raise ServiceError(cause, tr("Try again later, or choose another catalogue."))
        return _Token(query, expiry.timestamp() if expiry else math.inf)
