"""Reading what users bring into typed rows. One reader serves every kind of file and door."""
