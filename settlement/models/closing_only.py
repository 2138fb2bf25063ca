"""Which series are closing-only right now (Rule 4.22(b))."""

from django.db.models import F, Q
from django.utils import timezone

from settlement.models.market import Listing, stored_calendar
from settlement.models.series import Series
from settlement.rules.listings import Listings
from settlement.rules.terms import SeriesStatus, Style


def closing_only_series() -> dict[str, Listing]:
    """By name, each with the listing that was added during its class's current day."""
    now, calendar = timezone.localtime(), stored_calendar()
    still_open = Q(option_class__closed_through=None) | Q(
        listed_on__gt=F("option_class__closed_through")
    )
    added = Listing.objects.filter(still_open, style=Style.AMERICAN, listed_at__isnull=False)
    found = {}
    for listing in added.filter(listed_on__lte=now.date()).select_related("option_class"):
        closed_through = listing.option_class.closed_through
        is_current = not closed_through or listing.listed_on == calendar.after(closed_through)
        started = listing.listed.start <= (now.date(), now.time())
        if not started or not (is_current or listing.listed_on == now.date()):
            continue
        for series in Series.objects.filter(
            option_class=listing.option_class,
            status=SeriesStatus.ACTIVE,
            settlement=listing.settlement,
            strike=listing.strike,
        ):
            if Listings([listing.listed]).matching(series.terms, calendar):
                found[series.pk] = listing
    return found
