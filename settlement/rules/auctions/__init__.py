"""The four FLEX auctions (Rules 5.70 to 5.74)."""
