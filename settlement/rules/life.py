"""A series' life, day by day, worked out from its facts alone."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from settlement.rules import payoffs
from settlement.rules.ledger import (
    CashKind,
    CashLine,
    DeliveryLine,
    Ledger,
    MoveKind,
    MoveLine,
    State,
    StateLine,
    TransferLine,
)
from settlement.rules.market import Market
from settlement.rules.money import MULTIPLIER
from settlement.rules.names import series_name
from settlement.rules.observations import Observer
from settlement.rules.prices import Need, PriceKind
from settlement.rules.terms import Fill, OptionType, Party, SeriesStatus, SeriesTerms, Settlement


def work_out(fills: Iterable[Fill], market: Market, through: date) -> dict[SeriesTerms, Ledger]:
    """The ledger of each series that the fills belong to, at the close of `through`."""
    by_series: dict[SeriesTerms, list[Fill]] = defaultdict(list)
    for fill in fills:
        if fill.trade_date <= through:
            by_series[fill.series].append(fill)
    return {series: Life(series, market).live(own, through) for series, own in by_series.items()}


class Life:
    def __init__(self, series: SeriesTerms, market: Market) -> None:
        self.series = series
        self.market = market
        self.ledger = Ledger()
        self.expires_on = market.calendar.on_or_before(series.expiration)
        self.fungible = market.listings.fungible(series, market.calendar)
        self.observer = Observer(series, market) if series.settlement.is_observed else None

    def scheduled_days(self) -> set[date]:
        """The days on which something happens to the series without a trade."""
        days = {self.fungible.day if self.fungible else self.expires_on}
        return days.union(self.observer.dates) if self.observer else days

    def live(self, fills: Iterable[Fill], through: date) -> Ledger:
        by_day: dict[date, list[Fill]] = defaultdict(list)
        for fill in fills:
            by_day[fill.trade_date].append(fill)
        first = min(by_day)
        for day in sorted({*by_day, *self.scheduled_days()}):
            if first <= day <= through:
                self._close(day, by_day.get(day, []))
        return self.ledger

    def _close(self, day: date, fills: list[Fill]) -> None:
        for fill in fills:
            self._book(fill)
        if self.observer:
            lines, need = self.observer.observe(day)
            self.ledger.observations += lines
            self._require(need)
        if self.fungible and self.fungible.day <= day:
            state = self._transfer(day, self.fungible.listed.symbol)
        elif self.expires_on <= day:
            state = self._expire(day)
        else:
            state = State(SeriesStatus.ACTIVE)
        if state != self.ledger.state:
            self.ledger.states.append(StateLine(day, state))

    def _book(self, fill: Fill) -> None:
        day, trade_id = fill.trade_date, fill.trade_id
        for party, bought in ((fill.buyer, fill.quantity), (fill.seller, -fill.quantity)):
            self._move(day, party, MoveKind.TRADE, bought, trade_id)
            self._pay(day, party, CashKind.PREMIUM, -bought, fill.price, trade_id=trade_id)

    def _transfer(self, day: date, symbol: str) -> State:
        for party, held in sorted(self.ledger.positions.items()):
            self._move(day, party, MoveKind.TRANSFER, -held)
            self.ledger.transfers.append(TransferLine(day, party, symbol, held))
        return State(SeriesStatus.FUNGIBLE, listed_symbol=symbol)

    def _expire(self, day: date) -> State:
        value, price_id = self._settlement_value(day)
        for party, held in sorted(self.ledger.positions.items()):
            if value is not None and payoffs.is_exercised(self.series, value):
                self._exercise(day, party, held, value, price_id)
            else:
                self._move(day, party, MoveKind.LAPSE, -held)
        return State(SeriesStatus.EXPIRED, expired_on=self.expires_on, settlement_value=value)

    def _settlement_value(self, day: date) -> tuple[Decimal | None, int | None]:
        if self.observer:
            return self.observer.settlement_value(), None
        kind = PriceKind.AM_VALUE if self.series.settlement is Settlement.AM else PriceKind.CLOSE
        if price := self.market.price(self.expires_on, kind):
            return price.value, price.id
        self._require(Need(day, self.expires_on, kind, "the expiration of"))
        return None, None

    def _exercise(
        self, day: date, party: Party, contracts: int, value: Decimal, price_id: int | None
    ) -> None:
        """A holder's contracts are positive; those assigned to a writer are negative."""
        kind = MoveKind.EXERCISE if contracts > 0 else MoveKind.ASSIGNMENT
        self._move(day, party, kind, -contracts)
        if self.series.settlement is Settlement.PHYSICAL:
            lots = contracts if self.series.type is OptionType.CALL else -contracts
            self.ledger.deliveries.append(DeliveryLine(day, party, lots * MULTIPLIER))
            self._pay(day, party, CashKind.DELIVERY, -lots, self.series.strike, price_id=price_id)
        else:
            worth = payoffs.in_the_money_by(self.series, value)
            self._pay(day, party, CashKind.EXERCISE, contracts, worth, price_id=price_id)

    def _require(self, need: Need | None) -> None:
        # With no open interest, no money hangs on the price.
        if need and self.ledger.positions:
            purpose = f"{need.purpose} {series_name(self.series)}"
            self.ledger.needs.append(need._replace(purpose=purpose))

    def _move(
        self, day: date, party: Party, kind: MoveKind, quantity: int, trade_id: str | None = None
    ) -> None:
        self.ledger.moves.append(MoveLine(day, party, kind, trade_id, quantity))
        if held := self.ledger.positions.pop(party, 0) + quantity:
            self.ledger.positions[party] = held

    def _pay(
        self,
        day: date,
        party: Party,
        kind: CashKind,
        contracts: int,
        unit_price: Decimal,
        *,
        trade_id: str | None = None,
        price_id: int | None = None,
    ) -> None:
        amount = contracts * MULTIPLIER * unit_price
        self.ledger.cash.append(
            CashLine(day, party, kind, trade_id, amount, contracts, unit_price, price_id)
        )
