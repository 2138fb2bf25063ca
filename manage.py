#!/usr/bin/env python
"""The same program as the `flexoffice` command."""

from flexoffice.cli import main

if __name__ == "__main__":
    main()
