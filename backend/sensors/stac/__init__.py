"""A client for STAC APIs: catalogues, searching, signing, and what an item's metadata means."""
