"""Tells ONNX Runtime which tensors of a graph have the same size.

Without that it cannot fold a sum into a convolution, and leaves its fast layout for each product.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
import onnx
from onnx import helper

from ..backend.models.devices import runtime


def name_equal_sizes(model: onnx.ModelProto, feed: Mapping[str, np.ndarray]) -> None:
    """In place. Two images that are added or multiplied in the example `feed` always match."""
    graph = model.graph
    inner = {name for node in graph.node for name in node.output} - {t.name for t in graph.output}
    pairs = [
        tuple(node.input)
        for node in graph.node
        if node.op_type in ("Add", "Mul") and inner.issuperset(node.input)
    ]
    values = _values(model, sorted({name for pair in pairs for name in pair}), feed)
    groups: list[set[str]] = []
    for first, second in pairs:
        shape = values[first].shape
        if len(shape) == 4 and shape == values[second].shape and min(shape[1:]) > 1:
            joined = [group for group in groups if group & {first, second}]
            groups = [group for group in groups if group not in joined]
            groups.append({first, second}.union(*joined))
    for number, group in enumerate(groups):
        for name in sorted(group):
            kind = helper.np_dtype_to_tensor_dtype(values[name].dtype)
            channels: Any = values[name].shape[1]
            size = [f"count_{number}", channels, f"rows_{number}", f"columns_{number}"]
            graph.value_info.append(helper.make_tensor_value_info(name, kind, size))


def _values(
    model: onnx.ModelProto, names: list[str], feed: Mapping[str, np.ndarray]
) -> dict[str, np.ndarray]:
    if not names:
        return {}
    probe = onnx.ModelProto()
    probe.CopyFrom(model)
    probe.graph.output.extend(onnx.ValueInfoProto(name=name) for name in names)
    options = runtime().SessionOptions()
    options.log_severity_level = 3  # it warns of every probed node that it would have removed
    session = runtime().InferenceSession(probe.SerializeToString(), options)
    return dict(zip(names, session.run(names, {t.name: feed[t.name] for t in probe.graph.input})))
