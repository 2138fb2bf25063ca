"""Faults found in reviewing the speed refactor."""

from contextlib import suppress

import pytest

from settlement.errors import Refusal
from settlement.models import PositionMove
from settlement.services.decisions import uphold
from settlement.services.verification import verify
from tests.book import STOCK, listing, trade
from tests.people import acting


@pytest.mark.parametrize("closed_before_the_split", [True, False])
def test_a_split_posts_one_move_for_each_holder_however_days_are_closed(
    book, closed_before_the_split
):
    """Two for one: AAAA's 10 at 100 leave for 50, and its 10 at 200 arrive as 20. That is +10."""
    book.load("trades", trade("T1", **STOCK), trade("T2", **STOCK, strike="200"))
    book.load("splits", {"underlying": "STK", "ex_date": "2024-06-05", "ratio": 2})
    if closed_before_the_split:
        book.eod("2024-06-04")
    book.eod("2024-06-05")
    moves = PositionMove.objects.filter(series="1STK240628C00100000", kind="split", firm="AAAA")
    assert list(moves.values_list("quantity", flat=True)) == [10]


def test_a_transfer_that_a_late_closure_moves_to_an_open_day_is_posted_at_its_close(book):
    """Listed on a day that proves to be no business day, the series is fungible from the next."""
    book.load("trades", trade())
    book.load("listed", listing(listed_on="2024-06-10"))
    book.eod("2024-06-10")
    book.load("calendar", {"date": "2024-06-10", "status": "closed", "announced": "2024-06-10"})
    book.eod("2024-06-11")
    assert book.table("series", "status") == [("fungible",)]
    assert verify() == []


def test_a_change_of_kind_never_books_two_settlements_under_one_name(book):
    """Cash and p.m. share a root digit. The change may be refused, or one trade held."""
    book.load("classes", {"underlying": "ETF", "kind": "etf"})
    book.load("trades", trade("T1", underlying="ETF", settlement="cash"))
    uphold("T1", acting("official"))
    with suppress(Refusal):
        book.load("classes", {"underlying": "ETF", "kind": "narrow_index"})
    book.load("trades", trade("T2", underlying="ETF", quantity=3))
    book.eod("2024-06-03")
    trades = book.table("trades", "status", "quantity")
    booked = sum(int(quantity) for status, quantity in trades if status == "booked")
    assert book.totals("positions", "quantity", "firm") == {"AAAA": booked, "BBBB": -booked}
    assert verify() == []
