"""The thread, inside the server, that concludes auctions as they end. It needs no broker."""

import logging
import time
from threading import Thread

from django.db import connection

from settlement.services.auctions.concluding import conclude_due

log = logging.getLogger(__name__)

TICK_SECONDS = 0.1
RETRY_SECONDS = 1


def start_auction_clock() -> None:
    Thread(target=_tick_forever, name="auction clock", daemon=True).start()


def _tick_forever() -> None:
    while True:
        try:
            conclude_due()
            time.sleep(TICK_SECONDS)
        except Exception:
            log.exception("The auction clock will try again")
            connection.close()
            time.sleep(RETRY_SECONDS)
