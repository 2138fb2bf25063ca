"""The reference book gives the same reports however its files are saved."""

import csv
import re
from datetime import date, time

from django.db import transaction

from settlement.files.upload import Upload
from tests.files.saving import delimited, xlsx

_NUMBER = re.compile(r"(0|[1-9]\d*)(\.\d+)?%?")


def typed(text):
    """What Excel makes of a cell as it is typed."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return date.fromisoformat(text)
    if re.fullmatch(r"\d\d:\d\d(:\d\d)?", text):
        return time.fromisoformat(text)
    if _NUMBER.fullmatch(text):
        return (float(text[:-1]) / 100, "0.00%") if text.endswith("%") else float(text)
    return text


def with_decimal_comma(text):
    return text.replace(".", ",") if _NUMBER.fullmatch(text) else text


FORMS = {
    "xlsx": lambda rows: xlsx([map(typed, row) for row in rows]),
    "UTF-16 with tabs": lambda rows: delimited(rows, "\t", "\r\n").encode("utf-16"),
    "semicolons": lambda rows: delimited([map(with_decimal_comma, r) for r in rows], ";").encode(),
}


@transaction.atomic
def reports(book, example, save=None):
    steps = (example / "README.md").read_text()
    for kind, name, underlying in re.findall(r"load (\w+) (\S+)(?: --underlying (\w+))?", steps):
        content = (example / name).read_bytes()
        if save:
            content = save(list(csv.reader(content.decode().splitlines())))
        book.load_upload(kind, Upload(name, content), underlying=underlying)
    book.eod(re.search(r"--through (\S+)", steps)[1])
    found = book.everything()
    transaction.set_rollback(True)
    return found


def test_every_form_gives_the_reports_of_the_plain_files(empty_book, shared):
    plain = reports(empty_book, shared / "example")
    assert plain["cash"]
    for form, save in FORMS.items():
        assert reports(empty_book, shared / "example", save) == plain, form
