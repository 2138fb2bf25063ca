"""Which series the open days touch, and what they come to. Nothing here writes."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from datetime import date

from django.db.models import Q

from settlement.models import Instruction, OptionClass, Position, Series, Trade
from settlement.rules import book
from settlement.rules.calendars import Calendar, OutsideCalendar
from settlement.rules.life import Life
from settlement.rules.names import series_name
from settlement.rules.prices import Need
from settlement.rules.terms import Fill, Party, SeriesStatus
from settlement.services import bulk
from settlement.services.markets import load_markets
from settlement.services.reviews import earliest_expiration, review
from settlement.services.stored_trades import booked_fills, trades_by_class
from settlement.services.workings import Workings


def work_out_open_days(
    classes: Sequence[OptionClass], through: date
) -> Iterator[tuple[Workings, list[Need]]]:
    """Each class up to `through`, or up to the day before the first that lacks a price."""
    open_trades = Trade.objects.filter(option_class__in=classes, final=False)
    by_class = trades_by_class(open_trades.filter(trade_date__lte=through))
    since = min(one.closed_through or through for one in classes)
    markets = load_markets(classes, earliest_expiration(by_class, since))
    reviewed = review(by_class, markets, through)
    workings = {
        one.pk: Workings(one, markets[one.pk], through, reviewed.get(one.pk, [])) for one in classes
    }
    for instruction in Instruction.objects.filter(option_class__in=classes, carried_out=None):
        workings[instruction.option_class_id].instructions.append(instruction)
    due = {series.pk: series for series in _due(workings, through)}
    opened = {series.pk: series for series in _named(workings)} | due
    opened |= {series.pk: series for series in _linked_by_splits(workings, opened.values())}
    for series in opened.values():
        workings[series.option_class_id].opened[series.pk] = series
    earlier: dict[str, list[Fill]] = defaultdict(list)
    resumed = _resume(workings, [series for name, series in opened.items() if name not in due])
    from_start = {name: series.terms for name, series in opened.items() if name not in resumed}
    for fill in booked_fills(from_start):
        earlier[fill.series.underlying].append(fill)
    for underlying, one in workings.items():
        one.work_out(earlier[underlying])
        if needs := one.needs():
            one.through = _day_before(needs[0].day, one.market.calendar)
            one.trades = [t for t in one.trades if t.verdict.trade.trade_date <= one.through]
            one.work_out(earlier[underlying])
        yield one, needs


def _resume(workings: Mapping[str, Workings], only_traded: Iterable[Series]) -> Container[str]:
    """A day of trades alone pays nothing that depends on a series' past, so that is not read.

    This keeps a day's close as quick on a long history as on a short one.
    """
    resumed = {}
    for series in only_traded:
        one = workings[series.option_class_id]
        is_plain = not series.observation_dates and not one.market.splits
        if is_plain and series.status == SeriesStatus.ACTIVE and one.option_class.closed_through:
            start = book.Resumed(series.terms, one.option_class.closed_through, {})
            resumed[series.pk] = one.resumed[series.pk] = start
    names = ("series", "firm", "account", "quantity")
    for name, firm, account, held in bulk.among(Position.objects.all(), "series", resumed, names):
        resumed[name].positions[Party(firm, account)] = held
    return resumed


def _day_before(day: date, calendar: Calendar) -> date:
    try:
        return calendar.before(day)
    except OutsideCalendar:
        return date.min


def _named(workings: Mapping[str, Workings]) -> Iterator[Series]:
    """Series that the open days' trades and instructions name."""
    names = set()
    for one in workings.values():
        if one.option_class.closed_through:
            fills = (trade.verdict.fill for trade in one.trades)
            names |= {series_name(fill.series) for fill in fills if fill}
            names |= {instruction.series for instruction in one.instructions}
    yield from Series.objects.filter(pk__in=bulk.any_of(list(names)), opened=True)


def _linked_by_splits(
    workings: Mapping[str, Workings], found: Iterable[Series]
) -> Iterator[Series]:
    """A split links series of one expiration, so in a class that has split they go together."""
    expirations: dict[str, set[date]] = defaultdict(set)
    for series in found:
        expirations[series.option_class_id].add(series.expiration)
    for underlying, one in workings.items():
        if splits := [split for split in one.market.splits if split.ex_date <= one.through]:
            touched = {t.verdict.trade.terms.expiration for t in one.trades}
            wanted = Q(expiration__in=touched | expirations[underlying])
            if not one.is_closed(splits[-1].ex_date):
                wanted |= Q(expiration__gt=one.option_class.closed_through or date.min)
            yield from Series.objects.filter(wanted, option_class=underlying, opened=True)


def _due(workings: Mapping[str, Workings], through: date) -> Iterator[Series]:
    """Series that expire, are observed or become fungible on one of the open days."""
    active = Series.objects.filter(
        option_class__in=list(workings), status=SeriesStatus.ACTIVE, opened=True
    )
    next_day = next(iter(workings.values())).market.calendar.after(through)
    candidates = [
        *active.filter(expiration__lt=next_day),
        *active.exclude(observation_dates=()),
    ]
    strikes = {
        strike
        for one in workings.values()
        if (closed_through := one.option_class.closed_through)
        for strike in one.market.listings.strikes_newly_listed(
            closed_through, through, one.market.calendar
        )
    }
    for chunk in bulk.chunks(strikes, 500):
        candidates += active.filter(strike__in=chunk)
    for series in candidates:
        one = workings[series.option_class_id]
        days = Life(series.terms, one.market).scheduled_days()
        if any(day <= through and not one.is_closed(day) for day in days):
            yield series
