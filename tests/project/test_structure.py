"""Imports point one way, and the code stays loadable on old Pythons and on Qt 6."""

import ast
import re
from pathlib import Path

import pytest
import qgis.core
import qgis.gui
from qgis.PyQt import QtCore, QtGui, QtWidgets

ROOT = Path(__file__).resolve().parents[2]


def imports(file):
    for node in ast.walk(ast.parse(file.read_bytes(), feature_version=(3, 9))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = file.relative_to(ROOT).parts[: -node.level] if node.level else ()
            yield ".".join([*package, node.module or node.names[0].name])


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("backend", {"plugin", "training", "qgis", "PyQt5", "PyQt6", "torch", "onnx", "scipy"}),
        ("plugin", {"training", "PyQt5", "PyQt6", "torch"}),
        ("training", {"plugin", "qgis"}),
    ],
)
def test_imports_point_one_way(folder, forbidden):
    for file in (ROOT / folder).glob("**/*.py"):
        libraries = set() if file.parent.name == "raster" else {"osgeo", "rasterio"}
        used = {name.split(".")[0] for name in imports(file)}
        assert not used & (forbidden | libraries | {"subpixel", "tests", "scripts"}), file


def test_enums_are_fully_scoped_as_qt6_demands():
    classes = {
        n: c for m in (QtCore, QtGui, QtWidgets, qgis.core, qgis.gui) for n, c in vars(m).items()
    }
    unscoped = []
    for file in ROOT.glob("plugin/**/*.py"):
        for owner, name in re.findall(r"\b(Q\w+)\.(\w+)", file.read_text()):
            value = getattr(classes.get(owner), name, None)
            if (
                isinstance(value, int) and type(value) not in (int, classes.get(owner))
            ) or name == "exec_":
                unscoped.append(f"{file.name}: {owner}.{name}")
    assert unscoped == []
