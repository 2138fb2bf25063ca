"""The words of a FLEX trade: its terms as agreed, and the series that they resolve to."""

import re
from datetime import date, time
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from settlement.rules.money import plain

# Leaves a 64-bit count of cents room for many such trades to be added up.
LARGEST_AMOUNT = Decimal(10**15)
LARGEST_PERCENT = 10_000


class Word(StrEnum):
    """One of a fixed set of words, as files and reports spell it."""

    @property
    def label(self) -> str:
        return _LABELS.get(self.value) or self.value.replace("_", " ").capitalize()


_LABELS = {
    "am": "A.M.",
    "pm": "P.M.",
    "aim": "AIM",
    "sam": "SAM",
    "etf": "ETF",
    "api": "API",
    "outcry": "Open outcry",
    "am_value": "A.M. settlement value",
    "closing_only": "Closing-only",
}


class OptionType(Word):
    CALL = "call"
    PUT = "put"


class Style(Word):
    AMERICAN = "american"
    EUROPEAN = "european"


class Settlement(Word):
    PHYSICAL = "physical"
    CASH = "cash"
    AM = "am"
    PM = "pm"
    ASIAN = "asian"
    CLIQUET = "cliquet"

    @property
    def is_observed(self) -> bool:
        return self in ("asian", "cliquet")


class Mechanism(Word):
    ELECTRONIC = "electronic"
    OUTCRY = "outcry"
    AIM = "aim"
    SAM = "sam"


class Effect(Word):
    OPEN = "open"
    CLOSE = "close"


def marked_closing(buyer_effect: str, seller_effect: str) -> bool:
    return buyer_effect == seller_effect == Effect.CLOSE


class Capacity(Word):
    PRIORITY_CUSTOMER = "C"
    PROFESSIONAL = "U"
    FIRM = "F"
    BROKER_DEALER = "B"
    JOINT_BACK_OFFICE = "J"
    MARKET_MAKER = "M"
    AWAY_MARKET_MAKER = "N"
    AFFILIATE = "L"


class TradeStatus(Word):
    PENDING = "pending"
    BOOKED = "booked"
    HELD = "held"
    NULLIFIED = "nullified"


class SeriesStatus(Word):
    ACTIVE = "active"
    CLOSING_ONLY = "closing_only"
    FUNGIBLE = "fungible"
    EXPIRED = "expired"
    SPLIT = "split"
    # A correction has taken away every trade that the series had.
    VOID = "void"


class Quote(NamedTuple):
    """A strike or price as agreed: dollars, or a percentage of the trade date's close."""

    value: Decimal
    is_percent: bool = False

    def __str__(self) -> str:
        return f"{plain(self.value, 0)}%" if self.is_percent else plain(self.value)


class Party(NamedTuple):
    """Who holds a position."""

    firm: str
    account: str = ""

    def __str__(self) -> str:
        return f"{self.firm}/{self.account}" if self.account else self.firm


class Terms(NamedTuple):
    """The terms of Rule 4.21(b), as the trader gave them."""

    underlying: str
    type: OptionType
    style: Style
    settlement: Settlement
    expiration: date
    strike: Quote
    observation_day: int | None = None
    observation_dates: tuple[date, ...] = ()
    start_date: date | None = None


class SeriesTerms(NamedTuple):
    """What makes one series differ from another. A Cliquet's strike is its monthly cap."""

    underlying: str
    type: OptionType
    style: Style
    settlement: Settlement
    expiration: date
    strike: Decimal
    observation_dates: tuple[date, ...] = ()
    start_date: date | None = None


class Leg(NamedTuple):
    """A trade's place in a strategy."""

    strategy_id: str
    number: int
    net_price: Quote | None = None


class AgreedTrade(NamedTuple):
    trade_id: str
    trade_date: date
    mechanism: Mechanism
    terms: Terms
    price: Quote
    quantity: int
    buyer: Party
    seller: Party
    trade_time: time | None = None
    marked_closing: bool = False
    """Both sides are marked `close`."""
    leg: Leg | None = None
    priority_fault: str = ""

    @property
    def is_percent(self) -> bool:
        return self.terms.strike.is_percent or self.price.is_percent

    @property
    def clock(self) -> time:
        """A trade with no time counts as later than anything else on its day."""
        return time.max if self.trade_time is None else self.trade_time


class Fill(NamedTuple):
    """A booked trade, as its series sees it."""

    trade_id: str
    trade_date: date
    series: SeriesTerms
    price: Decimal
    quantity: int
    buyer: Party
    seller: Party


_DIGITS = re.compile(r"\d+")


def natural_order(text: str) -> str:
    """A sort key that puts T2 before T10."""
    return _DIGITS.sub(lambda digits: digits[0].zfill(20), text)
