"""Text files as Windows saves them, with either detector that requests may come with."""

import pytest
import requests
from subpixel.backend.text.decoding import decoded

WESTERN = "C:\\Données\\Müller.tif\r\n"
RUSSIAN = "x;y;класс\r\n1;2;хвойный лес\r\n3;4;открытая вода\r\n5;6;городская застройка\r\n"


@pytest.mark.parametrize("detector", ["chardet", "charset_normalizer"])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((WESTERN, name) for name in ("utf-8", "utf-8-sig", "utf-16", "cp1252")),
        (RUSSIAN, "cp1251"),
    ],
)
def test_text_comes_back(monkeypatch, detector, text, encoding):
    monkeypatch.setattr(requests.compat, "chardet", __import__(detector))
    assert decoded(text.encode(encoding)) == text
