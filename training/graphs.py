"""Writes a network's parts as ONNX graphs that are wired to each other by tensor name."""

from __future__ import annotations

import inspect
import io
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper
from torch import Tensor, nn

from ..backend.errors import InputError
from ..backend.models.card import Card, read_card
from ..backend.models.registry import BUNDLED
from .shapes import name_equal_sizes

OPSET = 17
IR_VERSION = 8  # newer files do not load on the oldest supported ONNX Runtime


@dataclass(frozen=True)
class Graph:
    name: str
    function: Callable[..., Any]  # its parameters' names become the graph's input names
    outputs: tuple[str, ...]
    any_size: bool = True  # False for a network that sees patches of one size

    @property
    def inputs(self) -> list[str]:
        return list(inspect.signature(self.function).parameters)

    def run(self, tensors: dict[str, Tensor]) -> dict[str, Tensor]:
        results = self.function(*(tensors[name] for name in self.inputs))
        return dict(zip(self.outputs, results if isinstance(results, tuple) else (results,)))


def example_tensors(scale: int, side: int = 24) -> dict[str, Tensor]:
    """Values of all that an upscaler's graphs may ask a caller for."""
    fine = (1, 4, side * scale, side * scale)
    return {
        "image": 1000 + 300 * torch.randn(1, 4, side, side),
        "present": torch.ones(1, 4, 1, 1),
        "reference": 1000 + 300 * torch.randn(fine),
        "cover": torch.ones(1, 4, side, side),
        "noise": torch.randn(fine),
        "enlarged": 1000 + 300 * torch.randn(fine),
        "time": torch.full((1, 1, 1, 1), 0.4),
    }


class _Part(nn.Module):
    def __init__(self, net: nn.Module, function: Callable[..., Any]) -> None:
        super().__init__()
        self.net = net  # so that the tracer finds the weights, under their own names
        self.function = function

    def forward(self, *inputs: Tensor) -> Any:
        return self.function(*inputs)


def to_onnx(net: nn.Module, graphs: list[Graph], examples: dict[str, Tensor]) -> dict[str, bytes]:
    """Each graph's file. Rounds `net`'s learned weights to float16, as the files store them."""
    net.cpu().eval().to(memory_format=torch.contiguous_format)  # type: ignore[call-overload]
    files, tensors = {}, dict(examples)
    with torch.no_grad():
        for parameter in net.parameters():
            parameter.copy_(parameter.half())
        for graph in graphs:
            tensors.update(graph.run(tensors))
            model = _trace(net, graph, tensors)
            _store_as_float16(model)
            model.ir_version = IR_VERSION
            name_equal_sizes(model, {name: tensors[name].numpy() for name in graph.inputs})
            onnx.checker.check_model(model)
            files[graph.name] = model.SerializeToString()
    return files


def model_card(choice: str | Path) -> Card:
    """Of a model's folder, or else of a bundled model's name."""
    bundled = BUNDLED / choice
    return read_card(Path(choice) if Path(choice).exists() or not bundled.exists() else bundled)


def stored_weights(model: Card) -> dict[str, Tensor]:
    stored = {}
    for path in model.graphs.values():
        for tensor in onnx.load_from_string(path.read_bytes()).graph.initializer:
            name = tensor.name.removeprefix("net.").removesuffix(".half")
            stored[name] = torch.tensor(numpy_helper.to_array(tensor))
    return stored


def load_weights(net: nn.Module, model: Card, part: nn.Module | None = None) -> None:
    """Start `net`, or one `part`, from every weight of a model that has the same name and shape.

    A part whose tail is still zero was never trained, and does not replace another model's.
    """
    stored = stored_weights(model)
    tails = (name for name in stored if name.endswith(".tail.weight") and not stored[name].any())
    untrained = tuple(f"{name.split('.')[0]}." for name in tails)
    stored = {name: tensor for name, tensor in stored.items() if not name.startswith(untrained)}
    prefix = next((f"{name}." for name, child in net.named_children() if child is part), "")
    shapes = {
        name: tensor.shape for name, tensor in net.state_dict().items() if name.startswith(prefix)
    }
    fitting = {name: tensor for name, tensor in stored.items() if shapes.get(name) == tensor.shape}
    if not fitting.keys() & dict(net.named_parameters()).keys():
        cause = f"{model.folder} shares no weights with this recipe's network."
        raise InputError(cause, "Start from a model of the same network.")
    net.load_state_dict(fitting, strict=False)


def _trace(net: nn.Module, graph: Graph, tensors: dict[str, Tensor]) -> onnx.ModelProto:
    free_axes = {
        name: {axis: f"{name}_{axis}" for axis in (0, 2, 3) if tensors[name].shape[axis] > 1}
        for name in (*graph.inputs, *graph.outputs)
    }
    file = io.BytesIO()
    with warnings.catch_warnings():
        # The tracing exporter is deprecated, but it is the one that writes opset 17.
        warnings.simplefilter("ignore")
        torch.onnx.export(
            _Part(net, graph.function).eval(),
            tuple(tensors[name] for name in graph.inputs),
            file,  # type: ignore[arg-type]
            input_names=graph.inputs,
            output_names=list(graph.outputs),
            dynamic_axes=free_axes if graph.any_size else None,
            opset_version=OPSET,
            dynamo=False,
            do_constant_folding=False,  # it would rename weights; the runtime folds them anyway
        )
    return onnx.load_from_string(file.getvalue())


def compacted(content: bytes) -> bytes:
    """Without the names that only the quantiser needed, which can be a third of a file."""
    model = onnx.load_from_string(content)
    _store_as_float16(model)
    graph, short = model.graph, dict[str, str]()
    kept = {"", *(t.name for part in (graph.input, graph.output, graph.initializer) for t in part)}

    def renamed(name: str) -> str:
        return name if name in kept else short.setdefault(name, f"_{len(short):x}")

    for node in graph.node:
        node.ClearField("name")
        node.input[:], node.output[:] = map(renamed, node.input), map(renamed, node.output)
    for tensor in graph.value_info:
        tensor.name = renamed(tensor.name)
    return bytes(model.SerializeToString())


def _store_as_float16(model: onnx.ModelProto) -> None:
    """Halve the file where that loses nothing. ONNX Runtime folds the casts when it loads."""
    for tensor in model.graph.initializer:
        values = numpy_helper.to_array(tensor)
        if values.dtype != np.float32 or values.size < 256:
            continue
        half = values.astype(np.float16)
        if np.array_equal(half, values):
            name = tensor.name
            tensor.CopyFrom(numpy_helper.from_array(half, f"{name}.half"))
            cast = helper.make_node("Cast", [tensor.name], [name], to=onnx.TensorProto.FLOAT)
            model.graph.node.insert(0, cast)
