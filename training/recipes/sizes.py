"""Each recipe's settings: compact for two cores, the paper's for GPUs, and toy for tests."""

from __future__ import annotations

from dataclasses import replace

from ...backend.errors import InputError
from ..settings import Settings

SIZES = ("toy", "compact", "paper")

_DENOISER = Settings(steps=1800, batch=8, side=8, width=16, depth=3)
_SYNTHESIS = Settings(steps=1200, warm_up=0.85, rate=0.03, batch=4, side=14, width=24, depth=4)
_TRANSLATION = Settings(steps=400, warm_up=0.7, batch=8, side=8, width=16, depth=4)
_SEGMENTER = Settings(steps=4000, rate=1e-3, batch=8, side=32, width=64, depth=3)
_HIGHRES = Settings(steps=1500, batch=3, side=32, width=32, depth=8)  # depth: views
COMPACT = {
    "sentinel2": Settings(steps=22500, batch=16, side=20, width=64, depth=4),
    "sentinel2-swift": Settings(steps=16000, batch=20, side=20, width=48, depth=4, told=0.5),
    "sentinel2-dates": Settings(steps=30000, batch=3, side=40, width=48, depth=3),
    "stack-net": Settings(steps=38000, rate=1.5e-3, batch=5, side=20, width=48, depth=3),
    "plain-flow": _DENOISER,
    "diffusion": replace(_DENOISER, steps=3400, side=12),
    "real-esrgan": Settings(steps=400, warm_up=0.7, batch=4, side=14, width=16, depth=1),
    "reference": Settings(steps=14700, batch=8, side=14, width=64, depth=3),
    "reference-primed": Settings(
        steps=17800, rate=1.5e-3, batch=8, side=14, width=64, depth=3, told=0.5
    ),
    "cps-ead": _SYNTHESIS,
    "cps-ea64": replace(_SYNTHESIS, steps=300, batch=2, width=16),
    "pix2pix": _TRANSLATION,
    "cgan-fusion": _TRANSLATION,
    "srgan": Settings(steps=400, warm_up=0.7, batch=4, side=8, width=16, depth=4),
    "dbpn": Settings(steps=400, batch=8, side=8, width=8, depth=2),
    "unet": _SEGMENTER,
    "deeplabv3plus": _SEGMENTER,
    "segformer": _SEGMENTER,
    "landcover": Settings(steps=5000, batch=4, side=48, width=64),
    "clouds": Settings(steps=5200, batch=16, side=64, width=64),
    "probav": Settings(steps=7200, batch=4, side=32, width=48, depth=4),
    "probav-weighed": Settings(steps=15000, rate=1.5e-3, batch=3, side=40, width=48, depth=6),
    "highres-net": _HIGHRES,
    "highres-net-unregistered": _HIGHRES,
    "pan-net": Settings(steps=8500, batch=50, side=10, width=64, depth=3),
    "ms-net": Settings(steps=2000, batch=50, side=10, width=64, depth=4),
    "rednet30": Settings(steps=1270, batch=8, side=10),
    "srcnn": Settings(steps=1000, batch=24, side=10),
    "aesr": Settings(steps=1000, batch=16, side=10),
    "srresnet": Settings(steps=1000, batch=16, side=10),
}

# Steps are each paper's epochs over its own data. What a paper leaves open is taken from the
# work that it builds on.
_PUBLISHED = Settings(published=True, beta2=0.999, readers=4, validations=100)
_ADAM = replace(_PUBLISHED, optimiser="adam", schedule="constant", precision="float32")
_FLOW_PAPER = replace(
    _PUBLISHED, optimiser="adamw", schedule="cosine", rate=1e-4, batch=16, accumulate=2, side=64
)
_SR3 = replace(_FLOW_PAPER, steps=358_900, width=64, depth=5)
_CLASSIFIER = replace(
    _FLOW_PAPER, steps=56_900, width=256, depth=5, encoder="resnet101", keep_best=True
)
_CPS = replace(_ADAM, beta1=0.0, beta2=0.99, steps=200_000, batch=8, side=26, width=256, depth=14)
_PIX2PIX = replace(_ADAM, beta1=0.5, rate=2e-4, steps=200_000, batch=8, side=26, width=64, depth=8)
_SINGLE = replace(_ADAM, rate=1e-4, steps=200_000, batch=16, side=26, width=64, encoder="vgg19")
_EPOCHS = replace(_ADAM, schedule="plateau", steps=400 * 33, validations=400)
_DEUDON = replace(_EPOCHS, rate=7e-4, batch=32, side=64, width=64, depth=32)
_MUELLER = replace(_ADAM, rate=1e-4, steps=230_000, batch=32, side=32, width=64)
PAPER = {
    "plain-flow": _SR3,
    "diffusion": replace(_SR3, residual=False),
    "real-esrgan": replace(_SR3, depth=23, encoder="vgg19"),
    "unet": _CLASSIFIER,
    "deeplabv3plus": _CLASSIFIER,
    "segformer": replace(_CLASSIFIER, encoder="mit_b5"),
    "cps-ead": _CPS,
    "cps-ea64": _CPS,
    "pix2pix": _PIX2PIX,
    "cgan-fusion": _PIX2PIX,
    "srgan": replace(_SINGLE, depth=16),
    "dbpn": replace(_SINGLE, depth=7),
    "highres-net": _DEUDON,
    "highres-net-unregistered": _DEUDON,
    **dict.fromkeys(("rednet30", "srcnn", "aesr", "srresnet"), _MUELLER),
}


def settings_for(recipe: str, size: str) -> Settings:
    compact = COMPACT[recipe]
    if size == "compact":
        return compact
    if size == "toy":  # the paper's optimiser, where there is one, on the least of networks
        shape = {"side": min(16, compact.side), "width": 8, "depth": min(3, compact.depth)}
        base = replace(PAPER.get(recipe, compact), encoder=compact.encoder, pretrained=False)
        base = replace(base, published=False, warm_up=0, validations=1)
        return replace(base, steps=4, batch=2, **shape)  # type: ignore[arg-type]
    if recipe not in PAPER:
        cause = f"The recipe {recipe} is Subpixel's own, so it has no paper's size."
        raise InputError(cause, f"Enlarge it with --set, or choose one of: {', '.join(PAPER)}.")
    return PAPER[recipe]
