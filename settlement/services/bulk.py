"""Reading and writing many rows without building a model for each, which is ten times slower."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any, TypeVar

from django.db import connection
from django.db.models import Field, JSONField, Model, QuerySet

from settlement.models.fields import DatesField, ExactField

T = TypeVar("T")
Converter = Callable[[Any], object]

# Well inside the oldest SQLite's limit on parameters.
_IN_CLAUSE = 900
_BATCH = 10_000


def chunks(items: Iterable[T], size: int = _IN_CLAUSE) -> Iterator[list[T]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk


def among(
    rows: QuerySet[Any], key: str, values: Iterable[object], names: Sequence[str]
) -> Iterator[tuple[Any, ...]]:
    """The named columns of the rows whose `key` is one of any number of values."""
    for chunk in chunks(values):
        yield from rows.filter(**{f"{key}__in": chunk}).values_list(*names)


def insert(model: type[Model], names: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    fields = _fields(model, names)
    target = f"{model._meta.db_table} ({', '.join(_quoted(field) for field in fields)})"
    for batch in _prepared(fields, rows):
        with connection.cursor() as cursor, connection.wrap_database_errors:
            if connection.vendor == "postgresql":
                with cursor.copy(f"COPY {target} FROM STDIN") as copy:
                    for row in batch:
                        copy.write_row(row)
            else:
                marks = ", ".join("?" * len(fields))
                connection.connection.executemany(f"INSERT INTO {target} VALUES ({marks})", batch)


def update(model: type[Model], names: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Each row holds the new values and then the primary key."""
    *fields, key = everything = _fields(model, [*names, model._meta.pk.name])
    assignments = ", ".join(f"{_quoted(field)} = %s" for field in fields)
    statement = f"UPDATE {model._meta.db_table} SET {assignments} WHERE {_quoted(key)} = %s"
    for batch in _prepared(everything, rows):
        with connection.cursor() as cursor:
            cursor.executemany(statement, batch)


def _fields(model: type[Model], names: Sequence[str]) -> list[Field[Any, Any]]:
    by_name = {field.name: field for field in model._meta.fields}
    return [by_name[name] for name in names]


def _quoted(field: Field[Any, Any]) -> str:
    return f'"{field.column}"'


def _prepared(
    fields: Sequence[Field[Any, Any]], rows: Iterable[Sequence[object]]
) -> Iterator[list[tuple[Any, ...]]]:
    converters = [_converter(field) for field in fields]
    for batch in chunks(rows, _BATCH):
        columns = (
            map(convert, column) if convert else column
            for convert, column in zip(converters, zip(*batch, strict=True), strict=True)
        )
        yield list(zip(*columns, strict=True))


def _converter(field: Field[Any, Any]) -> Converter | None:
    if isinstance(field, JSONField):
        return lambda value: None if value is None else json.dumps(value) if value else "[]"
    if isinstance(field, ExactField | DatesField):
        return lru_cache(maxsize=1 << 12, typed=True)(field.get_prep_value)
    if field.choices or field.get_internal_type() in ("DateField", "TimeField"):
        return lru_cache(maxsize=None)(lambda value: None if value is None else str(value))
    return None
