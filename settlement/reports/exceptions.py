"""Everything that waits for a person, and why."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from django.db.models import F

from settlement.models import Correction, MissingPrice, Progress, RunClass, Trade
from settlement.reports.report import Report, named
from settlement.rules.prices import PriceKind
from settlement.rules.terms import TradeStatus


class Item(NamedTuple):
    kind: str
    underlying: str
    date: date | None
    message: str
    trade_id: str = ""
    series: str = ""
    findings: str = ""


def _missing_prices() -> Iterator[Item]:
    for missing in MissingPrice.objects.order_by("option_class", "date", "kind"):
        message = (
            f"There is no {PriceKind(missing.kind).noun} for {missing.date}, which is needed for "
            f"{missing.purpose}. Load it, and close again."
        )
        yield Item("missing_price", missing.option_class_id, missing.date, message)


def _waiting_corrections() -> Iterator[Item]:
    for waiting in Correction.objects.filter(posted_on=None).order_by("pk"):
        message = f"The correction ({waiting.cause}) will be posted when its price is loaded."
        yield Item("waiting_correction", waiting.option_class_id, None, message)


def _failed_closes() -> Iterator[Item]:
    failures = RunClass.objects.filter(progress=Progress.FAILED).select_related("run")
    unmended = failures.exclude(option_class__closed_through__gte=F("run__through"))
    for one in {one.option_class_id: one for one in unmended.order_by("pk")}.values():
        yield Item("failed_close", one.option_class_id, one.run.through, one.message)


def _held_trades() -> Iterator[Item]:
    for trade in Trade.objects.filter(status=TradeStatus.HELD).order_by("trade_date", "pk"):
        findings = trade.findings or trade.disputed or []
        yield _about(trade, "held_trade", findings, _in_words(findings))


def _disputed_trades() -> Iterator[Item]:
    for trade in Trade.objects.filter(disputed__isnull=False).order_by("trade_date", "pk"):
        now = _in_words(trade.disputed or []) or "it breaks no rule."
        message = f"A correction would change the findings of this {trade.status} trade. Now {now}"
        yield _about(trade, "changed_findings", trade.disputed or [], message)


def _in_words(findings: Sequence[Sequence[str]]) -> str:
    return " ".join(f"{rule}: {message}" for rule, message in findings)


def _about(trade: Trade, kind: str, findings: Sequence[Sequence[str]], message: str) -> Item:
    rules = ";".join(rule for rule, _ in findings)
    return Item(
        kind,
        trade.option_class_id,
        trade.trade_date,
        message,
        trade.pk,
        trade.series_id or "",
        rules,
    )


_SOURCES = (_missing_prices, _waiting_corrections, _failed_closes, _held_trades, _disputed_trades)


def _exceptions(day: date | None) -> Iterable[Item]:
    return (item for source in _SOURCES for item in source() if day in (None, item.date))


EXCEPTIONS = Report(
    "exceptions",
    _exceptions,
    named("kind", "underlying", "date", "trade_id", "series", "findings", "message"),
)
