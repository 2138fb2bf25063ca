"""Working a class's series out from their facts. Nothing here writes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from django.db.models import Max, Min, Q

from settlement.models import Instruction, OptionClass, Series, Trade
from settlement.rules import book
from settlement.rules.calendars import Calendar, OutsideCalendar
from settlement.rules.exercise import CarriedOut, due_on
from settlement.rules.ledger import Ledger
from settlement.rules.life import Life
from settlement.rules.market import Market
from settlement.rules.names import series_name
from settlement.rules.prices import Need
from settlement.rules.terms import Fill, SeriesStatus, SeriesTerms
from settlement.services import bulk
from settlement.services.markets import load_markets
from settlement.services.reviews import Reviewed, earliest_expiration, review
from settlement.services.stored_trades import booked_fills, trades_by_class

EVERY_EXPIRATION = (date(1800, 1, 1), date(3000, 1, 1))


@dataclass(eq=False)
class Workings:
    """What one class's book should hold at the close of `through`, for the series in hand."""

    option_class: OptionClass
    market: Market
    through: date
    trades: list[Reviewed]
    opened: dict[str, Series] = field(default_factory=dict)
    """Those of the series that already have entries."""
    instructions: list[Instruction] = field(default_factory=list)
    ledgers: dict[str, Ledger] = field(default_factory=dict)
    series: list[SeriesTerms] = field(default_factory=list)

    def work_out(self, earlier: Iterable[Fill]) -> None:
        fills = [*earlier, *(one.verdict.fill for one in self.trades if one.verdict.fill)]
        ledgers = book.work_out(fills, self.market, self.through)
        self.ledgers = {name: Ledger() for name in self.opened}
        self.ledgers |= {series_name(terms): ledger for terms, ledger in ledgers.items()}
        self.series = list(ledgers)

    def carried_out(self) -> Iterator[tuple[Instruction, CarriedOut]]:
        """What became of each instruction whose day has come."""
        calendar = self.market.calendar
        for one in self.instructions:
            ledger = self.ledgers.get(one.series) or Ledger()
            if done := ledger.instructions.get(one.pk):
                yield one, done
            elif due_on(one.date, one.expiration, calendar) <= self.through:
                why = "the series has no positions"
                if ledger.state.status in (SeriesStatus.FUNGIBLE, SeriesStatus.SPLIT):
                    successor = ledger.state.listed_symbol or ledger.state.adjusted_to
                    why = f"the series' positions have moved to {successor}"
                yield one, CarriedOut(0, why)

    def needs(self) -> list[Need]:
        """The prices that the first blocked day lacks. Later days may turn out to need none."""
        needs = [one.verdict.need for one in self.trades if one.verdict.need]
        needs += [need for ledger in self.ledgers.values() for need in ledger.needs]
        first = min((need.day for need in needs), default=None)
        return [need for need in needs if need.day == first]

    def is_closed(self, day: date) -> bool:
        closed_through = self.option_class.closed_through
        return closed_through is not None and day <= closed_through

    def business_date(self, day: date) -> date:
        """An event is posted on its own day or, if that has closed, on the next open one."""
        closed_through = self.option_class.closed_through
        if closed_through and day <= closed_through:
            return self.market.calendar.after(closed_through)
        return self.market.calendar.on_or_after(day)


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
    opened = {series.pk: series for series in (*_named(workings), *_due(workings, through))}
    opened |= {series.pk: series for series in _linked_by_splits(workings, opened.values())}
    for series in opened.values():
        workings[series.option_class_id].opened[series.pk] = series
    earlier: dict[str, list[Fill]] = defaultdict(list)
    for fill in booked_fills({name: series.terms for name, series in opened.items()}):
        earlier[fill.series.underlying].append(fill)
    for underlying, one in workings.items():
        one.work_out(earlier[underlying])
        if needs := one.needs():
            one.through = _day_before(needs[0].day, one.market.calendar)
            one.trades = [t for t in one.trades if t.verdict.trade.trade_date <= one.through]
            one.work_out(earlier[underlying])
        yield one, needs


def _day_before(day: date, calendar: Calendar) -> date:
    try:
        return calendar.before(day)
    except OutsideCalendar:
        return date.min


def _with_whole_strategies(option_class: OptionClass, span: tuple[date, date]) -> tuple[date, date]:
    """Widens the expirations until no strategy has a leg inside them and another outside."""
    trades = Trade.objects.filter(option_class=option_class)
    while True:
        inside = trades.filter(expiration__range=span, strategy__isnull=False).values("strategy")
        legs = trades.filter(strategy__in=inside).aggregate(
            a=Min("expiration"), b=Max("expiration")
        )
        wider = min(span[0], legs["a"] or span[0]), max(span[1], legs["b"] or span[1])
        if wider == span:
            return span
        span = wider


def work_out_from_start(
    option_class: OptionClass, expirations: tuple[date, date], through: date | None = None
) -> Workings:
    """Every series with one of these expirations, by default up to the class's last close."""
    through = through or option_class.closed_through or date.min
    expirations = _with_whole_strategies(option_class, expirations)
    scope = Q(option_class=option_class, expiration__range=expirations)
    by_class = trades_by_class(Trade.objects.filter(scope, trade_date__lte=through))
    markets = load_markets([option_class], expirations[0])
    reviewed = review(by_class, markets, through, whole_history=True)
    workings = Workings(
        option_class, markets[option_class.pk], through, reviewed.get(option_class.pk, [])
    )
    workings.opened = {series.pk: series for series in Series.objects.filter(scope, opened=True)}
    workings.instructions = list(Instruction.objects.filter(scope))
    workings.work_out(())
    return workings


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
