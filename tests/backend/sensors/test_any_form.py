"""One scene in any mix of order, names, type, fill and axes is the same scene."""

import re

import numpy as np
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from subpixel.backend import InputError, sentinel2
from subpixel.tests.cubes import cube, save, stacked
from subpixel.tests.rasters import enlarged, notices, read, write

SPELLINGS = [  # red, green, blue, NIR; and two bands to be left alone
    ["B04", "B03", "B02", "B08", "B8A", "SCL"],
    ["b4", "b3", "b2", "b8", "b5", "QA60"],
    ["Red", "Green", "Blue", "Near_Infrared", "Red_Edge_1", "view_zenith"],
    ["RED", "GREEN", "BLUE", "BROADNIR", "SWIR1", "AOT"],
    ["rhos_665", "rhos_560", "rhos_492", "rhos_833", "rhos_865", "rhot_665"],
    ["665nm", "560nm", "490nm", "842nm", "705nm", "1610nm"],
    None,
]
TYPES = [  # data type, gain, counts added, and the fills that it can hold
    ("uint16", 1, 0, [0, 65535]),
    ("uint16", 1, 1000, [0, 65535]),
    ("int16", 1, 0, [-9999, -10000, -32768]),
    ("int16", 1, 1000, [0, -9999]),
    ("float32", 1, 1000, [np.nan, -9999, 65535]),
    ("float32", 1e-4, 0, [np.nan, 0, -9999, np.finfo("float32").min]),
    ("float64", 1e-4, 0, [np.inf, -32768]),
]
GAP = np.indices((32, 40)).sum(0) < 9


def store(folder, pixels, names, container, upwards, turned):
    if container == "files" and names:
        return [write(folder / f"x_{n}.tif", band, None) for n, band in zip(names, pixels)]
    if container in ("files", "tif"):
        return write(folder / "a.tif", pixels, names)
    dataset = cube(pixels, names or [f"v{n}" for n in range(len(pixels))])
    dataset = dataset.isel(y=slice(None, None, -1 if upwards else 1))
    if container.startswith("stack") or not names:
        dataset = stacked(dataset) if names else stacked(dataset).drop_vars("band")
    return save(dataset.transpose() if turned else dataset, folder / container)


@settings(max_examples=30, phases=[Phase.generate])
@given(
    order=st.permutations(range(6)),
    extras=st.integers(0, 2),
    spelling=st.sampled_from(SPELLINGS),
    kind=st.sampled_from(TYPES),
    container=st.sampled_from(["tif", "files", "a.nc", "a.zarr", "stack.nc", "stack.zarr"]),
    upwards=st.booleans(),
    turned=st.booleans(),
    data=st.data(),
)
def test_the_same_reflectance_in_the_same_place_or_a_word_on_why_not(
    adapter,
    ground,
    is_the_ground,
    tmp_path_factory,
    order,
    extras,
    spelling,
    kind,
    container,
    upwards,
    turned,
    data,
):
    (dtype, gain, added, fills), folder = kind, tmp_path_factory.mktemp("form")
    assume(not (added and "rhos" in str(spelling)))  # ACOLITE's are plain reflectance
    order = [band for band in order if band < 4 + extras]
    pixels = ((np.concatenate([ground, ground[:2] // 3])[order] + added) * gain).astype(dtype)
    pixels[:, GAP] = data.draw(st.sampled_from(fills))
    names = spelling and [spelling[band] for band in order]
    source = store(folder, pixels, names, container, upwards, turned)
    try:
        result = sentinel2(source, folder / "out.tif", model="lanczos")
    except InputError as error:
        is_usual = order[:4] in ([0, 1, 2, 3], [2, 1, 0, 3])
        if names or is_usual or "--bands" not in str(error):
            raise
        return
    image = read(result.path)
    assert np.array_equal(image.valid, enlarged(np.stack([~GAP] * 4)))
    guess = re.search(r"Assuming red=(.),green=(.),blue=(.),nir=(.)", notices(result))
    assert bool(guess) == (not names)
    if names or [order[int(number) - 1] for number in guess.groups()] == [0, 1, 2, 3]:
        is_the_ground(image, np.s_[:, 52:])
