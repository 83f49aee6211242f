"""The plugin's own files: its icons and its translations."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QCoreApplication, QTranslator
from qgis.PyQt.QtGui import QIcon

from ..backend.text import set_translator

ROOT = Path(__file__).resolve().parents[1]
TRANSLATION_CONTEXT = "Subpixel"


def icon(name: str = "subpixel") -> QIcon:
    return QIcon(str(ROOT / "resources" / "icons" / f"{name}.svg"))


def install_translation() -> QTranslator:
    """Send the plugin's and the backend's sentences through Qt, in QGIS's language."""
    translator = QTranslator()
    if translator.load(f"subpixel_{QgsApplication.locale()}", str(ROOT / "i18n")):
        QCoreApplication.installTranslator(translator)
    set_translator(lambda text: QCoreApplication.translate(TRANSLATION_CONTEXT, text))
    return translator


def remove_translation(translator: QTranslator) -> None:
    set_translator(None)
    QCoreApplication.removeTranslator(translator)
