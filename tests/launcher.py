"""Runs the program with its clock set: launcher.py MOMENT COMMAND [ARGUMENT ...]."""

import sys
from datetime import datetime

import time_machine

from flexoffice.cli import main

if __name__ == "__main__":
    with time_machine.travel(datetime.fromisoformat(sys.argv.pop(1)).timestamp()):
        main()
