"""Recording who did what."""

import getpass
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from settlement.models import AuditEntry, Door
from settlement.rules.money import plain

Values = Mapping[str, object]


class Actor(NamedTuple):
    name: str
    door: Door
    reason: str = ""

    @classmethod
    def at_terminal(cls, reason: str = "") -> "Actor":
        try:
            name = getpass.getuser()
        except (KeyError, OSError):
            name = "unknown"
        return cls(name, Door.COMMAND, reason)


def entry(
    actor: Actor, action: str, subject: object, before: Values | None, after: Values | None
) -> AuditEntry:
    return AuditEntry(
        actor=actor.name,
        door=actor.door,
        reason=actor.reason,
        action=action,
        subject=str(subject),
        before=before and {name: _stored(value) for name, value in before.items()},
        after=after and {name: _stored(value) for name, value in after.items()},
    )


def record(
    actor: Actor,
    action: str,
    subject: object,
    *,
    before: Values | None = None,
    after: Values | None = None,
) -> None:
    entry(actor, action, subject, before, after).save()


def _stored(value: object) -> object:
    if isinstance(value, Decimal):
        return plain(value)
    return value if value is None or isinstance(value, bool | int | list) else str(value)
