"""Reading stored trades, in the form that the rules take."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.db.models import QuerySet

from settlement.models import Decision, Series, Trade
from settlement.rules.findings import Finding
from settlement.rules.officials import Outcome
from settlement.rules.review import Standing
from settlement.rules.terms import (
    AgreedTrade,
    Effect,
    Fill,
    Leg,
    Mechanism,
    OptionType,
    Party,
    Quote,
    SeriesTerms,
    Settlement,
    Style,
    Terms,
    TradeStatus,
)
from settlement.services import bulk

_WORDS: dict[str, Any] = {
    word.value: word for kind in (Mechanism, OptionType, Style, Settlement) for word in kind
}
_AGREED = (
    "trade_id", "trade_date", "trade_time", "mechanism", "option_class", "type", "style",
    "settlement", "expiration", "agreed_strike", "strike_is_percent", "agreed_price",
    "price_is_percent", "quantity", "buyer", "buyer_account", "buyer_effect", "seller",
    "seller_account", "seller_effect", "observation_day", "observation_dates", "start_date",
    "strategy", "leg", "net_price", "net_price_is_percent", "priority_fault",
)  # fmt: skip


class TradeState(NamedTuple):
    """The columns of a trade that are worked out, not given."""

    status: str
    final: bool
    findings: tuple[Finding, ...]
    disputed: tuple[Finding, ...] | None
    series: str | None
    strike: Decimal | None
    price: Decimal | None


class StoredTrade(NamedTuple):
    agreed: AgreedTrade
    state: TradeState
    standing: Standing


def trades_by_class(trades: QuerySet[Trade]) -> dict[str, list[StoredTrade]]:
    by_class: dict[str, list[StoredTrade]] = defaultdict(list)
    rows = list(trades.values_list(*_AGREED, *TradeState._fields, named=True))
    exotic = {row.series for row in rows if row.final and _WORDS[row.settlement].is_observed}
    dates = dict(bulk.among(Series.objects.all(), "pk", exotic, ("pk", "observation_dates")))
    decided = _decided(trades)
    for row in rows:
        state = _state(row)
        standing = decided.get(row.trade_id) or Standing()
        if row.final:
            standing = Standing(state.findings, dates.get(row.series, ()), *standing[2:])
        by_class[row.option_class].append(StoredTrade(_agreed(row), state, standing))
    return by_class


def _decided(trades: QuerySet[Trade]) -> dict[str, Standing]:
    standings: dict[str, Standing] = {}
    for decision in Decision.objects.filter(trade__in=trades):
        standing = standings.get(decision.trade_id) or Standing()
        if decision.outcome == Outcome.NULLIFIED:
            standings[decision.trade_id] = standing._replace(nullified=True)
        else:
            upheld = frozenset(decision.rules).union(standing.upheld or ())
            standings[decision.trade_id] = standing._replace(upheld=upheld)
    return standings


def agreed_trade(trade_id: str) -> AgreedTrade:
    return _agreed(Trade.objects.values_list(*_AGREED, named=True).get(pk=trade_id))


def legs_left_out(
    by_class: Mapping[str, list[StoredTrade]],
) -> dict[str, list[AgreedTrade]]:
    """For each class, the legs of its strategies that have another class or expiration."""
    classes_of: dict[str, set[str]] = defaultdict(set)
    for underlying, trades in by_class.items():
        for trade in trades:
            if trade.agreed.leg:
                classes_of[trade.agreed.leg.strategy_id].add(underlying)
    known = {name: {trade.agreed.trade_id for trade in its} for name, its in by_class.items()}
    others: dict[str, list[AgreedTrade]] = defaultdict(list)
    for chunk in bulk.chunks(classes_of):
        for row in Trade.objects.filter(strategy__in=chunk).values_list(*_AGREED, named=True):
            for underlying in classes_of[row.strategy]:
                if row.trade_id not in known[underlying]:
                    others[underlying].append(_agreed(row))
    return others


def booked_fills(series: Mapping[str, SeriesTerms]) -> Iterator[Fill]:
    """The trades that closed days have booked in these series."""
    booked = Trade.objects.filter(final=True, status=TradeStatus.BOOKED)
    names = ("trade_id", "trade_date", "series", "price", "quantity")
    sides = ("buyer", "buyer_account", "seller", "seller_account")
    for trade_id, day, name, price, quantity, *side in bulk.among(
        booked, "series", series, names + sides
    ):
        yield Fill(trade_id, day, series[name], price, quantity, Party(*side[:2]), Party(*side[2:]))


def fills_expiring(underlying: str, expiration: date) -> Iterable[Fill]:
    series = Series.objects.filter(option_class=underlying, expiration=expiration, opened=True)
    return booked_fills({one.pk: one.terms for one in series})


def _agreed(row: Any) -> AgreedTrade:
    terms = Terms(
        row.option_class,
        _WORDS[row.type],
        _WORDS[row.style],
        _WORDS[row.settlement],
        row.expiration,
        Quote(row.agreed_strike, row.strike_is_percent),
        row.observation_day,
        row.observation_dates,
        row.start_date,
    )
    net = None if row.net_price is None else Quote(row.net_price, row.net_price_is_percent)
    return AgreedTrade(
        trade_id=row.trade_id,
        trade_date=row.trade_date,
        mechanism=_WORDS[row.mechanism],
        terms=terms,
        price=Quote(row.agreed_price, row.price_is_percent),
        quantity=row.quantity,
        buyer=Party(row.buyer, row.buyer_account),
        seller=Party(row.seller, row.seller_account),
        trade_time=row.trade_time,
        marked_closing=row.buyer_effect == row.seller_effect == Effect.CLOSE,
        leg=Leg(row.strategy, row.leg, net) if row.strategy else None,
        priority_fault=row.priority_fault,
    )


def _state(row: Any) -> TradeState:
    findings = tuple(map(Finding._make, row.findings))
    disputed = None if row.disputed is None else tuple(map(Finding._make, row.disputed))
    return TradeState(row.status, row.final, findings, disputed, row.series, row.strike, row.price)
