"""The columns of each kind of file. A column with a default is optional."""

from datetime import date, datetime, time
from decimal import Decimal
from typing import Annotated, NamedTuple

from settlement.files import cells
from settlement.files.cells import ANY_DATE, DATE, EFID, SYMBOL, TIME, YES_OR_NO, one_of, text
from settlement.rules import classes
from settlement.rules.calendars import DayStatus
from settlement.rules.classes import ClassKind, PmThirdFriday
from settlement.rules.names import OSI_STRIKE_UNIT
from settlement.rules.terms import (
    Capacity,
    Effect,
    Mechanism,
    OptionType,
    Quote,
    Settlement,
    Style,
)

MOST_CONTRACTS = 999_999_999

_DOLLAR_STEP = cells.multiple_of(classes.SMALLEST_DOLLAR_INCREMENT)
_PERCENT_STEP = cells.multiple_of(classes.SMALLEST_PERCENT_INCREMENT, percent=True)
_SAM_MINIMUM = cells.whole(classes.SMALLEST_SAM_ORDER, MOST_CONTRACTS)
_ENTITLEMENT = cells.whole(0, classes.LARGEST_CROSSING_ENTITLEMENT)
_TYPE = one_of(OptionType, c=OptionType.CALL, p=OptionType.PUT)
_STYLE = one_of(Style, a=Style.AMERICAN, amer=Style.AMERICAN, e=Style.EUROPEAN, euro=Style.EUROPEAN)
_EFFECT = one_of(Effect, o=Effect.OPEN, opening=Effect.OPEN, c=Effect.CLOSE, closing=Effect.CLOSE)
_LISTED_SETTLEMENT = one_of(one for one in Settlement if not one.is_observed)

Day = Annotated[date, DATE]
OptionalDay = Annotated[date | None, DATE]
Account = Annotated[str, text(40)]
Contracts = Annotated[int, cells.whole(1, MOST_CONTRACTS)]


class ClassRow(NamedTuple):
    underlying: Annotated[str, SYMBOL]
    kind: Annotated[ClassKind, one_of(ClassKind, stock=ClassKind.EQUITY)]
    name: Annotated[str, text(200)] = ""
    price_increment: Annotated[Decimal, _DOLLAR_STEP] = classes.SMALLEST_DOLLAR_INCREMENT
    percent_increment: Annotated[Decimal, _PERCENT_STEP] = classes.SMALLEST_PERCENT_INCREMENT
    strike_increment: Annotated[Decimal | None, _DOLLAR_STEP] = None
    strike_percent_increment: Annotated[Decimal | None, _PERCENT_STEP] = None
    cash_settled: Annotated[bool, YES_OR_NO] = False
    close_decimals: Annotated[int | None, cells.whole(0, classes.MAX_CLOSE_DECIMALS)] = None
    pm_third_friday: Annotated[PmThirdFriday, one_of(PmThirdFriday)] = PmThirdFriday.ALLOWED
    cliquet_notional: Annotated[Decimal | None, cells.NOTIONAL] = None
    cliquet_return_decimals: Annotated[int | None, cells.whole(0, 10)] = None
    max_legs: Annotated[int, cells.whole(1, 10_000)] = classes.DEFAULT_MAX_LEGS
    close_alert_percent: Annotated[Decimal, _PERCENT_STEP] = classes.DEFAULT_CLOSE_ALERT_PERCENT
    aim_eligible: Annotated[bool, YES_OR_NO] = True
    sam_eligible: Annotated[bool, YES_OR_NO] = True
    sam_minimum: Annotated[int, _SAM_MINIMUM] = classes.SMALLEST_SAM_ORDER
    global_hours: Annotated[bool, YES_OR_NO] = False
    crossing_entitlement: Annotated[int, _ENTITLEMENT] = classes.LARGEST_CROSSING_ENTITLEMENT


class FirmRow(NamedTuple):
    efid: Annotated[str, EFID]
    name: Annotated[str, text(200)] = ""
    clearing_member: Annotated[str, text(20)] = ""
    flex_trader: Annotated[bool, YES_OR_NO] = True
    market_maker_classes: Annotated[str, cells.SYMBOLS] = ""


class PriceRow(NamedTuple):
    date: Annotated[date, ANY_DATE]
    close: Annotated[Decimal | None, cells.PUBLISHED_VALUE] = None
    am_value: Annotated[Decimal | None, cells.PUBLISHED_VALUE] = None
    underlying: Annotated[str, text(40), "symbol", "ticker"] = ""


class ListedRow(NamedTuple):
    underlying: Annotated[str, SYMBOL]
    type: Annotated[OptionType, _TYPE]
    style: Annotated[Style, _STYLE]
    settlement: Annotated[Settlement, _LISTED_SETTLEMENT]
    expiration: Annotated[date, DATE, "expiry", "expiration_date"]
    strike: Annotated[Decimal, cells.multiple_of(OSI_STRIKE_UNIT)]
    listed_on: Annotated[date, DATE]
    listed_at: Annotated[time | None, TIME] = None
    weekly: Annotated[bool, YES_OR_NO] = False
    symbol: Annotated[str, text(40)] = ""


class TradeRow(NamedTuple):
    trade_id: Annotated[str, text(100)]
    trade_date: Annotated[date, DATE]
    mechanism: Annotated[Mechanism, one_of(Mechanism)]
    underlying: Annotated[str, SYMBOL]
    type: Annotated[OptionType, _TYPE]
    style: Annotated[Style, _STYLE]
    settlement: Annotated[Settlement, one_of(Settlement)]
    expiration: Annotated[date, ANY_DATE, "expiry", "expiration_date"]
    strike: Annotated[Quote, cells.quote()]
    price: Annotated[Quote, cells.quote()]
    quantity: Annotated[Contracts, "qty"]
    buyer: Annotated[str, EFID]
    seller: Annotated[str, EFID]
    trade_time: Annotated[time | None, TIME] = None
    buyer_account: Account = ""
    seller_account: Account = ""
    buyer_effect: Annotated[str, _EFFECT] = ""
    seller_effect: Annotated[str, _EFFECT] = ""
    buyer_capacity: Annotated[str, one_of(Capacity)] = ""
    seller_capacity: Annotated[str, one_of(Capacity)] = ""
    observation_day: Annotated[int | None, cells.whole(1, 31)] = None
    observation_dates: Annotated[tuple[date, ...], cells.DATES] = ()
    start_date: Annotated[date | None, DATE] = None
    strategy_id: Annotated[str, text(100)] = ""
    net_price: Annotated[Quote | None, cells.quote(signed=True)] = None


class HaltRow(NamedTuple):
    underlying: Annotated[str, SYMBOL]
    start: Annotated[datetime | date, cells.MOMENT]
    end: Annotated[datetime | date | None, cells.MOMENT] = None


class CalendarRow(NamedTuple):
    date: Day
    status: Annotated[DayStatus, one_of(DayStatus)]
    announced: OptionalDay = None
    reason: Annotated[str, text(200)] = ""
