"""Posting the difference: the one way in which entries reach the book."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any

from settlement.models import Cash, Correction, Instruction, Net, Position, Series
from settlement.rules.exercise import CarriedOut
from settlement.rules.ledger import ACTIVE, State
from settlement.rules.money import ZERO
from settlement.rules.terms import SeriesStatus
from settlement.services import bulk
from settlement.services.differences import COLUMNS, Difference, differences
from settlement.services.reviews import create_series, store_states
from settlement.services.workings import Workings

CauseOf = Callable[[Workings], Correction]
"""Asked once for a class, and only if it has a difference on a day that has closed."""


def post(workings: Sequence[Workings], cause_of: CauseOf) -> None:
    if not workings:
        return
    for one in workings:
        _check_balance(one)
    store_states([trade for one in workings for trade in one.trades], final=True)
    for one in workings:
        # Any other series has a trade of its own, for which it has just been made.
        if one.market.splits:
            create_series(one.series)
    cause_id = cache(lambda one: cause_of(one).pk)

    @cache
    def stamp(one: Workings, day: date) -> tuple[date, int | None]:
        return one.business_date(day), cause_id(one) if one.is_closed(day) else None

    def rows(found: Iterable[Difference]) -> Iterator[tuple[Any, ...]]:
        for one, day, series, values in found:
            yield *stamp(one, day), series, *values

    nets: dict[tuple[Any, ...], Decimal] = defaultdict(Decimal)
    for model, found in differences(workings).items():
        if model is Cash:
            found = _netting(found, nets)
        bulk.insert(model, ("business_date", "correction", "series", *COLUMNS[model]), rows(found))
    bulk.insert(
        Net, ("value_date", "clearing_member", "amount"), ((*k, v) for k, v in nets.items())
    )
    _store_series(workings)
    _store_positions(workings)
    bulk.update(
        Instruction,
        ("carried_out", "cut_because", "acknowledged"),
        ((*done, False, one.pk) for one, done in stale_instructions(workings)),
    )


def _netting(
    cash: Iterable[Difference], nets: dict[tuple[Any, ...], Decimal]
) -> Iterator[Difference]:
    """Adds up cash by value date and clearing member as it passes on its way to the table."""
    amount = COLUMNS[Cash].index("amount")
    for entry in cash:
        nets[entry[3][-2:]] += entry[3][amount]
        yield entry


def _check_balance(workings: Workings) -> None:
    """A last guard against a fault of our own: better no close than a wrong one."""
    for name, ledger in workings.ledgers.items():
        cash = sum([line.amount for line in ledger.cash], ZERO)
        if cash != 0 or sum(ledger.positions.values()) != 0:
            raise AssertionError(f"{name} does not balance.")
        if ledger.positions and ledger.state.status is not SeriesStatus.ACTIVE:
            raise AssertionError(f"{name} is {ledger.state.status}, but still has positions.")


def stale_series(workings: Sequence[Workings]) -> Iterator[tuple[str, State, int]]:
    """Series whose stored state or open interest is not what it should be."""
    for one in workings:
        for name, ledger in one.ledgers.items():
            stored = one.opened.get(name)
            wanted = ledger.state, ledger.open_interest
            if stored is None or (stored.state, stored.open_interest) != wanted:
                yield name, *wanted


def stale_positions(workings: Sequence[Workings]) -> tuple[list[int], list[tuple[Any, ...]]]:
    """The ids of position rows that should go, and the rows that should be there instead."""
    wanted = {
        (name, *party, quantity)
        for one in workings
        for name, ledger in one.ledgers.items()
        for party, quantity in ledger.positions.items()
    }
    opened = [name for one in workings for name in one.opened]
    names = ("pk", "series", "firm", "account", "quantity")
    stored = {
        row[1:]: row[0] for row in bulk.among(Position.objects.all(), "series", opened, names)
    }
    return [pk for row, pk in stored.items() if row not in wanted], sorted(wanted - stored.keys())


def stale_instructions(workings: Sequence[Workings]) -> Iterator[tuple[Instruction, CarriedOut]]:
    for one in workings:
        for instruction, done in one.carried_out():
            if instruction.carried_out != done.quantity:
                yield instruction, done


def _store_series(workings: Sequence[Workings]) -> None:
    stored = {
        name: (*series.state, series.open_interest, True)
        for one in workings
        for name, series in one.opened.items()
    }
    unopened = (*ACTIVE, 0, False)
    bulk.update_changed(
        Series,
        (*State._fields, "open_interest", "opened"),
        (
            (name, stored.get(name, unopened), (*state, interest, True))
            for name, state, interest in stale_series(workings)
        ),
    )


def _store_positions(workings: Sequence[Workings]) -> None:
    gone, new = stale_positions(workings)
    Position.objects.filter(pk__in=bulk.any_of(gone)).delete()
    bulk.insert(Position, ("series", "firm", "account", "quantity"), new)
