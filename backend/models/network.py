"""A model's graphs, run on the best device that works."""

from __future__ import annotations

import re
import threading
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from ..errors import DeviceError, DeviceNotice, InputError, ModelError, SubpixelError
from ..feedback import Notify
from ..text import tr
from . import devices
from .card import Card
from .devices import CPU

Tensors = dict[str, np.ndarray]
_CPU_WINS: dict[object, bool] = {}  # for as long as the process lives
_OUT_OF_MEMORY = re.compile(r"out.?of.?memory|alloc|8007000E|exceeds the max buffer", re.IGNORECASE)


class Network:
    """Sessions open on first use, so a run can be planned without ONNX Runtime."""

    def __init__(
        self,
        card: Card,
        device: str = CPU,
        threads: int = 0,  # 0: one per core
        notify: Notify = warnings.warn,
        check_cancelled: Callable[[], None] = lambda: None,
    ) -> None:
        self.card = card
        self.devices_used: set[str] = set()
        self._requested, self.threads = device, threads
        self.notify, self._check_cancelled = notify, check_cancelled
        self._device: str | None = None
        self._sessions: dict[str, Any] = {}
        self._lock = threading.RLock()

    @property
    def expects_gpu(self) -> bool:
        """Before the first run, by what the runtime offers."""
        device = (self._device or self._requested) if self.card.graphs else CPU
        device = devices.listed_devices()[0] if device == "auto" else device
        return device not in (CPU, *devices.DOUBTFUL)

    def require(self, *graphs: str) -> None:
        missing = [graph for graph in graphs if graph not in self.card.graphs]
        if missing:
            raise self.broken(tr("it has no '{name}' graph", name=missing[0]))

    def slots_of(self, bands: Sequence[str]) -> list[int]:
        """Where the model takes each of these bands."""
        for band in bands:
            if band not in self.card.bands:
                cause = tr("The model {name} takes no {band} band.", name=self.card.name, band=band)
                raise InputError(cause, tr("Leave the band out with --bands."))
        return [self.card.bands.index(band) for band in bands]

    def run(self, graph: str, tensors: Mapping[str, np.ndarray], *outputs: str) -> Tensors:
        """Feed a graph the tensors that it names. Return `outputs`, or all that it has."""
        self._check_cancelled()
        with self._lock:
            if self._device is None:
                self._settle(graph, tensors)
            session, device = self._session(graph), self._device or CPU
        wanted = list(outputs) or [output.name for output in session.get_outputs()]
        try:
            feed = {tensor.name: tensors[tensor.name] for tensor in session.get_inputs()}
            results = session.run(wanted, feed)
        except Exception as error:  # the runtime's errors share no base class
            out_of_memory = isinstance(error, MemoryError) or _OUT_OF_MEMORY.search(str(error))
            if device != CPU:
                raise DeviceError(f"{device}: {_brief(error)}", bool(out_of_memory)) from error
            if out_of_memory:
                raise MemoryError from error
            raise self.broken(_brief(error)) from error
        if device != CPU and not all(np.isfinite(result).all() for result in results):
            raise DeviceError(f"{device}: {tr('its output is not finite')}", False)
        self.devices_used.add(device)
        return dict(zip(wanted, results))

    def fall_back_to_cpu(self, reason: str) -> None:
        with self._lock:
            if self._device != CPU:
                self._device, self._sessions = CPU, {}
                notice = tr("The GPU failed ({reason}). Going on with the CPU.", reason=reason)
                self.notify(DeviceNotice(notice))

    def broken(self, reason: str) -> ModelError:
        cause = tr(
            "The model {name} cannot be run: {reason}.", name=self.card.folder, reason=reason
        )
        return ModelError(cause, tr("Repair it, or export the model again."))

    def _settle(self, graph: str, tensors: Mapping[str, np.ndarray]) -> None:
        """`auto` keeps a doubtful device only if it does this tile sooner than the CPU."""
        session = self._session(graph)
        if self._requested == "auto" and self._device in devices.DOUBTFUL:
            size = max(np.size(tensor) for tensor in tensors.values()).bit_length()
            race = self.card.graphs[graph], self._device, self.threads, size
            with suppress(Exception):  # the run itself meets a failure, and reports it
                if race not in _CPU_WINS:
                    own = devices.seconds_for(session, tensors)
                    _CPU_WINS[race] = devices.seconds_for(self._open(graph, CPU), tensors) < own
                if _CPU_WINS[race]:
                    self._device, self._sessions = CPU, {}

    def _session(self, graph: str) -> Any:
        if graph not in self._sessions:
            try:
                device = self._device
                self._sessions[graph] = self._open(graph, device) if device else self._first(graph)
            except SubpixelError:
                raise
            except Exception as error:
                if self._device in (None, CPU):
                    raise self.broken(_brief(error)) from error
                raise DeviceError(f"{self._device}: {_brief(error)}", False) from error
        return self._sessions[graph]

    def _open(self, graph: str, device: str) -> Any:
        path = self.card.graphs[graph]
        if device == CPU:
            path = self.card.cpu_graphs.get(graph, path)
        # As bytes, so that no Unicode path reaches the runtime.
        return devices.session_for(path.read_bytes(), device, self.threads)

    def _first(self, graph: str) -> Any:
        """Settle the device: only a session that opens shows that one works."""
        listed = devices.listed_devices()
        for device in listed if self._requested == "auto" else [self._requested]:
            try:
                if device not in listed:
                    raise RuntimeError(tr("this ONNX Runtime does not offer it"))
                session = self._open(graph, device)
            except Exception as error:
                if device == CPU:
                    raise
                cause = tr(
                    "The device {name} cannot be used: {reason}.", name=device, reason=_brief(error)
                )
                if self._requested != "auto":
                    remedy = tr("Install a build of ONNX Runtime for it, or use --device auto.")
                    raise InputError(cause, remedy) from error
                self.notify(DeviceNotice(cause))
            else:
                self._device = device
                return session
        raise RuntimeError(tr("this ONNX Runtime does not offer it"))


def _brief(error: Exception) -> str:
    """The end: the runtime begins with the paths and signatures of its own source."""
    text = " ".join(str(error).split()).rstrip(".")
    return text if len(text) <= 300 else f"…{text[-300:]}"
