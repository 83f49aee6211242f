"""What each job does, in a sentence. Apart from the jobs, so that `--help` loads none."""

from .text import phrase

SUMMARIES = {
    "sentinel2": phrase("Sharpens Sentinel-2's red, green, blue and NIR from 10 m to 2.5 m."),
    "reference": phrase(
        "Sharpens Sentinel-2 from 10 m to 1 m, with detail from an aerial image of another date."
    ),
    "composite": phrase(
        "Merges Sentinel-2 dates into one cloud-free image, ready to super-resolve."
    ),
    "multiframe": phrase(
        "Fuses views of one place, such as PROBA-V's, into an image three times as fine."
    ),
    "multispectral": phrase(
        "Sharpens Pléiades-like bands with their PAN, or four times without one."
    ),
    "classify": phrase(
        "Maps water, herbaceous, forest, impervious and barren ground in a super-resolved image."
    ),
    "assess": phrase("Measures how far a result can be trusted, against its input or a truth."),
}
