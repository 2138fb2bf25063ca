"""Writing each clearing member's reports for a closed day to a dated folder."""

import logging
import shutil
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from pathlib import Path
from typing import Any
from urllib.parse import quote

from django.conf import settings
from django.db.models import Max, Min

from settlement.models import Cash, Close, Delivery, Door, Firm, OptionClass, Trade, stored_calendar
from settlement.reports import REPORTS
from settlement.reports.formats import write_csv
from settlement.reports.money import net_cash
from settlement.rules.calendars import ONE_DAY

log = logging.getLogger(__name__)

INCOMPLETE = "INCOMPLETE.txt"


def folder() -> Path:
    reports: Path = settings.FLEXOFFICE_HOME / "reports"
    reports.mkdir(parents=True, exist_ok=True)
    return reports


def write_statements() -> None:
    """A day is written once any class has closed it, and again as each late class does."""
    last = OptionClass.objects.aggregate(day=Max("closed_through"))["day"]
    if last is None:
        return
    for day in stored_calendar().business_days(_first_to_write(last), last):
        still_open = OptionClass.objects.exclude(closed_through__gte=day).order_by("pk")
        names = ", ".join(still_open.values_list("pk", flat=True))
        note = (
            f"These classes had not closed {day}, and are missing here: {names}\n" if names else ""
        )
        if _note_of(folder() / str(day)) != note:
            _write(day, note)


def _note_of(dated: Path) -> str | None:
    if not dated.is_dir():
        return None
    return (dated / INCOMPLETE).read_text() if (dated / INCOMPLETE).exists() else ""


def _first_to_write(last: date) -> date:
    """The first incomplete day, or else the day after those that are written."""
    written = sorted(folder().glob("????-??-??"))
    for dated in written:
        if _note_of(dated):
            return date.fromisoformat(dated.name)
    if written:
        return date.fromisoformat(written[-1].name) + ONE_DAY
    # The first time: the days that the schedule has just closed, not the whole of history.
    ours = Close.objects.filter(
        run=Close.objects.filter(run__door=Door.SCHEDULE).values("run").order_by("-run")[:1]
    )
    after: date | None = ours.aggregate(day=Min("after"))["day"]
    first_trade: date = Trade.objects.aggregate(day=Min("trade_date"))["day"]
    return max(after + ONE_DAY, first_trade) if after else last


def _write(day: date, note: str) -> None:
    """The folder appears whole, by renaming."""
    draft, final = folder() / f".{day}.part", folder() / str(day)
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    members = dict(Firm.objects.values_list("pk", "clearing_member"))
    by_report = dict(_by_member(day, members))
    for member in set(members.values()).union(*by_report.values()):
        own = draft / quote(member, safe=" ").replace(".", "%2E")
        own.mkdir(exist_ok=True)
        for name, rows in by_report.items():
            with (own / f"{name}.csv").open("wb") as out:
                write_csv(REPORTS[name], rows.get(member, ()), out)
    if note:
        (draft / INCOMPLETE).write_text(note)
    old = folder() / f".{day}.old"
    shutil.rmtree(old, ignore_errors=True)
    if final.exists():
        final.replace(old)
    draft.replace(final)
    shutil.rmtree(old, ignore_errors=True)
    log.info("Wrote the members' reports to %s", final)


def _by_member(day: date, members: dict[str, str]) -> Iterator[tuple[str, dict[str, list[Any]]]]:
    """What was posted on the day, and the positions at its close."""
    selected = {
        **{name: REPORTS[name].select(day) for name in ("cash", "transfers", "positions")},
        "net": net_cash(Cash.objects.filter(business_date=day)),
        "deliveries": Delivery.objects.filter(business_date=day).select_related(
            "series", "correction"
        ),
    }
    for name, rows in selected.items():
        grouped: dict[str, list[Any]] = defaultdict(list)
        for row in rows:
            grouped[getattr(row, "clearing_member", None) or members[row.firm_id]].append(row)
        yield name, grouped
