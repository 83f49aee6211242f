"""The 72 real dates of `one_year`, as a user would have them: a file each, with no metadata."""

import netCDF4
import numpy as np
from subpixel.tests.rasters import ROLES, enlarged, write


def write_dates(shared, folder, first="", last="9", with_scl=False, offset_since="9"):
    """The pixels of each file that is written, by its day, without any offset."""
    fine, coarse = map(netCDF4.Dataset, sorted((shared / "sentinel2/one_year").glob("*.nc")))
    with fine, coarse:
        for dataset in (fine, coarse):
            dataset.set_auto_maskandscale(False)
        times = next(own for own in fine.variables.values() if "since" in getattr(own, "units", ""))
        days = [moment.strftime("%Y-%m-%d") for moment in netCDF4.num2date(times[:], times.units)]
        images = np.stack([fine[code][:] for code in ("B04", "B03", "B02", "B08")], 1)
        classes = coarse["SCL"][:]
    written = {}
    for day, pixels, own in zip(days, images, classes):
        if first <= day <= last:
            bands = [*(pixels + 1000 * (day >= offset_since)), *[enlarged(own, 2)] * with_scl]
            write(folder / f"{day}.tif", np.array(bands, "uint16"), (*ROLES, "SCL"))
            written[day] = pixels
    return written
