"""What real items say of their units and days, also far from Greenwich."""

import json

import numpy as np
import pytest
from subpixel.backend import fetch
from subpixel.backend.sensors.stac.items import Item
from subpixel.backend.sensors.stac.units import Units, checked_offset, stated_units
from subpixel.scripts.loopback import catalogue
from subpixel.tests.rasters import read, write


@pytest.fixture
def real(shared):
    return lambda name: json.loads((shared / f"stac/{name}.json").read_bytes())


@pytest.mark.parametrize(
    ("name", "units"),
    [
        ("planetary_computer_2019", Units(1, 0)),
        ("planetary_computer_2022", Units(1, 1000)),
        ("earth_search_c1", Units(1, 1000)),
        ("earth_search_l2a", Units(1, 0, is_doubtful=True)),  # its raster:bands say -0.1
    ],
)
def test_the_units_of_real_items(real, name, units):
    assert stated_units(Item.of(real(name), "")) == units


def test_bright_ground_cannot_settle_an_offset_and_says_so(real):
    item, said = Item.of(real("earth_search_l2a"), ""), []
    assert checked_offset(item, np.full((4, 400), 1500.0), np.full(400, 5), said.append) == 0
    assert "0 is assumed" in str(*said)


def test_an_overpass_across_the_antimeridian_and_midnight_is_one_date(real, farmland, tmp_path):
    """Fiji. Its morning is the evening before in Greenwich."""
    transform = (819000.0, 10.0, 0.0, 8140000.0, 0.0, -10.0)
    layers = dict(zip(("B04", "B03", "B02", "B08"), farmland), SCL=np.full((120, 120), 4, "uint8"))

    def items(url):
        for name, moment, columns, box in (
            ("west", "2020-03-01T23:59:58Z", slice(0, 60), (179.9, 180)),
            ("east", "2020-03-02T00:00:02Z", slice(60, 120), (-180, -179.9)),
        ):
            item = real("planetary_computer_2019")
            item.update(id=name, links=[], bbox=[box[0], -17, box[1], -16.5], assets={})
            ring = [[box[x], (-17, -16.5)[y]] for x, y in ((0, 0), (1, 0), (1, 1), (0, 1), (0, 0))]
            item["geometry"]["coordinates"], item["properties"]["datetime"] = [ring], moment
            for code, values in layers.items():
                part, path = np.zeros_like(values), f"data/{name}_{code}.tif"
                part[:, columns] = values[:, columns]
                write(tmp_path / path, part, None, transform, "EPSG:32760")
                item["assets"][code] = {"href": f"{url}/{path}"}
            yield item

    area = {"extent": (819000, 8138800, 820200, 8140000), "extent_crs": "EPSG:32760"}
    with catalogue(tmp_path, items) as server:
        days = {"start": "2020-03-02", "end": "2020-03-02"}
        result = fetch(tmp_path / "a.tif", **area, **days, catalogue=server.url)
    assert np.array_equal(read(result.path).pixels, farmland)
