"""Holders' instructions, and assigning what they exercise."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from settlement.rules.calendars import Calendar
from settlement.rules.terms import Party, SeriesTerms, Settlement, Style, Word


class Action(Word):
    EXERCISE = "exercise"
    ABANDON = "abandon"


class Instructed(NamedTuple):
    instruction_id: str
    date: date
    party: Party
    action: Action
    quantity: int


class CarriedOut(NamedTuple):
    quantity: int
    cut_because: str = ""


def due_on(day: date, expiration: date, calendar: Calendar) -> date:
    """A closure may have taken an instruction's day, or brought the expiration forward."""
    return min(calendar.on_or_after(day), calendar.on_or_before(expiration))


def why_forbidden(series: SeriesTerms, action: Action, *, at_expiration: bool) -> str | None:
    if at_expiration and series.settlement is Settlement.PHYSICAL:
        return None
    if action is Action.EXERCISE and series.style is Style.AMERICAN:
        return None
    if at_expiration:
        return "a cash-settled series takes no contrary instruction"
    if action is Action.ABANDON:
        return "a series can be abandoned only on the day it expires"
    return "a European series cannot be exercised before it expires"


def assign(contracts: int, shorts: Mapping[Party, int]) -> dict[Party, int]:
    """In proportion to size, by largest remainder. Ties: the larger position, then by name."""
    total = sum(shorts.values())
    assigned = {party: contracts * size // total for party, size in shorts.items()}
    in_line = sorted(shorts, key=lambda p: (-(contracts * shorts[p] % total), -shorts[p], p))
    for party in in_line[: contracts - sum(assigned.values())]:
        assigned[party] += 1
    return {party: share for party, share in assigned.items() if share}
