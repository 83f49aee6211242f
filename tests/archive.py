"""What the tests' catalogue holds: real items, pointed at the real pixels of one year."""

import json
from datetime import datetime, timedelta

import netCDF4
import numpy as np
from osgeo import gdal
from subpixel.backend.raster.geometry import reproject
from subpixel.tests.rasters import moved, read, write

CODES = ("B04", "B03", "B02", "B08", "B05", "B06", "B07", "B8A", "B11", "B12")
NAMES = ("red", "green", "blue", "nir", "rededge1", "rededge2", "rededge3", "nir08")
NAMES += ("swir16", "swir22")
CRS, ORIGIN = "EPSG:32631", (574680.0, 10.0, 0.0, 5622440.0, 0.0, -10.0)
WHOLE = {"extent": (574680, 5621800, 575320, 5622440), "extent_crs": CRS}
HALF_YEAR = {"start": "2019-01-01", "end": "2019-06-30"}
CLEAR_DAY = "2019-04-21"
TILED = ("TILED=YES", "BLOCKXSIZE=32", "BLOCKYSIZE=32", "COMPRESS=DEFLATE")
PC, PC_OFFSET = "planetary_computer_2019", "planetary_computer_2022"
# Earth Search's older collection, by day: its flag, and whether the offset is really in the files.
FLAGGED = {"2019-05-01": (True, 0), "2019-05-02": (False, 0), "2019-05-03": (False, 1000)}
FLAGGED["2019-05-04"] = (True, 1000)


class Archive:
    def __init__(self, shared, folder):
        self.folder, self._shared, self._items = folder, shared, []
        bands = {}
        for path in shared.glob("sentinel2/one_year/*.nc"):
            with netCDF4.Dataset(path) as cube:
                cube.set_auto_maskandscale(False)
                bands.update({c: cube[c][:] for c in (*CODES, "SCL") if c in cube.variables})
                seconds = cube["timestamp"][:].tolist()
        moments = [datetime(2018, 8, 4, 10, 50, 22) + timedelta(seconds=s) for s in seconds]
        self.dates = {
            str(moment.date()): {code: values[n] for code, values in bands.items()}
            for n, moment in enumerate(moments)
            if HALF_YEAR["start"] <= str(moment.date()) <= HALF_YEAR["end"]
        }
        for number, (day, pixels) in enumerate(self.dates.items()):
            template, offset = ((PC, 0), (PC_OFFSET, 1000))[number % 2]
            self._scene("sentinel-2-l2a", day, day, template, pixels, offset)
        self._other_catalogues()
        self._tiles()
        self._broken()
        self._flights()

    def items_at(self, url):
        return json.loads(json.dumps(self._items).replace("{server}", url))

    def counts(self, day, codes=CODES[:4]):
        """Reflectance x 10000 on the 10 m grid."""
        planes = (self.dates[day][code].astype(float) for code in codes)
        return np.array([p.repeat(64 // len(p), 0).repeat(64 // len(p), 1) for p in planes])

    def clear(self, day):
        return ~np.isin(self.counts(day, ["SCL"])[0], (0, 1, 3, 8, 9, 10))

    def masked(self, days, codes=CODES[:4]):
        """The dates that a composite takes in each pixel. The whole place is one neighbourhood."""
        seen = np.array([self.clear(day) for day in days])
        snowy = np.array([self.counts(day, ["SCL"])[0] == 11 for day in days])
        kept = seen & (~snowy | (snowy.sum(0) > seen.sum(0) / 2))
        tenths = np.ceil(10 * (~seen)[:, ::4, ::4].mean((1, 2), keepdims=True)).clip(5)
        kept &= tenths == np.where(kept, tenths, 11).min(0)
        return np.where(kept[:, None], [self.counts(day, codes) for day in days], np.nan)

    def _other_catalogues(self):
        pixels = self.dates[CLEAR_DAY]
        self._scene("sentinel-2-c1-l2a", "c1", CLEAR_DAY, "earth_search_c1", pixels, 1000)
        for day, (flag, offset) in FLAGGED.items():
            item = self._scene("flagged", f"flagged{day}", day, "earth_search_l2a", pixels, offset)
            item["properties"]["earthsearch:boa_offset_applied"] = flag

    def _tiles(self):
        """One overpass in two tiles and two processings; another in two zones."""
        pixels = self.dates[CLEAR_DAY]
        stale = {code: values + 77 * (code != "SCL") for code, values in pixels.items()}
        for name, values, columns, offset, tile, made in (
            ("west_new", pixels, (0, 40), 1000, "31UES", "2023"),
            ("west_old", stale, (0, 40), 0, "31UES", "2019"),
            ("east", pixels, (32, 64), 0, "31UFS", "2019"),
        ):
            template = PC_OFFSET if offset else PC
            item = self._scene("tiles", name, "2019-05-01", template, values, offset, columns)
            generated = f"{made}-06-01T00:00:00.12345Z"
            item["properties"].update({"s2:mgrs_tile": tile, "s2:generation_time": generated})
        self._scene("tiles", "zone31", "2019-05-06", PC, pixels, 0, (0, 40))
        item = self._scene("tiles", "zone32", "2019-05-06", PC, pixels, 0, (24, 64))
        item["properties"].update({"proj:epsg": 32632, "s2:mgrs_tile": "32ULB"})
        for path in (self.folder / "data/zone32").iterdir():
            size, method = read(path).transform[1], "near" if path.stem == "SCL" else "lanczos"
            settings = {"xRes": size, "yRes": size, "resampleAlg": method, "dstNodata": 0}
            gdal.Warp(f"{path}.tif", str(path), dstSRS="EPSG:32632", **settings)
            path.with_suffix(".tif.tif").replace(path)

    def _broken(self):
        """Each day has one fault, but for the last, which is a little cloudier."""
        pixels = self.dates[CLEAR_DAY]
        items = [
            self._scene("broken", f"b{n}", f"2019-05-0{n}", PC, pixels, 0) for n in range(1, 7)
        ]
        del items[0]["assets"]["B03"]
        (self.folder / "data/b2/B08.tif").unlink()
        items[2]["assets"]["B02"]["href"] = (self.folder / "data/b3/B02.tif").as_uri()
        items[3]["assets"]["B02"]["href"] = "/vsicurl/{server}/data/b4/B02.tif"
        local = gdal.Translate("", str(self.folder / "data/b1/B02.tif"), format="VRT")
        (self.folder / "data/b5/B02.tif").write_text(local.GetMetadata("xml:VRT")[0])
        cut = self.folder / "data/b6/B02.tif"
        cut.write_bytes(cut.read_bytes()[:-500])
        classes = pixels["SCL"].copy()
        classes[0, :8] = 9
        self._scene("broken", "whole", "2019-05-07", PC, {**pixels, "SCL": classes}, 0)

    def _flights(self):
        """At 2 m. The newer flight is two tiles of different days; NIR is tagged as alpha."""
        picture = (self.counts(CLEAR_DAY) / 20).clip(1, 255).repeat(5, 1).repeat(5, 2)
        self.aerial = picture.astype("uint8")
        for name, day, pixels, (left, right) in (
            ("old", "2015-07-25", self.aerial // 2, (0, 320)),
            ("west", "2017-07-01", self.aerial, (0, 220)),
            ("east", "2017-06-20", self.aerial, (200, 320)),
        ):
            transform, options = moved(ORIGIN, left / 5, 0, 1 / 5), (*TILED, "ALPHA=YES")
            path = self.folder / f"data/{name}_flight.tif"
            write(path, pixels[..., left:right], None, transform, CRS, options=options)
            moment, columns = f"{day}T00:00:00Z", (left / 5, right / 5)
            item = self._item("planetary_computer_naip", "naip", name, moment, columns)
            item["properties"]["naip:year"] = day[:4]
            item["assets"]["image"]["href"] = f"{{server}}/data/{path.name}"

    def _scene(self, collection, name, day, template, pixels, offset, columns=(0, 64)):
        item = self._item(template, collection, name, f"{day}T10:50:22.024000Z", columns)
        item["properties"]["s2:mgrs_tile"] = "31UES"
        for code, key in zip((*CODES, "SCL"), (*NAMES, "scl")):
            step = 64 // len(pixels[code])
            values = pixels[code][:, columns[0] // step : columns[1] // step]
            values = values if code == "SCL" else np.where(values, values + offset, 0)
            path, transform = f"data/{name}/{code}.tif", moved(ORIGIN, columns[0], 0, step)
            write(self.folder / path, values, None, transform, CRS, 0, options=TILED)
            item["assets"].get(code, item["assets"].get(key))["href"] = f"{{server}}/{path}"
        return item

    def _item(self, template, collection, name, moment, columns):
        item = json.loads((self._shared / f"stac/{template}.json").read_bytes())
        xs = ORIGIN[0] + 10.0 * np.array(columns)[[0, 1, 1, 0, 0]]
        ys = ORIGIN[3] - 640.0 * np.array([1, 1, 0, 0, 1])
        ring = np.column_stack(reproject(xs, ys, CRS, "EPSG:4326"))
        item.update(id=name, collection=collection, links=[], bbox=[*ring.min(0), *ring.max(0)])
        item["geometry"] = {"type": "Polygon", "coordinates": [ring.tolist()]}
        item["properties"].update({"datetime": moment, "proj:epsg": 32631})
        for asset in item["assets"].values():
            asset["href"] = "{server}/data/absent"  # none may lead to the real storage
        self._items.append(item)
        return item
