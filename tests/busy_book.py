"""A book with something on every page."""

from settlement import models
from settlement.files.upload import Upload
from settlement.rules.officials import Ground, Outcome
from settlement.services import decisions, referrals, restatements
from settlement.services.loading import Load
from tests.book import STOCK, listing, trade
from tests.people import acting, user

CLOSING_ONLY = "1STK240628C00100000"
ASIAN = {"settlement": "asian", "expiration": "2025-06-03"}


def fill(book, size=1):
    """Closed through 2024-06-04, with `size` rows or more of nearly everything.

    Returns the keys that addresses need.
    """
    numbers = range(1, size + 1)
    book.load("classes", *({"underlying": f"X{n}", "kind": "equity"} for n in numbers))
    book.load("firms", *({"efid": f"F{n:03}"} for n in numbers))
    book.load("halts", *({"underlying": f"X{n}", "start": "2024-06-03"} for n in numbers))
    book.load("calendar", *({"date": f"203{n}-08-0{n}", "status": "closed"} for n in (1, 2)[:size]))
    book.closes("IDX", {"2024-06-03": "100", "2024-06-04": "101"})
    for n in numbers:
        book.closes(f"X{n}", {"2024-06-03": "10", "2024-06-04": "20"})
        book.load("splits", {"underlying": f"X{n}", "ex_date": "2024-07-01", "ratio": 2})
        _trades(book, n)
    book.eod("2024-06-04")
    book.load("listed", listing(**STOCK, listed_on="2024-06-05", listed_at="10:00"))
    for n in numbers:
        _mishaps(n)
    return {
        "cash": models.Cash.objects.filter(firm="AAAA", trade="T1").get().pk,
        "run": models.Run.objects.get().pk,
        "restatement": models.Restatement.objects.earliest("pk").pk,
        "alert": models.PriceAlert.objects.earliest("pk").pk,
        "halt": models.Halt.objects.earliest("pk").pk,
        "audit": models.AuditEntry.objects.earliest("pk").pk,
        "person": user("spare", "auditor").pk,
        "asian": models.Trade.objects.get(pk="ASIAN1").series_id,
    }


def _trades(book, n):
    own = {"buyer_account": f"A{n}", "seller_account": f"B{n}"}
    book.load(
        "trades",
        trade(f"T{n}", **own),
        trade(f"OTHER{n}", buyer="CCCC", seller="DDDD", strike=200 + n),
        trade(f"HELD{n}", price="2.5001"),
        trade(f"ASIAN{n}", **ASIAN, **own),
        trade(f"MOVED{n}", strike=300 + n, buyer="CCCC", seller="AAAA"),
        trade(f"STOCK{n}", **STOCK, **own),
        trade(f"VOID{n}", **STOCK, strike=50 + n, buyer="DDDD"),
    )
    book.load("listed", listing(strike=300 + n, listed_on="2024-06-04"))
    exercise = {"date": "2024-06-04", "action": "exercise", "quantity": 4}
    kept = {"firm": "AAAA", "account": f"A{n}", "series": CLOSING_ONLY}
    cut = {"firm": "DDDD", "account": "", "series": f"1STK240628C{50 + n:05}000"}
    book.load(
        "exercises",
        {"instruction_id": f"KEPT{n}", **exercise, **kept},
        {"instruction_id": f"CUT{n}", **exercise, **cut},
    )


def _mishaps(n):
    decisions.nullify(f"VOID{n}", Ground.OBVIOUS_ERROR, acting("official"))
    referrals.request_review(f"T{n}", "AAAA", acting("clerk"))
    referrals.recommend("HELD1", Outcome.UPHELD, acting("assistant"))
    row = {"underlying": f"X{n}", "date": "2024-06-04", "close": "11"}
    restatements.propose(Load("prices", Upload.from_rows("p.csv", [row]), acting("other", "clerk")))
    user(f"official{n}", "official")
