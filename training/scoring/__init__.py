"""Scores of exported models on held-out data, taken through the product's own code."""
