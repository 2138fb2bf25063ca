"""The Celery app. See docs/operations.md for starting a worker and the beat."""

import os
from typing import Any

from celery import Celery, signals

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
