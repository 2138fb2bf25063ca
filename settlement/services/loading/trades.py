"""Loading trades. A well-formed trade is always stored, even one that breaks a rule."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

from django.utils import timezone

from settlement.files.layouts import TradeRow
from settlement.files.sheets import Sheet
from settlement.models import Amendment, Firm, Trade
from settlement.rules.money import MULTIPLIER
from settlement.rules.terms import LARGEST_AMOUNT, LARGEST_PERCENT, Settlement, TradeStatus
from settlement.services import bulk
from settlement.services.loading.job import Load, some
from settlement.services.loading.symbol_rows import read_trades
from settlement.services.loading.trade_storage import COLUMNS, as_row, store_trades
from settlement.services.locks import lock_classes


def load_trades(job: Load) -> None:
    sheet = read_trades(job)
    firms = set(Firm.objects.values_list("pk", flat=True))
    sheet.require_known("buyer", firms, "firm", "firms")
    sheet.require_known("seller", firms, "firm", "firms")
    lock_classes(filter(None, sheet.columns["underlying"]))
    new = _new_rows(job, sheet)
    sheet.refuse_if_faulty()
    job.added = len(new)
    store_trades(job, new, sheet)
    _note_oddities(job, [row for _, row in new])


def _new_rows(job: Load, sheet: Sheet[TradeRow]) -> list[tuple[int, TradeRow]]:
    first: dict[str, tuple[int, TradeRow]] = {}
    for number, row in sheet.rows():
        _check(sheet, number, row)
        first_number, first_row = first.setdefault(row.trade_id, (number, row))
        if first_number != number:
            _compare(sheet, number, row, first_row, f"row {first_number}")
            job.skipped["repeated in the file"] += 1
    for *stored, revision in list(
        bulk.among(Trade.objects.all(), "pk", first, (*COLUMNS, "revision"))
    ):
        number, row = first.pop(stored[0])
        if not revision or row != as_row(_as_first_loaded(stored)):
            _compare(sheet, number, row, as_row(stored), "the stored trade")
        job.unchanged += 1
    return list(first.values())


def _as_first_loaded(stored: Sequence[Any]) -> list[Any]:
    """So that a file still loads again after one of its trades has been amended."""
    values = dict(zip(COLUMNS, stored, strict=True))
    for amendment in Amendment.objects.filter(trade=stored[0]).order_by("-revision"):
        for name, old in amendment.before.items():
            values[name] = Decimal(old) if name.endswith("_price") else old
    return list(values.values())


def _check(sheet: Sheet[TradeRow], number: int, row: TradeRow) -> None:
    if row.net_price and not row.strategy_id:
        sheet.fault(number, "strategy_id", "empty; a trade with a net_price needs a strategy_id")
    for column, quote in (("strike", row.strike), ("price", row.price)):
        if quote.is_percent and quote.value > LARGEST_PERCENT:
            sheet.fault(number, column, f"found {quote}; expected at most {LARGEST_PERCENT:,}%")
    if max(row.strike.value, row.price.value) * row.quantity * MULTIPLIER > LARGEST_AMOUNT:
        sheet.fault(number, "quantity", f"the trade is worth over ${LARGEST_AMOUNT:,}; check it")


def _compare(
    sheet: Sheet[TradeRow], number: int, row: TradeRow, other: TradeRow, where: str
) -> None:
    for column, mine, theirs in zip(TradeRow._fields, row, other, strict=True):
        if mine != theirs:
            sheet.fault(
                number,
                column,
                f"trade {row.trade_id} has {_shown(mine)} here, but {_shown(theirs)} in {where}; "
                "give a different trade an id of its own",
            )


def _shown(value: object) -> str:
    if type(value) is tuple:
        value = ";".join(map(str, value))
    return "nothing" if value in (None, "") else str(value)


def _note_oddities(job: Load, rows: Sequence[TradeRow]) -> None:
    today = timezone.localdate()
    if early := [row.trade_id for row in rows if row.trade_date > today]:
        job.notes.append(f"Dated after today: {some(early)}. Check the trade_date.")
    if stray := [row.trade_id for row in rows if _has_stray_terms(row)]:
        job.notes.append(
            f"Observation columns that their settlement does not use were ignored: {some(stray)}."
        )
    held = Trade.objects.filter(status=TradeStatus.HELD, source=job.source) if rows else None
    if held is not None and (ids := list(held.order_by("source_row").values_list("pk", flat=True))):
        job.notes.append(
            f"{len(ids):,} held for a FLEX Official: {some(ids)}. "
            "'flexoffice report exceptions' says why."
        )


def _has_stray_terms(row: TradeRow) -> bool:
    if row.start_date and row.settlement is not Settlement.CLIQUET:
        return True
    return bool(row.observation_day or row.observation_dates) and not row.settlement.is_observed
