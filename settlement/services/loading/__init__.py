"""Loading a file: all of it, or none."""

from collections.abc import Callable

from django.db import transaction

from settlement.services import audit
from settlement.services.loading.calendar import load_calendar, load_halts
from settlement.services.loading.classes import load_classes, load_firms
from settlement.services.loading.job import Load
from settlement.services.loading.listed import load_listed
from settlement.services.loading.prices import load_prices
from settlement.services.loading.trades import load_trades
from settlement.services.locks import lock_facts

__all__ = ["LOADERS", "Load", "load"]

LOADERS: dict[str, Callable[[Load], None]] = {
    "classes": load_classes,
    "firms": load_firms,
    "prices": load_prices,
    "listed": load_listed,
    "trades": load_trades,
    "halts": load_halts,
    "calendar": load_calendar,
}


@transaction.atomic
def load(job: Load, *, dry_run: bool = False) -> Load:
    """A dry run does all the same work, and then rolls it back."""
    job.underlying = job.underlying.strip().upper()
    lock_facts()
    LOADERS[job.kind](job)
    if job.added or job.changed:
        counts = {"added": job.added, "changed": job.changed, "unchanged": job.unchanged}
        after = {**counts, "source": job.source.pk, "sha256": job.source.sha256}
        audit.record(job.actor, f"load {job.kind}", job.upload.name, after=after)
    transaction.set_rollback(dry_run)
    return job
