"""The tables. Facts and entries are `Permanent`; the rest hold settings or worked-out results."""

from settlement.models.audit import AuditEntry, Door, Source
from settlement.models.classes import Firm, FormerSettings, OptionClass
from settlement.models.entries import (
    Cash,
    Delivery,
    Fixing,
    Observation,
    PositionMove,
    SeriesState,
    Transfer,
)
from settlement.models.market import CalendarDay, Halt, Listing, Price, stored_calendar
from settlement.models.runs import Close, Correction, MissingPrice, Progress, Run, RunClass
from settlement.models.series import Position, Series
from settlement.models.trades import Strategy, Trade

__all__ = [
    "AuditEntry", "CalendarDay", "Cash", "Close", "Correction", "Delivery", "Door", "Firm",
    "Fixing", "FormerSettings", "Halt", "Listing", "MissingPrice", "Observation", "OptionClass",
    "Position", "PositionMove", "Price", "Progress", "Run", "RunClass", "Series", "SeriesState",
    "Source", "Strategy", "Trade", "Transfer", "stored_calendar",
]  # fmt: skip
