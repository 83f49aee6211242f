"""Map layers: what the backend reads of them, and how results become them."""
