"""A STAC catalogue on loopback, for the tests and the benchmark: rustac, behind a file server."""

from __future__ import annotations

import json
import re
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from subprocess import DEVNULL
from typing import Any
from urllib.parse import urlsplit

FILES = "/data/"  # any other path is the API's
_JSON = {"Content-Type": "application/json"}


class Exchange(BaseHTTPRequestHandler):
    """One request. The API's go on to rustac, and the rest are for byte ranges of files."""

    server: Front
    protocol_version, disable_nagle_algorithm = "HTTP/1.1", True

    def log_message(self, *_: Any) -> None:
        pass

    def handle(self) -> None:
        with suppress(ConnectionError):
            super().handle()

    def answer(self) -> None:
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        _, _, self.route, self.query, _ = urlsplit(self.path)
        time.sleep(self.server.delay)
        if not self.server.intercept(self):
            self.send(*self.usual_reply())

    do_GET = do_HEAD = do_POST = answer  # noqa: N815

    def usual_reply(self) -> tuple[bytes, int, dict[str, str]]:
        if not self.route.startswith(FILES):
            with closing(HTTPConnection("127.0.0.1", self.server.api_port)) as api:
                api.request(self.command, self.path, self.body, _JSON)
                reply = api.getresponse()
                return reply.read(), reply.status, _JSON
        file = self.server.folder / self.route.lstrip("/")
        if not file.is_file():
            return b"", 404, {}
        asked = re.fullmatch(r"bytes=(\d+)-(\d+)", self.headers.get("Range", ""))
        size = file.stat().st_size
        if not asked:
            return file.read_bytes(), 200, {"Accept-Ranges": "bytes"}
        first, last = int(asked[1]), min(int(asked[2]), size - 1)
        if first > last:
            return b"", 416, {}
        with file.open("rb") as content:
            content.seek(first)
            span = {"Content-Range": f"bytes {first}-{last}/{size}"}
            return content.read(last + 1 - first), 206, span

    def send(self, body: bytes, status: int = 200, headers: Mapping[str, str] = {}) -> bool:
        sent = b"" if self.command == "HEAD" else body
        self.server.log.append((self.route, len(sent)))
        self.send_response(status)
        for key, value in {"Content-Length": str(len(body)), **headers}.items():
            self.send_header(key, value)
        self.end_headers()
        self.wfile.write(sent)
        return True


class Front(ThreadingHTTPServer):
    request_queue_size, block_on_close = 128, False

    def __init__(self, folder: Path) -> None:
        super().__init__(("127.0.0.1", 0), Exchange)
        self.folder, self.api_port = folder, free_port()
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.delay = 0.0  # seconds before each reply
        self.intercept: Callable[[Exchange], object] = lambda _: False  # true if it has answered
        self.log: list[tuple[str, int]] = []  # each reply's path and bytes


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def catalogue(folder: Path, items_at: Callable[[str], Iterable[Any]]) -> Iterator[Front]:
    """`items_at` is given the address of `folder`."""
    with Front(folder) as front:
        listing = folder / "items.json"
        items = list(items_at(front.url))
        listing.write_text(json.dumps({"type": "FeatureCollection", "features": items}))
        rustac = [str(Path(sys.executable).with_name("rustac")), "serve", str(listing)]
        where = [
            "--create-collections",
            "--addr",
            front.url,
            "--bind",
            f"127.0.0.1:{front.api_port}",
        ]
        with subprocess.Popen([*rustac, *where], stdout=DEVNULL, stderr=DEVNULL) as process:
            threading.Thread(target=front.serve_forever, args=(0.02,), daemon=True).start()
            try:
                while not _listens(front.api_port):
                    if process.poll() is not None:
                        raise RuntimeError("rustac did not start")
                    time.sleep(0.02)
                yield front
            finally:
                process.kill()
                front.shutdown()


def _listens(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
