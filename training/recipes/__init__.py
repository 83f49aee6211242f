"""A recipe says which network learns from which data, in which stages."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, Protocol

from ..loop import Stage
from ..settings import Settings
from . import adversarial, flow, multiframe, multispectral
from .classify import ClassifyRecipe
from .clouds import CloudsRecipe
from .dates import DatesRecipe
from .denoising import DenoisingRecipe
from .landcover import LandCoverRecipe
from .reference import PrimedRecipe, ReferenceRecipe
from .stack import StackRecipe
from .swift import SwiftRecipe


class Recipe(Protocol):
    net: Any  # a torch module with a `graphs()` method

    def stages(self) -> list[Stage]: ...

    def card(self) -> dict[str, Any]:
        """The card's fields, but for those that export adds."""

    def score(self, model: Path) -> dict[str, dict[str, float]]:
        """Score an exported model on held-out data, through the product's own code."""


def _named(recipe: Callable[..., Recipe], *names: str) -> dict[str, Callable[..., Recipe]]:
    return {name: partial(recipe, name=name) for name in names}


RECIPES: dict[str, Callable[[Path, Settings], Recipe]] = {
    "sentinel2": flow.Sentinel2Recipe,
    "sentinel2-swift": SwiftRecipe,
    "sentinel2-dates": DatesRecipe,
    **_named(DenoisingRecipe, "plain-flow", "diffusion"),
    "real-esrgan": adversarial.EsrganRecipe,
    "stack-net": StackRecipe,
    "reference": ReferenceRecipe,
    "reference-primed": PrimedRecipe,
    **_named(adversarial.SynthesisRecipe, "cps-ead", "cps-ea64"),
    **_named(adversarial.TranslationRecipe, "pix2pix", "cgan-fusion"),
    "srgan": adversarial.SrganRecipe,
    "dbpn": adversarial.DbpnRecipe,
    **_named(ClassifyRecipe, "unet", "deeplabv3plus", "segformer"),
    "landcover": LandCoverRecipe,
    "clouds": CloudsRecipe,
    "probav": multiframe.PooledRecipe,
    "probav-weighed": multiframe.WeighedRecipe,
    "highres-net": multiframe.HighResRecipe,
    "highres-net-unregistered": partial(multiframe.HighResRecipe, registered=False),
    "pan-net": multispectral.PanRecipe,
    **_named(multispectral.AloneRecipe, *multispectral.ALONE_NAMES),
}
