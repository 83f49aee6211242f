"""The pair builder, against a STAC API on loopback and against a folder."""

import csv
import json
import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from subpixel.backend.imaging.optics import observe
from subpixel.backend.raster import Window
from subpixel.backend.raster.geometry import reproject
from subpixel.backend.sensors.stac import connection
from subpixel.backend.sensors.stac.catalogues import CATALOGUES, DEFAULT
from subpixel.scripts.mosaics import ground
from subpixel.tests.rasters import UTM, moved, read, write
from subpixel.tests.servers import Files, serving
from subpixel.training import cli
from subpixel.training.pairing import cutting
from subpixel.training.pairing.places import split_by_place

SIDE, SHIFT = 80, (0.6, -0.35)  # coarse pixels
GAINS, OFFSETS = (14.0, 12.0, 10.0, 28.0), (-40.0, 60.0, 20.0, 300.0)
CORNERS = reproject(
    np.array([499900.0, 500900]), np.array([5299100.0, 5300100]), "EPSG:32633", "EPSG:4326"
)
BOX = [CORNERS[0][0], CORNERS[1][0], CORNERS[0][1], CORNERS[1][1]]


class Catalogue(Files):
    """One item to a page."""

    def do_GET(self):
        if self.path.startswith("/token/"):
            return self.reply({"token": self.server.query, "msft:expiry": "2999-01-01T00:00:00Z"})
        if self.path != "/api" and not self.path.endswith(self.server.query):
            return self.send(b"", 403)
        if self.path != "/api":
            return super().do_GET()
        kinds = [f"https://api.stacspec.org/v1.0.0/{kind}" for kind in ("core", "item-search")]
        search = {"rel": "search", "type": "application/geo+json", "method": "POST"}
        links = [{**search, "href": f"{self.server.url}/api/search"}]
        head = {"type": "Catalog", "id": "test", "description": "test", "stac_version": "1.0.0"}
        return self.reply({**head, "conformsTo": kinds, "links": links})

    def do_POST(self):
        asked = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        (first, last), page = asked["datetime"].split("/"), asked.get("page", 0)
        found = [
            item
            for item in items(self.server.url)
            if item["collection"] in asked["collections"]
            and first <= item["properties"]["datetime"] <= last
        ]
        following = {"rel": "next", "href": f"{self.server.url}/api/search", "method": "POST"}
        links = [{**following, "body": {**asked, "page": page + 1}}] * (page + 1 < len(found))
        self.reply(
            {"type": "FeatureCollection", "features": found[page : page + 1], "links": links}
        )

    def reply(self, document):
        self.send(json.dumps(document).encode(), faults="refuse")


def items(url):
    def item(collection, name, moment, assets, **properties):
        return {
            "type": "Feature",
            "stac_version": "1.0.0",
            "id": name,
            "collection": collection,
            "bbox": BOX,
            "geometry": {"type": "Point", "coordinates": BOX[:2]},
            "properties": {"datetime": moment, **properties},
            "assets": {key: {"href": f"{url}/{file}.tif"} for key, file in assets.items()},
            "links": [],
        }

    bands = {name: name for name in ("B02", "B03", "B04", "B08", "SCL")}
    baseline = {"s2:processing_baseline": "04.00"}
    return [
        item("naip", "old", "2018-06-30T16:00:00Z", {"image": "naip"}),
        item("naip", "lonely", "2022-05-01T16:00:00Z", {"image": "absent"}),
        item("naip", "new", "2022-07-01T16:00:00Z", {"image": "naip"}),
        item("sentinel-2-l2a", "next_day", "2022-07-02T10:00:00Z", dict.fromkeys(bands, "absent")),
        item("sentinel-2-l2a", "same_day", "2022-07-01T10:00:00Z", bands, **baseline),
    ]


@pytest.fixture(scope="module")
def imagery(tmp_path_factory):
    """A cloud hides the top left corner; the bottom right one was rebuilt between the images."""
    folder = tmp_path_factory.mktemp("imagery")
    gains, offsets = (np.reshape(values, (4, 1, 1)) for values in (GAINS, OFFSETS))
    display = ((ground()(Window(0, 0, 4 * SIDE, 4 * SIDE)) - offsets) / gains).clip(1, 255).round()
    coarse = observe(display * gains + offsets, 4).round().astype("uint16") + 1000
    display[:, 200:, 200:] = display[:, :120, :120].swapaxes(1, 2)
    cog = {"driver": "COG", "names": None}
    write(folder / "naip.tif", display.astype("uint8"), transform=moved(UTM, *SHIFT, 1 / 4), **cog)
    for name, band in zip(("B04", "B03", "B02", "B08"), coarse):
        write(folder / f"{name}.tif", band, **cog)
    classes = np.full((SIDE // 2, SIDE // 2), 4, "uint8")
    classes[4, 4] = 9
    write(folder / "SCL.tif", classes, transform=moved(UTM, 0, 0, 2), **cog)
    return folder


@pytest.fixture
def api(imagery, monkeypatch):
    monkeypatch.setattr(connection, "BACKOFF", 0)
    monkeypatch.setenv("SUBPIXEL_RASTER", "rasterio")
    with serving(imagery, 7, "token=1", Catalogue) as server:
        signing = {"signing_service": f"{server.url}/token", "signed_hosts": "127.0.0.1"}
        monkeypatch.setitem(CATALOGUES, DEFAULT, replace(CATALOGUES[DEFAULT], **signing))
        yield server


def build(server, folder, *more):
    where = ["--stac", f"{server.url}/api", "--area", *BOX, "--years", 2022]
    words = ["pairs", *where, "-o", folder, "--side", 24, "--spacing", 0, *more]
    return cli.main([str(word) for word in words])


def listed(folder):
    return list(csv.DictReader((folder / "pairs.csv").read_text().splitlines()))


def test_it_recovers_gain_offset_and_shift_through_failures(api, tmp_path, capsys):
    assert build(api, tmp_path) == 0
    assert api.faults > 1
    assert "1 cloud or shadow" in (printed := capsys.readouterr().out)
    assert "1 poor fit" in printed
    rows = listed(tmp_path)
    assert len(rows) == 7
    assert {row["split"] for row in rows} == {"train", "val"}
    assert "token" not in (tmp_path / "journal.jsonl").read_text()

    def typical(*keys):
        return [np.median([float(row[key]) for row in rows]) for key in keys]

    roles = ("red", "green", "blue", "nir")
    assert typical("shift_x", "shift_y") == pytest.approx(SHIFT, abs=0.03)
    assert typical(*(f"gain_{role}" for role in roles)) == pytest.approx(GAINS, rel=0.01)
    assert typical(*(f"offset_{role}" for role in roles)) == pytest.approx(OFFSETS, abs=25)
    best = max(rows, key=lambda row: float(row["r2"]))["name"]
    coarse, fine = (read(tmp_path / f"chips/{best}_{layer}.tif") for layer in ("coarse", "fine"))
    assert fine.transform == moved(coarse.transform, 0, 0, 1 / 4)
    assert np.abs(observe(fine.pixels, 4) - coarse.pixels)[:, 2:-2, 2:-2].mean() < 6


def test_an_interrupted_build_goes_on_to_the_same_chips(api, tmp_path, monkeypatch):
    assert build(api, tmp_path / "whole") == 0
    cut, tried = cutting.Cutter.cut, []

    def counted(*arguments):
        tried.append(1)
        if len(tried) == 5:
            raise KeyboardInterrupt
        return cut(*arguments)

    monkeypatch.setattr(cutting.Cutter, "cut", counted)
    assert build(api, tmp_path / "broken") == 1
    with (tmp_path / "broken/journal.jsonl").open("a") as journal:
        journal.write('{"name": "cut sh')
    assert build(api, tmp_path / "broken", "--seed", 1) == 2
    assert build(api, tmp_path / "broken") == 0
    assert len(tried) == 10
    assert listed(tmp_path / "broken") == listed(tmp_path / "whole")


def test_a_token_that_is_refused_is_renewed(api, tmp_path, monkeypatch, adapter):
    reply, asked, api.fail_every = Catalogue.reply, set(), 0

    def expired_at_first(handler, document):
        is_stale = "token" in document and handler.path not in asked
        asked.add(handler.path)
        reply(handler, {**document, "token": "token=0"} if is_stale else document)

    monkeypatch.setattr(Catalogue, "reply", expired_at_first)
    assert build(api, tmp_path, "--most", 2) == 0
    assert len(listed(tmp_path)) == 2


def test_a_real_pair_that_is_two_chips_wide_gives_four(shared, tmp_path):
    (tmp_path / "in").mkdir()
    for name in ("suburb_sentinel2.tif", "suburb_orthophoto.tif"):
        (tmp_path / "in" / name).symlink_to(shared / "sentinel2/austria" / name)
    words = ["pairs", tmp_path / "in", "-o", tmp_path / "out", "--least-r2", 0.2]
    assert cli.main([str(word) for word in words]) == 0
    chips = [read(path) for path in tmp_path.glob("out/chips/*_fine.tif")]
    whole = read(tmp_path / "in/suburb_sentinel2.tif").transform
    corners = [moved(whole, column, row)[::3] for column in (0, 64) for row in (0, 64)]
    assert np.allclose(sorted(chip.transform[::3] for chip in chips), sorted(corners), rtol=0)
    assert all(c.pixels[3, [0, -1]].mean(1).min() > c.pixels[3].mean() / 2 for c in chips)


def test_spacing_and_an_older_flight(api, tmp_path):
    assert build(api, tmp_path, "--job", "reference", "--spacing", 300) == 0
    rows = listed(tmp_path)
    layers = [read(tmp_path / f"chips/{row['name']}_reference.tif") for row in rows]
    corners = [layer.transform[::3] for layer in layers]
    assert min(math.dist(*two) for two in combinations(corners, 2)) >= 300
    assert {row["years"] for row in rows} == {"4.0"}
    fine = read(tmp_path / f"chips/{rows[0]['name']}_fine.tif")
    assert np.corrcoef(fine.pixels[3].ravel(), layers[0].pixels[3].ravel())[0, 1] > 0.95


def test_labels_are_translated(api, tmp_path):
    values = np.where(np.arange(SIDE) < 40, 11, 41) * np.ones((SIDE, 1))
    labels = write(tmp_path / "cover.tif", values.astype("uint8"), None)
    assert build(api, tmp_path / "a", "--labels", labels, "--classes", "11=water", "41=Forest") == 0
    for row in listed(tmp_path / "a"):
        chip = read(tmp_path / f"a/chips/{row['name']}_labels.tif")
        east = chip.transform[0] + 2.5 * np.array([0, 95]) > 500400
        assert chip.pixels[0, 0, [0, 95]].tolist() == np.where(east, 3, 1).tolist()


@pytest.mark.parametrize(
    ("fine", "message"),
    [
        (None, "1 image(s) of about 10 m, and 0 fine"),
        (moved(UTM, 900, 0, 1 / 4), "overlaps"),
        (moved(UTM, 0, 0, 1 / 4), "Too few chips"),
    ],
)
def test_a_folder_without_pairs_is_refused(farmland, tmp_path, capsys, fine, message):
    write(tmp_path / "in/scene.tif", farmland)
    if fine:
        write(tmp_path / "in/flight.tif", (farmland // 24).astype("uint8"), transform=fine)
    assert cli.main(["pairs", str(tmp_path / "in"), "-o", str(tmp_path / "out")]) == 2
    assert message in capsys.readouterr().err


def test_no_town_is_on_both_sides_of_the_split():
    towns = np.random.default_rng(0).uniform((-100, 30), (-80, 45), (40, 2))
    positions = [(east + step / 1e4, north) for east, north in towns for step in range(5)]
    splits = np.array([split for _, split in split_by_place(positions, 0.1)]).reshape(40, 5)
    assert (splits == splits[:, :1]).all()
    assert (splits == "val").mean() == pytest.approx(0.1)
