"""The difference between what the book should hold and what it holds. Nothing here writes."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import cache
from operator import attrgetter
from typing import Any

from django.db.models import Model

from settlement.models import (
    Cash,
    Delivery,
    Firm,
    Fixing,
    Observation,
    PositionMove,
    SeriesState,
    Transfer,
)
from settlement.rules.ledger import ACTIVE, VOID, Ledger, Observed, State
from settlement.rules.money import ZERO
from settlement.rules.names import series_name
from settlement.services import bulk
from settlement.services.workings import Workings

_WHOSE = ("event_date", "firm", "account")
_CLEARED = ("value_date", "clearing_member")
# Each entry's columns, after its series.
COLUMNS: dict[type[Model], tuple[str, ...]] = {
    Fixing: ("trade", "strike", "price", "increment", "close", "agreed_price"),
    PositionMove: (*_WHOSE, "kind", "trade", "quantity"),
    Cash: (*_WHOSE, "kind", "trade", "amount", "contracts", "unit_price", "price", *_CLEARED),
    Observation: ("number", "date", "close", "actual_return", "capped_return"),
    Transfer: (*_WHOSE, "listed_symbol", "quantity"),
    Delivery: (*_WHOSE, "shares", *_CLEARED),
    SeriesState: State._fields,
}
_NOTHING_DUE = (0, ZERO, None)
LinesOf = Callable[[Ledger], Sequence[Any]]
_WITHDRAWN = (None, None, None, None)


Difference = tuple[Workings, date, str, tuple[Any, ...]]
"""An entry that the book lacks: its class, the day of its event, its series and its columns.

If that day has closed, the entry is a correction.
"""
_Gap = tuple[Workings, str, tuple[Any, ...], str | None]
"""A class, a series, a line whose amount is the shortfall, and the first clearing member."""


def differences(workings: Sequence[Workings]) -> dict[type[Model], Iterable[Difference]]:
    """In the order of a day's close. Each kind is compared only as it is read."""
    books = _Books(workings)
    return {
        Fixing: books.fixings(),
        PositionMove: books.plain(PositionMove, ("kind", "trade"), lambda ledger: ledger.moves),
        Cash: books.cash(),
        Observation: books.observations(),
        Transfer: books.plain(Transfer, ("listed_symbol",), lambda ledger: ledger.transfers),
        Delivery: books.deliveries(),
        SeriesState: books.states(),
    }


class _Books:
    def __init__(self, workings: Sequence[Workings]) -> None:
        self.workings = workings
        self.ledgers = {
            name: (one, one.ledgers[name]) for one in workings for name in sorted(one.ledgers)
        }
        self.opened = [name for one in workings for name in one.opened if name not in one.resumed]
        self.members = dict(Firm.objects.values_list("pk", "clearing_member"))
        calendar = workings[0].market.calendar
        self.cash_date = cache(calendar.cash_value_date)
        self.delivery_date = cache(calendar.delivery_value_date)

    def _stored(self, model: type[Model], names: Sequence[str]) -> Iterator[tuple[Any, ...]]:
        rows = model._default_manager.order_by("pk")
        return bulk.among(rows, "series", self.opened, ("series", *names))

    def _posted(self, model: type[Model], names: Sequence[str]) -> dict[str, dict[Any, list[Any]]]:
        """By series and then by key: the entries' sum, and the first one's clearing member."""
        cleared = model in (Cash, Delivery)
        posted: dict[str, dict[Any, list[Any]]] = defaultdict(dict)
        rows = self._stored(model, (*_WHOSE, *names, "clearing_member" if cleared else "firm"))
        for name, day, firm, account, *keys, amount, member in rows:
            posted[name].setdefault((day, (firm, account), *keys), [0, member])[0] += amount
        return posted

    def _gaps(self, model: type[Model], names: Sequence[str], lines_of: LinesOf) -> Iterator[_Gap]:
        """Compares sums. A line is a day, a party and then `names`, of which the last is summed."""
        posted, at = self._posted(model, names), len(names) + 1
        for name, (one, ledger) in self.ledgers.items():
            had = posted.get(name) or {}
            for key, line in _summed(lines_of(ledger), at).items():
                total, member = had.pop(key, (0, None))
                if line[at] != total:
                    yield (
                        one,
                        name,
                        (*key, line[at] - total, *line[at + 1 :]) if total else line,
                        member,
                    )
            for key, (total, member) in had.items():
                if total:
                    yield one, name, (*key, -total), member

    def plain(
        self, model: type[Model], keys: Sequence[str], lines_of: LinesOf
    ) -> Iterator[Difference]:
        for one, name, line, _ in self._gaps(model, (*keys, "quantity"), lines_of):
            yield one, line[0], name, (line[0], *line[1], *line[2:])

    def cash(self) -> Iterator[Difference]:
        """A correction goes back to the clearing member that had the first entry."""
        for one, name, line, member in self._gaps(
            Cash, ("kind", "trade", "amount"), attrgetter("cash")
        ):
            day, (firm, account), kind, trade_id, amount, *basis = line
            moves = self.delivery_date if kind == "delivery" else self.cash_date
            cleared = moves(one.business_date(day)), member or self.members[firm]
            yield (
                one,
                day,
                name,
                (day, firm, account, kind, trade_id, amount, *(basis or _NOTHING_DUE), *cleared),
            )

    def deliveries(self) -> Iterator[Difference]:
        for one, name, line, member in self._gaps(Delivery, ("shares",), attrgetter("deliveries")):
            day, (firm, account), shares = line
            cleared = self.delivery_date(one.business_date(day)), member or self.members[firm]
            yield one, day, name, (day, firm, account, shares, *cleared)

    def fixings(self) -> Iterator[Difference]:
        latest = {}
        fixed_before = [
            trade.verdict.trade.trade_id
            for one in self.workings
            for trade in one.trades
            if trade.verdict.fixed and trade.stored.final
        ]
        for trade_id, *stored in bulk.among(
            Fixing.objects.order_by("pk"), "trade", fixed_before, COLUMNS[Fixing]
        ):
            latest[trade_id] = tuple(stored)
        for one in self.workings:
            for trade in one.trades:
                fill, fixed = trade.verdict.fill, trade.verdict.fixed
                if fill and fixed and latest.get(fill.trade_id) != fixed:
                    name, values = series_name(fill.series), (fill.trade_id, *fixed)
                    yield one, fill.trade_date, name, values

    def observations(self) -> Iterator[Difference]:
        latest: dict[str, dict[int, tuple[Any, ...]]] = defaultdict(dict)
        for name, number, *stored in self._stored(Observation, COLUMNS[Observation]):
            latest[name][number] = tuple(stored)
        for name, (one, ledger) in self.ledgers.items():
            if ledger.observations or name in latest:
                for day, values in _new_observations(ledger, latest[name], one):
                    yield one, day, name, values

    def states(self) -> Iterator[Difference]:
        latest = {name: tuple(state) for name, *state in self._stored(SeriesState, State._fields)}
        latest |= {name: ACTIVE for one in self.workings for name in one.resumed}
        for name, (one, ledger) in self.ledgers.items():
            # Of what should have happened on closed days, only where it ended up matters.
            should_be = VOID
            for day, state in ledger.states:
                if one.is_closed(day):
                    should_be = state
            closed_through = one.option_class.closed_through
            if closed_through and should_be != latest.get(name, VOID):
                yield one, closed_through, name, should_be
            for day, state in ledger.states:
                if not one.is_closed(day):
                    yield one, day, name, state


def _summed(lines: Sequence[Any], at: int) -> dict[tuple[Any, ...], Any]:
    """Two lines share a key only where one account is on both sides, or a split keeps a strike."""
    by_key = {line[:at]: line for line in lines}
    if len(by_key) < len(lines):
        totals: dict[tuple[Any, ...], Any] = defaultdict(int)
        for line in lines:
            totals[line[:at]] += line[at]
        for key, line in by_key.items():
            total = totals[key]
            by_key[key] = (*key, total, *line[at + 1 :]) if total else (*key, total)
    return by_key


def _new_observations(
    ledger: Ledger, latest: Mapping[int, tuple[Any, ...]], workings: Workings
) -> Iterator[tuple[date, tuple[Any, ...]]]:
    wanted: dict[int, Observed] = {}
    for day, number, observed in ledger.observations:
        wanted[number] = observed
        if latest.get(number) != observed:
            yield day, (number, *observed)
    for number, values in latest.items():
        if number not in wanted and values != _WITHDRAWN:
            yield workings.option_class.closed_through or workings.through, (number, *_WITHDRAWN)
