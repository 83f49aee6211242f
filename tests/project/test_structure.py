"""The code stays loadable under any folder name, on old Pythons and on Qt 6."""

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


@pytest.mark.parametrize("folder", ["backend", "plugin", "training"])
def test_imports_are_relative_so_the_root_may_have_any_name(folder):
    """import-linter, which holds the layers, cannot tell a relative import from an absolute one."""
    for file in (ROOT / folder).glob("**/*.py"):
        used = {name.split(".")[0] for name in imports(file)}
        assert not used & {"subpixel", "tests", "scripts"}, file


def test_the_backend_has_at_most_ten_loose_files():
    assert len(list(ROOT.glob("backend/*.py"))) <= 10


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
