"""Loading the files that have arrived in the inbox."""

import logging
import re
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from django.utils import timezone

from settlement.errors import Refusal
from settlement.files.upload import Upload
from settlement.models import OptionClass
from settlement.services.audit import Actor
from settlement.services.loading import Load, load

log = logging.getLogger(__name__)

# Each kind may name what an earlier one brings.
KINDS = (
    "classes",
    "firms",
    "calendar",
    "splits",
    "prices",
    "listed",
    "halts",
    "trades",
    "exercises",
)
_DONE = ("loaded", "refused")
_UNFINISHED = (".part", ".partial", ".filepart", ".tmp", ".crdownload")


class Arrival(NamedTuple):
    rank: int
    changed_at: float
    path: Path

    @property
    def kind(self) -> str | None:
        return KINDS[self.rank] if self.rank < len(KINDS) else None

    @property
    def is_fresh(self) -> bool:
        return bool(abs(time.time() - self.changed_at) < settings.FLEXOFFICE_SETTLE_SECONDS)


def folder() -> Path:
    inbox: Path = settings.FLEXOFFICE_HOME / "inbox"
    inbox.mkdir(parents=True, exist_ok=True)
    return inbox


def load_inbox(actor: Actor) -> bool:
    """Returns whether a file that the close should wait for is still being written."""
    writing: set[str | None] = set()
    for arrival in sorted(_arrivals()):
        if arrival.is_fresh:
            writing.add(arrival.kind)
        elif arrival.path.suffix.lower() not in _UNFINISHED and not _must_follow(arrival, writing):
            _load(arrival, actor)
    # A class waits for a missing price by itself; anything else would arrive late.
    return bool(writing - {"prices", None})


def _must_follow(arrival: Arrival, writing: set[str | None]) -> bool:
    needs = {"classes", "firms", *(["trades"] if arrival.kind == "exercises" else [])}
    return bool(writing & needs - {arrival.kind})


def _words(path: Path) -> list[str]:
    """Its folders' names, and then the parts of its own."""
    return [*path.relative_to(folder()).parts[:-1], *re.split(r"[-_ ]+", path.stem)]


def _arrivals() -> Iterator[Arrival]:
    for top in folder().iterdir():
        if top.name in _DONE:
            continue
        for path in top.rglob("*") if top.is_dir() else [top]:
            if path.name.startswith((".", "~$")) or not path.is_file():
                continue
            first = _words(path)[0].lower().partition(".")[0]
            try:
                yield Arrival((*KINDS, first).index(first), path.stat().st_mtime, path)
            except FileNotFoundError:
                continue


def _load(arrival: Arrival, actor: Actor) -> None:
    """If this is killed after loading and before moving, loading the file again changes nothing."""
    path = arrival.path
    try:
        if arrival.kind is None:
            raise Refusal(f"Start the name of {path.name} with its kind: {', '.join(KINDS)}.")
        upload = Upload.from_path(path)
        if path.stat().st_mtime != arrival.changed_at:
            return
        job = load(Load(arrival.kind, upload, actor, _underlying(arrival)))
    except Refusal as refusal:
        target = _free_name(folder() / "refused", path.name)
        target.with_name(f"{target.name}.errors.txt").write_text(f"{refusal}\n")
        log.warning("Refused %s; see %s.errors.txt", path.name, target)
    else:
        target = _free_name(folder() / "loaded" / str(timezone.localdate()), path.name)
        log.info("Loaded %s", " ".join([job.summary(), *job.remarks()]))
    if path.exists():
        path.replace(target)


def _underlying(arrival: Arrival) -> str:
    """As in prices-SPX.csv, or prices/SPX/download.csv."""
    named = _words(arrival.path)[1:2] if arrival.kind in ("prices", "listed") else []
    return next((name for name in named if OptionClass.objects.filter(pk=name).exists()), "")


def _free_name(parent: Path, name: str) -> Path:
    parent.mkdir(parents=True, exist_ok=True)
    target, number = parent / name, 1
    while target.exists():
        number += 1
        target = parent / f"{Path(name).stem} ({number}){Path(name).suffix}"
    return target
