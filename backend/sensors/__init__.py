"""What a file means: band roles, units, offset and masks."""
