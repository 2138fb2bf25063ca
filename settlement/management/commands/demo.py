from typing import Any

from django.conf import settings
from django.core.management.base import CommandParser

from settlement.demo import build_demo, summary
from settlement.errors import Refusal
from settlement.management import server
from settlement.management.base import FlexCommand, port_number
from settlement.management.progress import progress_bar


class Command(FlexCommand):
    help = "Makes a sample book in a store of its own, closes its days and serves it."
    needs_store = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--no-serve", action="store_true", help="stop after the summary")
        parser.add_argument("--port", type=port_number, default=8000, metavar="N")

    def handle(self, no_serve: bool, port: int, **options: Any) -> None:
        if not settings.FLEXOFFICE_DEMO:
            raise Refusal("Start the demo as 'flexoffice demo', which gives it a store of its own.")
        # Before anything is erased: a demo that is already running keeps its store.
        listening = None if no_serve else server.listen(server.LOOPBACK, port)
        with progress_bar() as advance:
            password = build_demo(advance)
        self.stdout.write(summary(password))
        self.stdout.flush()
        if listening:
            server.serve(listening, self.say)
