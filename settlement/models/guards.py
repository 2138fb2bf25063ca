"""Triggers by which the database itself refuses to change or delete a fact or an entry."""

from collections.abc import Iterator
from typing import Any, ClassVar

from django.apps import apps
from django.db import DEFAULT_DB_ALIAS, connections, models, transaction

MESSAGE = "flexoffice never changes or deletes a record"


class Permanent(models.Model):
    """A row that can be added, but never changed or deleted."""

    derived_fields: ClassVar[tuple[str, ...]] = ()
    """The exceptions: columns that only hold a result worked out from the facts."""

    class Meta:
        abstract = True


def permanent_models() -> list[type[Permanent]]:
    return [model for model in apps.get_models() if issubclass(model, Permanent)]


def install_guards(using: str = DEFAULT_DB_ALIAS, **_: Any) -> None:
    """Runs after every migration, because SQLite drops a table's triggers when it alters it."""
    connection = connections[using]
    statements = _postgresql if connection.vendor == "postgresql" else _sqlite
    with transaction.atomic(using), connection.cursor() as cursor:
        for model in permanent_models():
            table = model._meta.db_table
            if table not in connection.introspection.table_names(cursor):
                continue
            present = {
                c.name for c in connection.introspection.get_table_description(cursor, table)
            }
            columns = ", ".join(
                f'"{field.column}"'
                for field in model._meta.fields
                if field.column in present and field.name not in model.derived_fields
            )
            for statement in statements(table, columns):
                cursor.execute(statement)


def _sqlite(table: str, columns: str) -> Iterator[str]:
    for name, event in (("update", f"UPDATE OF {columns}"), ("delete", "DELETE")):
        yield f"DROP TRIGGER IF EXISTS {table}_no_{name}"
        yield (
            f"CREATE TRIGGER {table}_no_{name} BEFORE {event} ON {table} "
            f"BEGIN SELECT RAISE(ABORT, '{MESSAGE} of {table}'); END"
        )


def _postgresql(table: str, columns: str) -> Iterator[str]:
    yield (
        "CREATE OR REPLACE FUNCTION settlement_refuse() RETURNS trigger LANGUAGE plpgsql AS $$ "
        f"BEGIN RAISE EXCEPTION USING MESSAGE = '{MESSAGE} of ' || TG_TABLE_NAME, "
        "ERRCODE = 'integrity_constraint_violation'; END $$"
    )
    for name, event, scope in (
        ("update", f"UPDATE OF {columns}", "ROW"),
        ("delete", "DELETE", "ROW"),
        ("truncate", "TRUNCATE", "STATEMENT"),
    ):
        yield (
            f"CREATE OR REPLACE TRIGGER {table}_no_{name} BEFORE {event} ON {table} "
            f"FOR EACH {scope} EXECUTE FUNCTION settlement_refuse()"
        )
