"""Loading trades. A well-formed trade is always stored, even one that breaks a rule."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils import timezone

from settlement.files.layouts import TradeRow
from settlement.files.sheets import Sheet
from settlement.models import Amendment, Firm, OptionClass, Strategy, Trade
from settlement.rules.money import MULTIPLIER
from settlement.rules.terms import LARGEST_AMOUNT, LARGEST_PERCENT, Quote, Settlement, TradeStatus
from settlement.services import bulk
from settlement.services.loading.job import Load, some
from settlement.services.loading.symbol_rows import read_trades
from settlement.services.locks import lock_classes
from settlement.services.reviews import CLASSES_AT_ONCE, review_open_trades

_COLUMNS = (
    "trade_id", "trade_date", "mechanism", "option_class", "type", "style", "settlement",
    "expiration", "agreed_strike", "strike_is_percent", "agreed_price", "price_is_percent",
    *TradeRow._fields[10:-2], "strategy", "net_price", "net_price_is_percent",
)  # fmt: skip


def load_trades(job: Load) -> None:
    sheet = read_trades(job)
    firms = set(Firm.objects.values_list("pk", flat=True))
    sheet.require_known("buyer", firms, "firm", "firms")
    sheet.require_known("seller", firms, "firm", "firms")
    lock_classes(filter(None, sheet.columns["underlying"]))
    new = _new_rows(job, sheet)
    sheet.refuse_if_faulty()
    job.added = len(new)
    strategies = {(row.trade_date, row.strategy_id) for _, row in new if row.strategy_id}
    keys = _store_strategies(strategies)
    legs = _leg_numbers(sheet) if strategies else {}
    bulk.insert(
        Trade,
        (
            *_COLUMNS,
            "leg",
            "source",
            "source_row",
            "status",
            "final",
            "findings",
            "revision",
            "priority_fault",
        ),
        _to_store(job, new, legs),
    )
    by_class: dict[str, list[TradeRow]] = defaultdict(list)
    for _, row in new:
        by_class[row.underlying].append(row)
    # A new leg bears on its strategy's other legs, even in a class that this file never names.
    for leg in _stored_legs(job, keys, legs):
        by_class[leg.underlying].append(leg)
    touched = lock_classes(by_class)
    for one in touched:
        _correct_closed_days(job, one, by_class[one.pk])
    for index, batch in enumerate(bulk.chunks(touched, CLASSES_AT_ONCE)):
        job.on_progress("Checking", index * CLASSES_AT_ONCE, len(touched))
        review_open_trades(batch)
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
        bulk.among(Trade.objects.all(), "pk", first, (*_COLUMNS, "revision"))
    ):
        number, row = first.pop(stored[0])
        if not revision or row != _as_row(_as_first_loaded(stored)):
            _compare(sheet, number, row, _as_row(stored), "the stored trade")
        job.unchanged += 1
    return list(first.values())


def _as_first_loaded(stored: Sequence[Any]) -> list[Any]:
    """So that a file still loads again after one of its trades has been amended."""
    values = dict(zip(_COLUMNS, stored, strict=True))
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


def _as_row(stored: Sequence[Any]) -> TradeRow:
    *rest, strategy, net, net_is_percent = stored[12:]
    return TradeRow._make(
        (
            *stored[:8],
            Quote(*stored[8:10]),
            Quote(*stored[10:12]),
            *rest,
            Strategy.id_in(strategy) if strategy else "",
            None if net is None else Quote(net, net_is_percent),
        )
    )


def _leg_numbers(sheet: Sheet[TradeRow]) -> dict[str, tuple[str, int]]:
    """Each leg's strategy, and its place among that strategy's rows in this file."""
    counts: Counter[str] = Counter()
    legs = {}
    for _, row in sheet.rows():
        if row.strategy_id and row.trade_id not in legs:
            counts[key := Strategy.key_for(row.trade_date, row.strategy_id)] += 1
            legs[row.trade_id] = key, counts[key]
    return legs


def _stored_legs(
    job: Load, strategies: Sequence[str], legs: Mapping[str, tuple[str, int]]
) -> list[TradeRow]:
    """The earlier legs of these strategies. A fuller file knows their order better."""
    if not strategies:
        return []
    earlier = Trade.objects.exclude(source=job.source)
    rows = [_as_row(row) for row in bulk.among(earlier, "strategy", strategies, _COLUMNS)]
    bulk.update(
        Trade,
        ["leg"],
        ((legs[row.trade_id][1], row.trade_id) for row in rows if row.trade_id in legs),
    )
    return rows


def _to_store(
    job: Load, new: Sequence[tuple[int, TradeRow]], legs: Mapping[str, tuple[str, int]]
) -> Iterator[tuple[Any, ...]]:
    for number, row in new:
        strategy, leg = legs.get(row.trade_id, (None, None))
        yield (
            *row[:8], *row.strike, *row.price, *row[10:-2],
            strategy, *(row.net_price or (None, False)), leg,
            job.source.pk, number, TradeStatus.PENDING, False, (), 0, job.priority_fault,
        )  # fmt: skip


def _store_strategies(strategies: set[tuple[date, str]]) -> list[str]:
    wanted = {Strategy.key_for(*strategy): strategy for strategy in sorted(strategies)}
    stored = {key for (key,) in bulk.among(Strategy.objects.all(), "pk", wanted, ["pk"])}
    rows = ((key, *strategy) for key, strategy in wanted.items() if key not in stored)
    bulk.insert(Strategy, ("key", "trade_date", "strategy_id"), rows)
    return sorted(stored)


def _correct_closed_days(job: Load, option_class: OptionClass, rows: list[TradeRow]) -> None:
    if late := [row for row in rows if row.trade_date <= (option_class.closed_through or date.min)]:
        expirations = [row.expiration for row in late]
        cause = f"late trade {some([row.trade_id for row in late])}"
        job.correct(option_class, cause, (min(expirations), max(expirations)))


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
