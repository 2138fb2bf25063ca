from pathlib import Path
from typing import Any

from django.core.management.base import CommandParser

from settlement.files.upload import Upload
from settlement.management.base import FlexCommand, iso_date
from settlement.management.progress import progress_bar
from settlement.services.audit import Actor
from settlement.services.loading import LOADERS, Load, load


class Command(FlexCommand):
    help = "Loads a file, all of it or none. Loading the same rows again changes nothing."

    def add_arguments(self, parser: CommandParser) -> None:
        self.parser = parser
        parser.add_argument("kind", choices=LOADERS, metavar="KIND", help=", ".join(LOADERS))
        parser.add_argument("file", type=Path, metavar="FILE", help="CSV, TSV, xlsx or xls")
        parser.add_argument(
            "--underlying", default="", metavar="SYMBOL", help="the class, if the file names none"
        )
        parser.add_argument(
            "--from", type=iso_date, dest="first", metavar="DATE", help="skip earlier prices"
        )
        parser.add_argument("--dry-run", action="store_true", help="check, but store nothing")
        parser.add_argument("--reason", default="", metavar="TEXT", help="kept in the audit trail")

    def handle(self, kind: str, file: Path, **options: Any) -> None:
        if options["first"] and kind != "prices":
            self.parser.error("--from is for prices")
        actor = Actor.at_terminal(options["reason"])
        job = Load(kind, Upload.from_path(file), actor, options["underlying"], options["first"])
        with progress_bar() as job.on_progress:
            load(job, dry_run=options["dry_run"])
        self.say(f"{'Would load' if options['dry_run'] else 'Loaded'} {job.summary()}")
        for remark in job.remarks():
            self.say(remark)
        if options["dry_run"]:
            self.say("This was a dry run: nothing changed.")
