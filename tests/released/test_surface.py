"""A program written against the first release keeps working. Add to the surface; never remove."""

import json
from importlib.util import find_spec
from pathlib import Path

import pytest
from subpixel.backend.command.cli import main
from subpixel.tests.released import surface
from subpixel.training.cli import main as train

RELEASED = json.loads(Path(__file__).with_name("surface.json").read_bytes())
NOW = {
    "python": surface.python,
    "commands": lambda: surface.flags(main, RELEASED["commands"]),
    "training": lambda: surface.flags(train, RELEASED["training"]),
    "processing": surface.processing,
    "models": surface.models,
}


@pytest.mark.usefixtures("plugin")
@pytest.mark.parametrize("part", RELEASED)
def test_nothing_released_is_gone(part):
    now = NOW[part]()
    lost = {name: set(parts) - set(now[name]) for name, parts in RELEASED[part].items()}
    assert {name: parts for name, parts in lost.items() if parts} == {}


@pytest.mark.parametrize(
    "module", ["backend", "training", "training.scoring.multispectral", "scripts.pictures"]
)
def test_the_modules_that_the_manual_runs_are_programs(module):
    spec = find_spec(f"subpixel.{module}")
    if spec.submodule_search_locations:
        assert find_spec(f"subpixel.{module}.__main__")
    else:
        assert 'if __name__ == "__main__":' in Path(spec.origin).read_text()
