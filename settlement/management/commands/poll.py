from typing import Any

from django.utils import timezone

from flexoffice.logs import show_progress
from settlement.management.base import NEEDS_A_PERSON, FlexCommand
from settlement.reports.exceptions import close_problems
from settlement.schedule.alerts import alert_of_failure
from settlement.schedule.poll import poll
from settlement.services.retrying import DATABASE_ERRORS
from settlement.services.store import require_store
from settlement.tasks import run_close


class Command(FlexCommand):
    help = "Does what is due: loads the inbox, closes days, writes reports and alerts. For cron."
    needs_store = False

    def handle(self, **options: Any) -> None:
        show_progress()
        try:
            require_store()
        except DATABASE_ERRORS as error:
            alert_of_failure(error, timezone.localdate())
            raise
        poll(run_close)
        if any(close_problems()):
            raise SystemExit(NEEDS_A_PERSON)
