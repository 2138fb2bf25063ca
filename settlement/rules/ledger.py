"""What a series' life comes to: the lines that the book should hold for it."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from settlement.rules.prices import Need
from settlement.rules.terms import Party, SeriesStatus, Word

RETURN_DECIMALS = 10


class MoveKind(Word):
    TRADE = "trade"
    TRANSFER = "transfer"
    EXERCISE = "exercise"
    ASSIGNMENT = "assignment"
    LAPSE = "lapse"


class CashKind(Word):
    PREMIUM = "premium"
    EXERCISE = "exercise"
    DELIVERY = "delivery"


class MoveLine(NamedTuple):
    day: date
    party: Party
    kind: MoveKind
    trade_id: str | None
    quantity: int


class CashLine(NamedTuple):
    """`amount` is always `contracts` × 100 × `unit_price`."""

    day: date
    party: Party
    kind: CashKind
    trade_id: str | None
    amount: Decimal
    contracts: int
    """Positive for the side that receives."""
    unit_price: Decimal
    price_id: int | None


class DeliveryLine(NamedTuple):
    day: date
    party: Party
    shares: int


class TransferLine(NamedTuple):
    day: date
    party: Party
    listed_symbol: str
    quantity: int


class Observed(NamedTuple):
    date: date
    price_id: int
    actual_return: Decimal | None = None
    capped_return: Decimal | None = None


class ObservationLine(NamedTuple):
    day: date
    """When it is recorded: its own date, unless the series had not yet traded."""
    number: int
    observed: Observed


class State(NamedTuple):
    status: SeriesStatus
    listed_symbol: str = ""
    expired_on: date | None = None
    settlement_value: Decimal | None = None


class StateLine(NamedTuple):
    day: date
    state: State


@dataclass
class Ledger:
    moves: list[MoveLine] = field(default_factory=list)
    cash: list[CashLine] = field(default_factory=list)
    deliveries: list[DeliveryLine] = field(default_factory=list)
    transfers: list[TransferLine] = field(default_factory=list)
    observations: list[ObservationLine] = field(default_factory=list)
    states: list[StateLine] = field(default_factory=list)
    positions: dict[Party, int] = field(default_factory=dict)
    needs: list[Need] = field(default_factory=list)

    @property
    def state(self) -> State:
        return self.states[-1].state if self.states else State(SeriesStatus.VOID)

    @property
    def open_interest(self) -> int:
        return sum(quantity for quantity in self.positions.values() if quantity > 0)
