"""Auctions on the real server, on Monday 2024-06-03 whatever today is."""

import json
import time
from collections import Counter
from decimal import Decimal
from urllib.request import Request, urlopen

import pytest

from tests.auctions.conftest import SERIES, order


class Desk:
    """A firm's trader, over HTTP."""

    def __init__(self, program, firm):
        program.run("user", "add", firm.lower(), "--role", "trader", "--firm", firm)
        self.token = program.run("user", "token", firm.lower()).stdout.strip()

    def call(self, server, route, body=None, method=None):
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"}
        data = body and json.dumps(body).encode()
        with urlopen(Request(f"{server}/api/v1/{route}", data, headers, method=method)) as answer:
            return json.load(answer)

    def offer(self, server, number, quantity, price, capacity="M"):
        body = {"side": "sell", "capacity": capacity, "price": price, "quantity": quantity}
        self.call(server, f"auctions/{number}/responses/r/", body, "PUT")

    def kinds(self, server):
        return [event["kind"] for event in self.call(server, "feed/")["events"]]


@pytest.fixture
def desks(program):
    program.travel("2024-06-03T10:00-04:00")
    program.set_up().run("open", "IDX")
    return [Desk(program, firm) for firm in ("AAAA", "BBBB", "CCCC")]


def wait_for_trades(program):
    """Reads the store and not the server, so that no request can be what concludes the auction."""
    deadline = time.monotonic() + 120
    while not (trades := program.report("trades")):
        assert time.monotonic() < deadline, "the auction did not conclude"
        time.sleep(1)
    return trades


def test_a_percentage_aim_concludes_by_itself_and_settles_at_the_close(program, desks):
    broker, maker, customer = desks
    aim = order(mechanism="aim", series=SERIES | {"strike": "100%"}, price="2.5%", seconds=15)
    aim |= {"account": "CLIENT", "contras": [{"capacity": "F", "account": "HOUSE"}]}
    with program.serving() as server:
        broker.call(server, "auctions/", aim | {"auto_match_limit": "2.4%"})
        [notice] = maker.call(server, "feed/")["events"]
        assert "price" not in notice["body"]
        maker.offer(server, notice["body"]["auction_id"], 20, "2.45%")
        customer.offer(server, notice["body"]["auction_id"], 10, "2.5%", "C")
        assert {row["status"] for row in wait_for_trades(program)} == {"pending"}
        assert maker.kinds(server) == ["aim_notice", "response", "fill", "ended"]

    program.travel("2024-06-03T18:00-04:00")
    program.load("prices", {"underlying": "IDX", "date": "2024-06-03", "close": "5283.40"})
    program.run("eod")
    cash = Counter()
    for row in program.report("cash"):
        cash[row["firm"], row["account"]] += Decimal(row["amount"])
    # Of 5,283.40, 2.45% is 129.4433, which rounds to 129.443, and 2.5% is 132.085.
    # At 2.45% BBBB sells 20 and the house matches it: 20 × 12,944.30 = 258,886 each.
    # At 2.5% the customer sells 10 for 132,085, and the house the last 50 for 660,425.
    assert cash == {
        ("AAAA", "CLIENT"): -1_310_282,
        ("AAAA", "HOUSE"): 919_311,
        ("BBBB", ""): 258_886,
        ("CCCC", ""): 132_085,
    }


def test_a_killed_server_loses_nothing_and_concludes_once(program, desks):
    broker, early, late = desks
    with program.serving() as server:
        number = broker.call(server, "auctions/", order(seconds=300))["auction_id"]
        early.offer(server, number, 30, "1.10")
        program.server.kill()

    program.travel("2024-06-03T10:02-04:00")
    with program.serving() as server:
        assert broker.call(server, f"auctions/{number}/")["phase"] == "running"
        late.offer(server, number, 90, "1.20")
        program.server.kill()

    # The auction ends while no server runs. The first to start concludes it, and no other does.
    for minute in (10, 11):
        program.travel(f"2024-06-03T10:{minute}-04:00")
        with program.serving() as server:
            wait_for_trades(program)
            kinds = broker.kinds(server)
            program.server.kill()
        assert kinds == ["accepted", "electronic_notice", "fill", "fill", "ended"]
    sold = [(t["seller"], t["quantity"], Decimal(t["price"])) for t in program.report("trades")]
    assert sorted(sold) == [("BBBB", "30", Decimal("1.10")), ("CCCC", "70", Decimal("1.20"))]
