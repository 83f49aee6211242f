import ast
import string

import pytest
import subpixel
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QTranslator
from subpixel.backend import InputError, sentinel2
from subpixel.backend.text.quantities import size_text
from subpixel.scripts.translations import LANGUAGES, ROOT, read_catalogue, source_strings
from subpixel.tests.plugin.clicking import choose

SHOWS_TEXT = {
    "QLabel",
    "QPushButton",
    "QAction",
    "setText",
    "setToolTip",
    "addItem",
    "addRow",
    "addAction",
}
REPORTS = {"InputError", "ModelError", "SubpixelError", "InputNotice", "GuessNotice", "note", "say"}


def fields(template):
    return sorted(name for _, name, _, _ in string.Formatter().parse(template) if name)


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_string_is_translated_and_compiled(language):
    catalogue, compiled = read_catalogue(language), QTranslator()
    assert sorted(catalogue) == source_strings(), "run `make translations`"
    assert compiled.load(str(ROOT / "i18n" / f"subpixel_{language}.qm"))
    for source, translation in catalogue.items():
        assert translation, source
        assert fields(translation) == fields(source)
        assert compiled.translate("Subpixel", source.encode()) == translation


def test_no_words_bypass_translation():
    bare = []
    for file in (*ROOT.glob("plugin/**/*.py"), *ROOT.glob("backend/*/**/*.py")):
        for call in (
            node for node in ast.walk(ast.parse(file.read_bytes())) if isinstance(node, ast.Call)
        ):
            name = getattr(call.func, "id", None) or getattr(call.func, "attr", None)
            texts = call.args[:1] if name in SHOWS_TEXT else call.args if name in REPORTS else []
            bare += [
                t.value
                for t in texts
                if isinstance(t, ast.Constant) and any(map(str.isalpha, t.value))
            ]
    assert bare == []


def test_the_dock_and_the_backend_speak_qgiss_language(
    iface, qgis_processing, monkeypatch, tmp_path
):
    monkeypatch.setattr(QgsApplication, "locale", lambda: "fr_CA")
    plugin = subpixel.classFactory(iface)
    plugin.initGui()
    try:
        assert plugin.dock.run_bar.button.text() == "Super-résoudre la couche"
        choose(plugin.dock.job_box, "composite")
        assert plugin.dock.form.fields["statistic"].box.currentText() == "moyenne"
        assert size_text(2e6) == "2 Mo"
        registry = QgsApplication.processingRegistry()
        model = registry.createAlgorithmById("subpixel:Super-resolve and classify")
        assert model.displayName() == "Super-résoudre et classer"
        assert model.parameterDefinition("INPUT").description() == "Scène Sentinel-2"
        with pytest.raises(InputError, match="n'existe pas"):
            sentinel2(tmp_path / "absent.tif", tmp_path / "a.tif")
    finally:
        plugin.unload()
