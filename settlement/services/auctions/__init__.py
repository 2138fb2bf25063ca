"""Running auctions, and recording open outcry."""
