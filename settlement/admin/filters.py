"""Lists' filters. A value that cannot be read is refused, never passed over."""

from datetime import date, datetime, time
from typing import Any

from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import DateTimeField, QuerySet
from django.http import HttpRequest
from django.utils import timezone
from unfold.contrib.filters.admin import RangeDateFilter, TextFilter
from unfold.utils import parse_date_str


def exactly(title: str, *fields: str) -> type[TextFilter]:
    """A filter that is typed: a drop-down of a thousand classes would be slow and no easier."""

    def queryset(self: Any, request: HttpRequest, rows: QuerySet[Any]) -> QuerySet[Any]:
        if not self.value():
            return rows
        text = self.value().strip()
        found = rows.none()
        for field in fields:
            found |= rows.filter(**{f"{field}__in": {text, text.upper()}})
        return found

    members = {"title": title, "parameter_name": title.replace(" ", "_"), "queryset": queryset}
    return type("Exactly", (TextFilter,), members)


class DateRange(RangeDateFilter):
    """Takes in the whole of both days. The theme's own drops a date that it cannot read."""

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        for end, lookup, clock in (("from", "gte", time.min), ("to", "lte", time.max)):
            if text := self.used_parameters.get(f"{self.parameter_name}_{end}"):
                bound = self._bound(str(text), clock)
                queryset = queryset.filter(**{f"{self.parameter_name}__{lookup}": bound})
        return queryset

    def _bound(self, text: str, clock: time) -> date:
        day = parse_date_str(text.strip())
        if day is None:
            raise IncorrectLookupParameters
        if isinstance(self.field, DateTimeField):
            return timezone.make_aware(datetime.combine(day, clock))
        return day
