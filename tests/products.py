"""Builds small Sentinel-2 products in the SAFE layout."""

from .rasters import UTM, moved, write

_LOSSLESS = ("REVERSIBLE=YES", "QUALITY=100")


def write_safe(folder, pixels, offset=0, classes=None, transform=UTM):
    """`pixels` are red, green, blue and NIR, as stored; `classes` is SCL at 20 m."""
    images = {
        f"R10m/T_{b}_10m": (p, transform) for b, p in zip(("B04", "B03", "B02", "B08"), pixels)
    }
    if classes is not None:
        images["R20m/T_SCL_20m"] = classes.astype("uint8"), moved(transform, 0, 0, 2)
    names = ""
    for name, (plane, grid) in images.items():
        path = folder / "GRANULE/G/IMG_DATA" / f"{name}.jp2"
        write(path, plane, None, grid, driver="JP2OpenJPEG", options=_LOSSLESS)
        names += f"<IMAGE_FILE>GRANULE/G/IMG_DATA/{name}</IMAGE_FILE>"
    offsets = "".join(f'<BOA_ADD_OFFSET band_id="{n}">{offset}</BOA_ADD_OFFSET>' for n in range(13))
    (folder / "MTD_MSIL2A.xml").write_text(
        f'<n1:Product xmlns:n1="urn:test"><PRODUCT_TYPE>S2MSI2A</PRODUCT_TYPE>{names}'
        f"<BOA_QUANTIFICATION_VALUE>10000</BOA_QUANTIFICATION_VALUE>{offsets if offset else ''}"
        "</n1:Product>"
    )
    return folder
