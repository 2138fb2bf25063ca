"""The difference between what the book should hold and what it holds. Nothing here writes."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import cache
from typing import Any, NamedTuple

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
from settlement.rules.ledger import CashKind, Ledger, Observed, State
from settlement.rules.money import ZERO
from settlement.rules.names import series_name
from settlement.rules.terms import Party, SeriesStatus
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
_WITHDRAWN = (None, None, None, None)


class Difference(NamedTuple):
    """An entry that the book lacks."""

    underlying: str
    day: date
    """The day of its event. If that has closed, the entry is a correction."""
    series: str
    values: tuple[Any, ...]


class _Gap(NamedTuple):
    series: str
    key: tuple[Any, ...]
    amount: Any
    lines: Sequence[Any]
    clearing_member: str | None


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
        self.opened = [name for one in workings for name in one.opened]
        self.members = dict(Firm.objects.values_list("pk", "clearing_member"))
        calendar = workings[0].market.calendar
        self.cash_date = cache(calendar.cash_value_date)
        self.delivery_date = cache(calendar.delivery_value_date)

    def _stored(self, model: type[Model], names: Sequence[str]) -> Iterator[tuple[Any, ...]]:
        rows = model._default_manager.order_by("pk")
        return bulk.among(rows, "series", self.opened, ("series", *names))

    def _gaps(
        self,
        model: type[Model],
        keys: Sequence[str],
        amount: str,
        lines_of: Callable[[Ledger], Sequence[Any]],
    ) -> Iterator[_Gap]:
        """Compares sums. A line is a day, a party, the other keys and then its amount."""
        member = ("clearing_member",) if model in (Cash, Delivery) else ()
        posted: dict[str, dict[tuple[Any, ...], list[Any]]] = defaultdict(dict)
        width = len(keys)
        for name, day, firm, account, *rest in self._stored(
            model, (*_WHOSE, *keys, amount, *member)
        ):
            key = (day, Party(firm, account), *rest[:width])
            # A correction goes back to the clearing member that had the first entry.
            posted[name].setdefault(key, [0, rest[-1] if member else None])[0] += rest[width]
        for name, (_, ledger) in self.ledgers.items():
            wanted: dict[tuple[Any, ...], list[Any]] = defaultdict(list)
            for line in lines_of(ledger):
                wanted[line[: width + 2]].append(line)
            had = posted.get(name, {})
            for key in (*wanted, *(key for key in had if key not in wanted)):
                lines = wanted.get(key, ())
                total, clearing_member = had.get(key, (0, None))
                if gap := sum([line[width + 2] for line in lines]) - total:
                    yield _Gap(name, key, gap, lines, clearing_member)

    def _difference(self, gap: _Gap, *more: object) -> Difference:
        day, party, *keys = gap.key
        underlying = self.ledgers[gap.series][0].option_class.pk
        return Difference(underlying, day, gap.series, (day, *party, *keys, gap.amount, *more))

    def _cleared(self, gap: _Gap, value_date: Callable[[date], date]) -> tuple[date, str]:
        day, party = gap.key[:2]
        business_date = self.ledgers[gap.series][0].business_date(day)
        return value_date(business_date), gap.clearing_member or self.members[party.firm]

    def plain(
        self, model: type[Model], keys: Sequence[str], lines_of: Callable[[Ledger], Sequence[Any]]
    ) -> Iterator[Difference]:
        return map(self._difference, self._gaps(model, keys, "quantity", lines_of))

    def cash(self) -> Iterator[Difference]:
        for gap in self._gaps(Cash, ("kind", "trade"), "amount", lambda ledger: ledger.cash):
            contracts = sum([line.contracts for line in gap.lines])
            basis = (gap.lines[0].unit_price, gap.lines[0].price_id) if gap.lines else (ZERO, None)
            moves = self.delivery_date if gap.key[2] == CashKind.DELIVERY else self.cash_date
            yield self._difference(gap, contracts, *basis, *self._cleared(gap, moves))

    def deliveries(self) -> Iterator[Difference]:
        for gap in self._gaps(Delivery, (), "shares", lambda ledger: ledger.deliveries):
            yield self._difference(gap, *self._cleared(gap, self.delivery_date))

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
                    yield Difference(one.option_class.pk, fill.trade_date, name, values)

    def observations(self) -> Iterator[Difference]:
        latest: dict[str, dict[int, tuple[Any, ...]]] = defaultdict(dict)
        for name, number, *stored in self._stored(Observation, COLUMNS[Observation]):
            latest[name][number] = tuple(stored)
        for name, (one, ledger) in self.ledgers.items():
            if ledger.observations or name in latest:
                for day, values in _new_observations(ledger, latest[name], one):
                    yield Difference(one.option_class.pk, day, name, values)

    def states(self) -> Iterator[Difference]:
        latest = {name: tuple(state) for name, *state in self._stored(SeriesState, State._fields)}
        for name, (one, ledger) in self.ledgers.items():
            # Of what should have happened on closed days, only where it ended up matters.
            should_be = State(SeriesStatus.VOID)
            for day, state in ledger.states:
                if one.is_closed(day):
                    should_be = state
            closed_through = one.option_class.closed_through
            if closed_through and should_be != latest.get(name, State(SeriesStatus.VOID)):
                yield Difference(one.option_class.pk, closed_through, name, should_be)
            for day, state in ledger.states:
                if not one.is_closed(day):
                    yield Difference(one.option_class.pk, day, name, state)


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
