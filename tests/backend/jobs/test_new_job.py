"""A job is one file, and one line in one list."""

import shutil
import subprocess
import sys

import numpy as np
from subpixel.scripts.make_zip import ROOT
from subpixel.tests.rasters import read

JOB = '''"""Halves every value."""

from dataclasses import dataclass

from ..engine.plan import Plan
from ..options import Kind, option
from ..sensors.files import image_channels
from ..sensors.scene import Scene
from .job import Job
from .shared import RunOptions


@dataclass(frozen=True)
class Options(RunOptions):
    input: str = option(Kind.RASTER, "Image", "Any raster.", required=True)


def plan(options, context):
    scene = Scene(options.input, image_channels(options.input, context.pool), context.pool)
    bands, area = {"output": scene.output_bands()}, options.area_on(scene.grid, scene.name)
    return Plan(scene, "", scene.grid, area, 1, bands, lambda tile: [scene.read(tile) // 2], 256)


halve = Job("halve", "Halve", "Halve layer", Options, "divide", plan)
'''
CHECK = """
import sys
from qgis.core import QgsApplication
from qgis.testing import start_app
from qgis.PyQt.QtCore import QObject
start_app()
from subpixel.backend import halve
from subpixel.backend.command.cli import main
from subpixel.plugin.dock.form import JobForm
from subpixel.plugin.processing.provider import SubpixelProvider
halve(sys.argv[1], "function.tif")
main(["halve", sys.argv[1], "-o", "command.tif"])
QgsApplication.processingRegistry().addProvider(provider := SubpixelProvider())
print(provider.algorithm("halve").shortDescription(), *JobForm(halve, parent := QObject()).fields)
sys.stdout.flush()
import os
os._exit(0)
"""


def test_its_function_command_algorithm_and_form_follow(scene, tmp_path):
    package = tmp_path / "subpixel"
    for folder in ("backend", "plugin"):
        shutil.copytree(ROOT / folder, package / folder)
    shutil.copy(ROOT / "__init__.py", package)
    (package / "resources").symlink_to(ROOT / "resources")
    (package / "backend/jobs/halve.py").write_text(JOB)
    names = package / "backend/jobs/__init__.py"
    names.write_text(names.read_text().replace('"assess",', '"assess", "halve",'))
    process = subprocess.run(
        [sys.executable, "-c", CHECK, scene], cwd=tmp_path, capture_output=True, text=True
    )
    assert "Halves every value. threads" in process.stdout, process.stderr
    for way in ("function", "command"):
        assert np.array_equal(read(tmp_path / f"{way}.tif").pixels, read(scene).pixels // 2)
