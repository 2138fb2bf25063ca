"""Storing a file's new trades, each with its findings."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import cache
from typing import Any

from settlement.files.layouts import TradeRow
from settlement.files.sheets import Sheet
from settlement.models import OptionClass, Strategy, Trade
from settlement.rules.terms import AgreedTrade, Effect, Party, Quote, Terms, TradeStatus
from settlement.services import bulk
from settlement.services.loading.job import Load, some
from settlement.services.locks import lock_classes
from settlement.services.reviews import CLASSES_AT_ONCE, review_with_new
from settlement.services.stored_trades import UNSTORED, TradeState

Numbered = tuple[int, TradeRow]

COLUMNS = (
    "trade_id", "trade_date", "mechanism", "option_class", "type", "style", "settlement",
    "expiration", "agreed_strike", "strike_is_percent", "agreed_price", "price_is_percent",
    *TradeRow._fields[10:-2], "strategy", "net_price", "net_price_is_percent",
)  # fmt: skip
_UNREVIEWED = UNSTORED._replace(status=TradeStatus.PENDING)


def store_trades(job: Load, new: Sequence[Numbered], sheet: Sheet[TradeRow]) -> None:
    """Most trades are reviewed first and written once.

    Legs and late trades are written first, since they bear on trades in other classes and days.
    """
    closed = dict(OptionClass.objects.values_list("pk", "closed_through"))
    first: list[Numbered] = []
    simple: dict[str, list[Numbered]] = defaultdict(list)
    for numbered in new:
        row = numbered[1]
        is_late = row.trade_date <= (closed[row.underlying] or date.min)
        (first if row.strategy_id or is_late else simple[row.underlying]).append(numbered)
    affected = _store_unreviewed(job, first, sheet) if first else {}
    classes = lock_classes({*simple, *affected})
    for one in classes:
        _correct_closed_days(job, one, affected.get(one.pk, []))
    for index, batch in enumerate(bulk.chunks(classes, CLASSES_AT_ONCE)):
        job.on_progress("Checking", index * CLASSES_AT_ONCE, len(classes))
        rows = [numbered for one in batch for numbered in simple.pop(one.pk, ())]
        _insert(job, rows, review_with_new(batch, _agreed(job, rows)), {})


def _store_unreviewed(
    job: Load, new: Sequence[Numbered], sheet: Sheet[TradeRow]
) -> dict[str, list[TradeRow]]:
    """Returns these trades and their strategies' earlier legs, by class."""
    strategies = {(row.trade_date, row.strategy_id) for _, row in new if row.strategy_id}
    known = _store_strategies(strategies)
    legs = _leg_numbers(sheet) if strategies else {}
    _insert(job, new, {}, legs)
    by_class: dict[str, list[TradeRow]] = defaultdict(list)
    for row in (*(row for _, row in new), *_stored_legs(job, known, legs)):
        by_class[row.underlying].append(row)
    return by_class


def _agreed(job: Load, rows: Iterable[Numbered]) -> Iterator[AgreedTrade]:
    terms, party = cache(Terms), cache(Party)
    for _, row in rows:
        yield AgreedTrade(
            row.trade_id,
            row.trade_date,
            row.mechanism,
            terms(*row[3:9], row.observation_day, row.observation_dates, row.start_date),
            row.price,
            row.quantity,
            party(row.buyer, row.buyer_account),
            party(row.seller, row.seller_account),
            row.trade_time,
            row.buyer_effect == row.seller_effect == Effect.CLOSE,
            None,
            job.priority_fault,
        )


def _insert(
    job: Load,
    rows: Sequence[Numbered],
    states: Mapping[str, TradeState],
    legs: Mapping[str, tuple[str, int]],
) -> None:
    source = job.source.pk
    bulk.insert(
        Trade,
        (*COLUMNS[:-3], "net_price", "net_price_is_percent", "strategy", "leg", *TradeState._fields,
         "source", "source_row", "revision", "priority_fault"),
        (
            (*row[:8], *row.strike, *row.price, *row[10:-2], *(row.net_price or (None, False)),
             *legs.get(row.trade_id, (None, None)), *states.get(row.trade_id, _UNREVIEWED),
             source, number, 0, job.priority_fault)
            for number, row in rows
        ),
    )  # fmt: skip


def as_row(stored: Sequence[Any]) -> TradeRow:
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
    rows = [as_row(row) for row in bulk.among(earlier, "strategy", strategies, COLUMNS)]
    bulk.update(
        Trade,
        ["leg"],
        ((legs[row.trade_id][1], row.trade_id) for row in rows if row.trade_id in legs),
    )
    return rows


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
