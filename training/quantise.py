"""int8 copies of a model's heavy graphs, for CPUs. GPUs keep the floats.

The ranges are fixed here, once, so that tiles still agree. Weights get 7 bits: without VNNI, a CPU
adds pairs of products in 16 bits, which 8 would overflow.
"""

from __future__ import annotations

import logging
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import numpy as np
import onnx
from onnx import helper, numpy_helper
from onnxruntime import quantization

# The layers that take counts, or give the picture's last digits, stay in floats.
QUANTISED_LAYERS = {
    "find": ("/voter/",),
    "mean": ("/stem/", "/body", "/tail/", "/gates/", "/bands/", "/misfits"),
    "velocity": (
        *("/to_middle/", "/middle_", "/to_coarse/", "/bottom/", "/from_coarse/", "/merge/"),
        *(
            f"/drawer/{layer}"
            for layer in ("stem/", "from_middle/", "tail/", "Add", "Relu", "Resize")
        ),
    ),
}
Feed = Mapping[str, np.ndarray]


class _Feeds(quantization.CalibrationDataReader):
    def __init__(self, feeds: Sequence[Feed]) -> None:
        self._feeds: Iterator[Feed] = iter(feeds)

    def get_next(self) -> Feed | None:
        return next(self._feeds, None)


def quantised(
    name: str, content: bytes, feeds: Sequence[Feed], layers: Sequence[str] | None = None
) -> bytes:
    """`layers` are parts of the names of the nodes to quantise; by default, Sentinel-2's."""
    model = _with_plain_weights(onnx.load_from_string(content))
    wanted = [tensor.name for tensor in model.graph.input]
    kinds = ["Conv", "Relu", "Add", "Resize", "Concat" if layers else "Mul"]
    layers = layers or QUANTISED_LAYERS[name]
    nodes = [node.name for node in model.graph.node if any(part in node.name for part in layers)]
    _pad_channels(model, nodes)
    logging.disable(logging.WARNING)  # it advises optimising first, which would rename the nodes
    try:
        with tempfile.TemporaryDirectory() as folder:
            source, target = Path(folder) / "float.onnx", Path(folder) / "int8.onnx"
            onnx.save(model, source)
            quantization.quantize_static(
                source,
                target,
                _Feeds([{key: feed[key] for key in wanted} for feed in feeds]),
                quantization.QuantFormat.QDQ,
                op_types_to_quantize=kinds,
                per_channel=True,
                reduce_range=True,
                activation_type=quantization.QuantType.QUInt8,
                nodes_to_quantize=nodes,
                calibrate_method=quantization.CalibrationMethod.Percentile,
                extra_options={"CalibPercentile": 99.999, "CalibTensorRangeSymmetric": False},
            )
            result = onnx.load(target)
    finally:
        logging.disable(logging.NOTSET)
    used = [entry for entry in result.opset_import if entry.domain in ("", "ai.onnx")]
    del result.opset_import[:]
    result.opset_import.extend(used)
    return bytes(result.SerializeToString())


def _with_plain_weights(model: onnx.ModelProto) -> onnx.ModelProto:
    """Undo the float16 storage, whose casts hide the weights from the quantiser."""
    halves = {t.name: t for t in model.graph.initializer if t.name.endswith(".half")}
    for node in [node for node in model.graph.node if node.input and node.input[0] in halves]:
        tensor = halves[node.input[0]]
        values = numpy_helper.to_array(tensor).astype(np.float32)
        tensor.CopyFrom(numpy_helper.from_array(values, node.output[0]))
        model.graph.node.remove(node)
    return model


def _pad_channels(model: onnx.ModelProto, names: Sequence[str]) -> None:
    """In place. The fast int8 convolutions take their input's channels in fours."""
    graph, padded = model.graph, set()
    weights = {tensor.name: tensor for tensor in graph.initializer}
    for node in [node for node in graph.node if node.op_type == "Conv" and node.name in names]:
        kernel, source = weights.get(node.input[1]), node.input[0]
        if kernel is None or kernel.dims[1] % 4 == 0:
            continue
        extra, node.input[0] = -kernel.dims[1] % 4, f"{source}.padded"
        values = np.pad(numpy_helper.to_array(kernel), [(0, 0), (0, extra), (0, 0), (0, 0)])
        kernel.CopyFrom(numpy_helper.from_array(values, kernel.name))
        if source not in padded:
            padded.add(source)
            pads = numpy_helper.from_array(np.array([0, 0, 0, 0, 0, extra, 0, 0]), f"{source}.pads")
            graph.initializer.append(pads)
            pad = helper.make_node("Pad", [source, pads.name], [node.input[0]])
            graph.node.insert(list(graph.node).index(node), pad)
