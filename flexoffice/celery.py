"""The Celery app. Start a worker with `celery -A flexoffice worker`."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "flexoffice.settings")
app = Celery("flexoffice")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks(["settlement"])
