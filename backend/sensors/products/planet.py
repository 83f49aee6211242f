"""PlanetScope scenes, which come with masks (UDM) and perhaps a picture beside them."""

from .product import Product

PLANET = Product(
    name=r"(.+)_(?:[13][AB]|BGRN)_(?:Analytic|Visual|udm|DN_udm|SR)",
    images=(r"_SR(?!\S*udm)", r"Analytic(?!\S*udm)", "Visual"),
)
