"""The benchmark. It is not part of the tests: run it with `make bench`."""
