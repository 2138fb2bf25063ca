"""Telling an operator, once, that something needs them."""

import logging
from collections.abc import Mapping
from datetime import date
from hashlib import sha256
from pathlib import Path

from django.conf import settings
from django.core.mail import send_mail
from django.utils import timezone

from settlement.models import OptionClass
from settlement.reports.exceptions import close_problems
from settlement.reports.lateness import lateness

log = logging.getLogger(__name__)


def alert_if_needed() -> None:
    """A failure is reported at once; a wait, only when the set time has passed."""
    late = lateness(timezone.now())
    problems = {}
    for item in close_problems():
        if item.kind == "failed_close" or late.is_overdue:
            problems[f"{item.kind} {item.underlying} {item.date} {item.message[:40]}"] = (
                f"{item.underlying}: {item.message}"
            )
    if late.is_overdue and not problems:
        behind = OptionClass.objects.exclude(closed_through__gte=late.day).count()
        problems[f"late {late.day}"] = (
            f"{behind:,} classes have not closed {late.day}. Check the workers and the inbox."
        )
    send_once("The close needs attention", problems)


def alert_of_failure(error: Exception, today: date) -> None:
    send_once("The scheduled job failed", {f"{today} {type(error).__name__}": f"{error}"})


def send_once(subject: str, problems: Mapping[str, str]) -> None:
    """What has been sent is marked on disk, which still works when the database does not."""
    sent: Path = settings.FLEXOFFICE_HOME / "alerts"
    marks = {sent / sha256(key.encode()).hexdigest()[:32]: text for key, text in problems.items()}
    new = {mark: text for mark, text in marks.items() if not mark.exists()}
    if not new:
        return
    body = "\n".join(new.values())
    log.warning("%s: %s", subject, body)
    if settings.FLEXOFFICE_ALERT_TO:
        try:
            send_mail(f"[flexoffice] {subject}", body, None, settings.FLEXOFFICE_ALERT_TO)
        except OSError as error:
            log.error("The alert could not be sent, and will be tried again: %s", error)
            return
    sent.mkdir(parents=True, exist_ok=True)
    for mark, text in new.items():
        mark.write_text(text)
