"""Builds small products in the SAFE and DIMAP layouts."""

from .rasters import COARSER_CODES, UTM, moved, write

_LOSSLESS = ("REVERSIBLE=YES", "QUALITY=100")


def write_safe(folder, pixels, offset=0, classes=None, transform=UTM, tiff=False, coarser=()):
    """`pixels` are red, green, blue and NIR, as stored. `classes` (SCL) and `coarser` are 20 m."""
    images = {
        f"R10m/T_{b}_10m": (p, transform) for b, p in zip(("B04", "B03", "B02", "B08"), pixels)
    }
    if classes is not None:
        images["R20m/T_SCL_20m"] = classes.astype("uint8"), moved(transform, 0, 0, 2)
    for code, plane in zip(COARSER_CODES, coarser):
        images[f"R20m/T_{code}_20m"] = plane, moved(transform, 0, 0, 2)
    names = ""
    for name, (plane, grid) in images.items():
        path = folder / "GRANULE/G/IMG_DATA" / f"{name}.{'tif' if tiff else 'jp2'}"
        coding = {} if tiff else {"driver": "JP2OpenJPEG", "options": _LOSSLESS}
        write(path, plane, None, grid, **coding)
        names += f"<IMAGE_FILE>GRANULE/G/IMG_DATA/{name}</IMAGE_FILE>"
    names = f'<Granule imageFormat="{"GeoTIFF" if tiff else "JPEG2000"}">{names}</Granule>'
    offsets = "".join(f'<BOA_ADD_OFFSET band_id="{n}">{offset}</BOA_ADD_OFFSET>' for n in range(13))
    (folder / "MTD_MSIL2A.xml").write_text(
        f'<n1:Product xmlns:n1="urn:test"><PRODUCT_TYPE>S2MSI2A</PRODUCT_TYPE>{names}'
        f"<BOA_QUANTIFICATION_VALUE>10000</BOA_QUANTIFICATION_VALUE>{offsets if offset else ''}"
        "</n1:Product>"
    )
    return folder


def write_dimap(folder, kind, files, size, mission="PHR", tile=None):
    """`files` maps a file suffix to its band ids and pixels; `size` is the pixel's, in metres."""
    stem = f"{mission}1A_{kind}_201909201039281_ORT_1"
    folder, listing = folder / f"IMG_{mission}1A_{kind}", ""
    count = sum(len(pixels) for _, pixels in files.values())
    for suffix, (ids, pixels) in files.items():
        rows, columns = pixels.shape[1:]
        side, entries = tile or max(rows, columns), ""
        for top in range(0, rows, side):
            for left in range(0, columns, side):
                row, column = top // side + 1, left // side + 1
                name = f"IMG_{stem}{suffix}_R{row}C{column}.TIF"
                grid = moved(UTM, left * size / 10, top * size / 10, size / 10)
                write(folder / name, pixels[:, top : top + side, left : left + side], None, grid)
                entries += f'<Data_File tile_R="{row}" tile_C="{column}">'
                entries += f'<DATA_FILE_PATH href="{name}"/></Data_File>'
        order = "".join(
            f"<{c}_CHANNEL>{i}</{c}_CHANNEL>"
            for c, i in zip(("RED", "GREEN", "BLUE", "ALPHA"), ids)
        )
        display = (
            f"<Raster_Display><Band_Display_Order>{order}</Band_Display_Order></Raster_Display>"
        )
        listing += f"<Data_Files>{entries}{display}</Data_Files>"
    (folder / f"DIM_{stem}.XML").write_text(f"""<?xml version="1.0"?>
<Dimap_Document><Metadata_Identification><METADATA_FORMAT version="2.0">DIMAP</METADATA_FORMAT>
</Metadata_Identification><Raster_Data><Data_Access><DATA_FILE_ORGANISATION>BAND_COMPOSITE
</DATA_FILE_ORGANISATION>{listing}</Data_Access><Raster_Dimensions><NROWS>{rows}</NROWS>
<NCOLS>{columns}</NCOLS><NBANDS>{count}</NBANDS><Tile_Set><Regular_Tiling>
<NTILES_SIZE nrows="{side}" ncols="{side}"/><NTILES_COUNT ntiles_R="{row}" ntiles_C="{column}"/>
</Regular_Tiling></Tile_Set></Raster_Dimensions></Raster_Data><Dataset_Sources><Source_Identification>
<Strip_Source><MISSION>{mission}</MISSION></Strip_Source></Source_Identification></Dataset_Sources>
<Processing_Information><Product_Settings><SPECTRAL_PROCESSING>{kind}</SPECTRAL_PROCESSING>
</Product_Settings></Processing_Information></Dimap_Document>""")
    return folder / f"DIM_{stem}.XML"
