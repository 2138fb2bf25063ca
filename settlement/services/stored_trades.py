"""Reading stored trades, in the form that the rules take."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any, NamedTuple

from django.db.models import Exists, OuterRef, QuerySet

from settlement.models import Decision, Series, Trade
from settlement.rules.findings import Finding
from settlement.rules.officials import Outcome
from settlement.rules.review import UNDECIDED, Standing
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
_TERMS = (
    "option_class", "type", "style", "settlement", "expiration", "agreed_strike",
    "strike_is_percent", "observation_day", "observation_dates", "start_date",
)  # fmt: skip
_AGREED = (
    *_TERMS, "trade_id", "trade_date", "trade_time", "mechanism", "agreed_price",
    "price_is_percent", "quantity", "buyer", "buyer_account", "buyer_effect", "seller",
    "seller_account", "seller_effect", "strategy", "leg", "net_price", "net_price_is_percent",
    "priority_fault",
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


UNSTORED = TradeState("", False, (), None, None, None, None)


class StoredTrade(NamedTuple):
    agreed: AgreedTrade
    state: TradeState
    standing: Standing


def trades_by_class(trades: QuerySet[Trade]) -> dict[str, list[StoredTrade]]:
    found = _columns(trades, (*_AGREED, *TradeState._fields))
    for name in ("findings", "disputed"):
        found[name] = [
            None if its is None else tuple(map(Finding._make, its)) if its else ()
            for its in found[name]
        ]
    states = map(TradeState, *(found[name] for name in TradeState._fields))
    exotic = {
        series
        for series, settlement in set(zip(found["series"], found["settlement"], strict=True))
        if series and _WORDS[settlement].is_observed
    }
    dates: dict[str | None, tuple[date, ...]] = dict(
        bulk.among(Series.objects.all(), "pk", exotic, ("pk", "observation_dates"))
    )
    decided = _decided(trades) if found["trade_id"] else {}
    by_class: dict[str, list[StoredTrade]] = defaultdict(list)
    for agreed, state in zip(_agreed(found), states, strict=True):
        standing = decided.get(agreed.trade_id, UNDECIDED)
        if state.final:
            standing = Standing(state.findings, dates.get(state.series, ()), *standing[2:])
        by_class[agreed.terms.underlying].append(StoredTrade(agreed, state, standing))
    return by_class


def _decided(trades: QuerySet[Trade]) -> dict[str, Standing]:
    standings: dict[str, Standing] = {}
    for decision in Decision.objects.filter(Exists(trades.filter(pk=OuterRef("trade")))):
        standing = standings.get(decision.trade_id) or Standing()
        if decision.outcome == Outcome.NULLIFIED:
            standings[decision.trade_id] = standing._replace(nullified=True)
        else:
            upheld = frozenset(decision.rules).union(standing.upheld or ())
            standings[decision.trade_id] = standing._replace(upheld=upheld)
    return standings


def agreed_trade(trade_id: str) -> AgreedTrade:
    return next(_agreed(_columns(Trade.objects.filter(pk=trade_id), _AGREED)))


def legs_left_out(
    by_class: Mapping[str, list[StoredTrade]],
) -> dict[str, list[AgreedTrade]]:
    """For each class, the legs of its strategies that have another class or expiration."""
    classes_of: dict[str, set[str]] = defaultdict(set)
    for underlying, trades in by_class.items():
        for trade in trades:
            if trade.agreed.leg:
                classes_of[trade.agreed.leg.strategy_id].add(underlying)
    others: dict[str, list[AgreedTrade]] = defaultdict(list)
    if not classes_of:
        return others
    known = {name: {trade.agreed.trade_id for trade in its} for name, its in by_class.items()}
    found = _columns(Trade.objects.filter(strategy__in=bulk.any_of(list(classes_of))), _AGREED)
    for strategy, leg in zip(found["strategy"], _agreed(found), strict=True):
        for underlying in classes_of[strategy]:
            if leg.trade_id not in known[underlying]:
                others[underlying].append(leg)
    return others


def booked_fills(series: Mapping[str, SeriesTerms]) -> Iterator[Fill]:
    """The trades that closed days have booked in these series."""
    booked = Trade.objects.filter(
        final=True, status=TradeStatus.BOOKED, series__in=bulk.any_of(list(series))
    )
    trade_ids, days, names, prices, quantities, *sides = bulk.columns(
        booked,
        ("trade_id", "trade_date", "series", "price", "quantity",
         "buyer", "buyer_account", "seller", "seller_account"),
    )  # fmt: skip
    party = cache(Party)
    buyers, sellers = map(party, *sides[:2]), map(party, *sides[2:])
    return map(
        Fill, trade_ids, days, map(series.__getitem__, names), prices, quantities, buyers, sellers
    )


def fills_expiring(underlying: str, expiration: date) -> Iterable[Fill]:
    series = Series.objects.filter(option_class=underlying, expiration=expiration, opened=True)
    return booked_fills({one.pk: one.terms for one in series})


def _columns(trades: QuerySet[Trade], names: Sequence[str]) -> dict[str, Sequence[Any]]:
    return dict(zip(names, bulk.columns(trades, names), strict=True))


def _agreed(found: Mapping[str, Sequence[Any]]) -> Iterator[AgreedTrade]:
    def each(make: Callable[..., Any], *names: str) -> Iterator[Any]:
        return map(cache(make), *(found[name] for name in names))

    return map(
        AgreedTrade,
        found["trade_id"],
        found["trade_date"],
        each(Mechanism, "mechanism"),
        each(_terms, *_TERMS),
        each(Quote, "agreed_price", "price_is_percent"),
        found["quantity"],
        each(Party, "buyer", "buyer_account"),
        each(Party, "seller", "seller_account"),
        found["trade_time"],
        each(lambda *effects: set(effects) == {Effect.CLOSE}, "buyer_effect", "seller_effect"),
        each(_leg, "strategy", "leg", "net_price", "net_price_is_percent"),
        found["priority_fault"],
    )


def _terms(underlying: str, option_type: str, style: str, settlement: str, *rest: Any) -> Terms:
    expiration, strike, is_percent, *observed = rest
    words = _WORDS[option_type], _WORDS[style], _WORDS[settlement]
    return Terms(underlying, *words, expiration, Quote(strike, is_percent), *observed)


def _leg(strategy: str | None, number: int, net: Decimal | None, is_percent: bool) -> Leg | None:
    if strategy is None:
        return None
    return Leg(strategy, number, None if net is None else Quote(net, is_percent))
