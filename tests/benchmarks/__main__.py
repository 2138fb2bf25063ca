"""`make bench`. Each figure is a ratio of whole commands timed in this one run."""

import argparse
import os
import platform
import statistics
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import books
from tests.benchmarks.stores import scratch_store
from tests.program import POSTGRESQL
from tests.workers import BROKERS, workers

PARTS = ("peer", "million", "workers")


def show(work, measured, ratio=None, target=None):
    verdict = "" if target is None else f"{target} ({'met' if ratio <= target else 'MISSED'})"
    shown = "" if ratio is None else f"{ratio:,.2f}"
    print(f"| {work} | {measured} | {shown} | {verdict} |", flush=True)


def floor_seconds(trades):
    times = []
    for _ in range(5):
        with scratch_store() as store:
            times.append(store.script("floor", trades, store.folder).seconds)
    return statistics.median(times)


def peer(trades, floor):
    for mode in ("bulk", "default"):
        with scratch_store() as store:
            seconds = store.script("peer", trades, store.folder, mode).seconds
        show(
            f"django-import-export, {mode}, against the floor", f"{seconds:.1f} s", seconds / floor
        )


def million(folder, files, day, small_day):
    with scratch_store() as store:
        store.prepare(files)
        load, close = store.day(books.trades_file(folder, 1_000_000), books.DAY)
        both = load.then(close)
        show(
            "1,000,000 trades and their close, against 100,000",
            f"{both.seconds:.1f} s",
            both.seconds / day,
            12,
        )
        show("Its peak memory, against 1 GB", f"{both.megabytes:.0f} MB", both.megabytes / 1000, 1)
        seconds = next_day(store, folder)
        show(
            "1,300 trades on the million, against the same on 100,000",
            f"{seconds:.2f} s",
            seconds / small_day,
            1.5,
        )
        large = store.page_seconds()
    with scratch_store() as store:
        store.run("demo", "--no-serve")
        store.env |= {"FLEXOFFICE_HOME": str(store.folder / "home" / "demo"), "DATABASE_URL": ""}
        demo = store.page_seconds()
    ratios = {name: large[name] / demo[name] for name in large}
    for name in sorted({"dashboard", *sorted(ratios, key=ratios.get)[-3:]}):
        show(
            f"The page '{name}' on the million, against the demo",
            f"{large[name] * 1000:.0f} ms",
            ratios[name],
            3,
        )


def next_day(store, folder):
    load, close = store.day(books.trades_file(folder, 1_300, books.NEXT_DAY), books.NEXT_DAY)
    return load.seconds + close.seconds


def on_workers(files, trades):
    seconds = {}
    for count in (1, 2):
        with scratch_store() as store:
            store.prepare(files).run("load", "trades", trades)
            with workers(store, BROKERS["redis"], count):
                seconds[count] = store.cost("eod", "--through", books.DAY).seconds
    show("The close on one worker", f"{seconds[1]:.1f} s")
    show("On two, as a speed-up", f"{seconds[2]:.1f} s", seconds[1] / seconds[2])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--skip", nargs="*", default=[], choices=PARTS)
    skip = parser.parse_args().skip
    database = "PostgreSQL" if POSTGRESQL else "SQLite"
    print(
        f"{database}, Python {sys.version.split()[0]}, {os.cpu_count()} cores, {platform.machine()}\n"
    )
    print("| Work | Measured | Ratio | Target |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        files, trades = books.reference_files(folder), books.trades_file(folder, 100_000)
        floor = floor_seconds(trades)
        show("The floor", f"{floor:.2f} s")
        with scratch_store() as store:
            load, close = store.prepare(files).day(trades, books.DAY)
            small_day = next_day(store, folder)
        day = load.seconds + close.seconds
        show("`load trades`, against the floor", f"{load.seconds:.1f} s", load.seconds / floor, 15)
        show("That load and the close, against the floor", f"{day:.1f} s", day / floor, 30)
        show("1,300 more trades and their close", f"{small_day:.2f} s")
        if "peer" not in skip:
            peer(trades, floor)
        if "million" not in skip:
            million(folder, files, day, small_day)
        if "workers" not in skip and POSTGRESQL and BROKERS.get("redis"):
            on_workers(files, trades)


main()
