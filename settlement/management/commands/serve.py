from typing import Any

from django.core.management.base import CommandParser

from settlement.management import server
from settlement.management.base import FlexCommand, port_number


class Command(FlexCommand):
    help = "Serves the web admin."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=port_number, default=8000, metavar="N")
        parser.add_argument("--host", default=server.LOOPBACK, help="the address to listen on")

    def handle(self, host: str, port: int, **options: Any) -> None:
        server.serve(server.listen(host, port), self.say)
