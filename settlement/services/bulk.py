"""Reading and writing many rows without building a model for each, which is ten times slower.

Values are converted a column at a time, and each distinct value only once.
"""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import islice, repeat
from operator import is_, itemgetter, ne
from typing import Any, TypeVar

from django.core.exceptions import EmptyResultSet
from django.db import connection
from django.db.models import Field, JSONField, Model, QuerySet
from django.db.models.expressions import RawSQL

from settlement.models.fields import DatesField, ExactField

T = TypeVar("T")
Row = tuple[Any, ...]
Converter = Callable[[Any], object]

# Well inside the oldest SQLite's limit on parameters.
_IN_CLAUSE = 900
_BATCH = 5_000
_ROWS_A_STATEMENT = 250


def chunks(items: Iterable[T], size: int = _IN_CLAUSE) -> Iterator[list[T]]:
    remaining = iter(items)
    while chunk := list(islice(remaining, size)):
        yield chunk


def any_of(values: Sequence[Any]) -> Any:
    """For an `__in` lookup over any number of texts or whole numbers, sent as one parameter."""
    if not values:
        return []
    if connection.vendor == "postgresql":
        kind = "bigint" if isinstance(values[0], int) else "text"
        return RawSQL(f"SELECT unnest(%s::{kind}[])", [list(values)])
    return RawSQL("SELECT value FROM json_each(%s)", [json.dumps(values)])


def among(
    rows: QuerySet[Any], key: str, values: Iterable[object], names: Sequence[str]
) -> Iterator[Row]:
    """The named columns of the rows whose `key` is one of the values."""
    for chunk in chunks(values, 10 * _BATCH):
        yield from zip(*columns(rows.filter(**{f"{key}__in": any_of(chunk)}), names), strict=True)


def columns(rows: QuerySet[Any], names: Sequence[str]) -> list[Sequence[Any]]:
    """As `values_list`, but turned on its side. Equal values are one object, so change none."""
    compiler = rows.values_list(*names).query.get_compiler(connection=connection)
    try:
        sql, parameters = compiler.as_sql()
    except EmptyResultSet:
        return [() for _ in names]
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        found: list[Sequence[Any]] = list(zip(*cursor.fetchall(), strict=True)) or [
            () for _ in names
        ]
    selected = [expression for expression, *_ in compiler.select[: len(names)]]
    for index, (converters, expression) in compiler.get_converters(selected).items():
        found[index] = list(map(cache(partial(_read, converters, expression)), found[index]))
    return found[: len(names)]


def _read(converters: Sequence[Callable[..., Any]], expression: Any, value: Any) -> Any:
    for convert in converters:
        value = convert(value, expression, connection)
    return value


def insert(model: type[Model], names: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    for batch in _prepared(_fields(model, names), rows):
        # A column that is all null is left out: binding a null costs more than binding a text.
        given = {field: its for field, its in batch.items() if its.count(None) < len(its)}
        target = f"{model._meta.db_table} ({', '.join(map(_quoted, given))})"
        if connection.vendor != "postgresql":
            _execute_with_values(f"INSERT INTO {target} VALUES {{}}", list(given.values()))
            continue
        with (
            connection.wrap_database_errors,
            connection.cursor() as cursor,
            cursor.copy(f"COPY {target} FROM STDIN") as copy,
        ):
            for row in zip(*given.values(), strict=True):
                copy.write_row(row)


def update(model: type[Model], names: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Each row holds the new values and then the primary key."""
    *fields, key = everything = _fields(model, [*names, model._meta.pk.name])
    table, aliases = model._meta.db_table, [f"column{n + 1}" for n in range(len(everything))]
    pairs = zip(map(_quoted, fields), aliases, strict=False)
    start = f"UPDATE {table} SET {', '.join(f'{name} = given.{alias}' for name, alias in pairs)}"
    where = f"WHERE {table}.{_quoted(key)} = given.{aliases[-1]}"
    for batch in _prepared(everything, rows):
        if connection.vendor != "postgresql":
            _execute_with_values(
                f"{start} FROM (VALUES {{}}) AS given {where}", list(batch.values())
            )
            continue
        arrays = ", ".join(f"%s::{field.db_type(connection)}[]" for field in everything)
        with connection.cursor() as cursor:
            cursor.execute(
                f"{start} FROM unnest({arrays}) AS given({', '.join(aliases)}) {where}",
                [list(column) for column in batch.values()],
            )


def _execute_with_values(statement: str, batch: Sequence[Sequence[object]]) -> None:
    """Many rows to a statement, since SQLite opens every index afresh for each statement."""
    width = len(batch)
    flat: list[object] = [None] * (width * len(batch[0]))
    for index, column in enumerate(batch):
        flat[index::width] = column
    marks, size = f"({','.join('?' * width)})", width * _ROWS_A_STATEMENT
    with connection.wrap_database_errors, connection.cursor():
        for start in range(0, len(flat), size):
            values = flat[start : start + size]
            sql = statement.format(",".join([marks] * (len(values) // width)))
            connection.connection.execute(sql, values)


def update_changed(
    model: type[Model], names: Sequence[str], rows: Iterable[tuple[object, Row, Row]]
) -> None:
    """Each row is a key, the old values and the new. A column left alone spares its indexes."""
    alike: dict[tuple[bool, ...], list[Row]] = defaultdict(list)
    for key, old, new in rows:
        alike[tuple(map(ne, old, new))].append((*new, key))
    for differs, its in alike.items():
        if changed := [index for index, flag in enumerate(differs) if flag]:
            update(model, [names[index] for index in changed], map(itemgetter(*changed, -1), its))


def _fields(model: type[Model], names: Sequence[str]) -> list[Field[Any, Any]]:
    by_name = {field.name: field for field in model._meta.fields}
    return [by_name[name] for name in names]


def _quoted(field: Field[Any, Any]) -> str:
    return f'"{field.column}"'


def _prepared(
    fields: Sequence[Field[Any, Any]], rows: Iterable[Sequence[object]]
) -> Iterator[dict[Field[Any, Any], Sequence[object]]]:
    for batch in chunks(rows, _BATCH):
        yield {
            field: _converted(field, column)
            for field, column in zip(fields, zip(*batch, strict=True), strict=True)
        }


def _converted(field: Field[Any, Any], column: Sequence[object]) -> Sequence[object]:
    convert = _converter(field)
    if convert is None:
        return column
    if column[0] is column[-1] and all(map(is_, column, repeat(column[0]))):
        return [convert(column[0])] * len(column)
    return list(map(convert, column))


def _converter(field: Field[Any, Any]) -> Converter | None:
    """The drivers are slow to adapt anything but plain texts and numbers."""
    if isinstance(field, JSONField):
        return _json
    if isinstance(field, ExactField):
        # Amounts are too often different for a cache to pay.
        return field.get_prep_value
    if isinstance(field, DatesField):
        return cache(field.get_prep_value)
    if field.choices or field.get_internal_type() in ("DateField", "TimeField"):
        return cache(lambda value: None if value is None else str(value))
    if field.get_internal_type() == "BooleanField" and connection.vendor == "sqlite":
        return int
    return None


def _json(value: object) -> str | None:
    return None if value is None else "[]" if value == () else json.dumps(value)
