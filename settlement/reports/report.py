"""What a report is: named columns over rows that a date can narrow."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from operator import attrgetter
from typing import Any

from django.db.models import QuerySet

Value = str | int | Decimal | date | datetime | time | None
Getter = str | Callable[[Any], Value]
"""An attribute's name, or a function of the row."""


@dataclass(frozen=True)
class Report:
    name: str
    select: Callable[[date | None], Iterable[Any]]
    columns: Mapping[str, Getter]

    def rows(self, selected: Iterable[Any]) -> Iterator[list[Value]]:
        getters = [attrgetter(g) if isinstance(g, str) else g for g in self.columns.values()]
        for row in selected.iterator() if isinstance(selected, QuerySet) else selected:
            yield [get(row) for get in getters]


def named(*names: str) -> dict[str, Getter]:
    """Columns that show the attribute of the same name."""
    return {name: name for name in names}


def on(rows: QuerySet[Any, Any], field: str, day: date | None) -> QuerySet[Any, Any]:
    return rows.filter(**{field: day}) if day else rows
