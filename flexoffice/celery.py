"""The Celery app. See docs/operations.md for starting a worker and the beat."""

import os
import sys
from typing import Any

from celery import Celery, signals
from django.conf import settings

from flexoffice.broker import broker_fault
from flexoffice.logs import show_progress

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "flexoffice.settings")
# A worker serves no page, and Django's checks would import the whole admin.
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")
app = Celery("flexoffice")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["settlement"])


@signals.setup_logging.connect
def _keep_our_logging(**_: Any) -> None:
    """Listening to this signal stops Celery from replacing Django's logging with its own."""
    show_progress()


@signals.celeryd_init.connect
@signals.beat_init.connect
def _require_broker(**_: Any) -> None:
    """Celery would guess at a missing URL, and try a wrong one for ever."""
    if not settings.CELERY_BROKER_URL:
        sys.exit("Set CELERY_BROKER_URL. Without a broker, run 'flexoffice poll' from cron.")
    if fault := broker_fault():
        sys.exit(fault)
