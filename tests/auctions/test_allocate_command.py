import json

AIM = {
    "id": "a1", "mechanism": "aim", "side": "buy", "quantity": 100, "price": "1.20",
    "firm": "INIT", "auto_match_limit": "1.10",
    "responses": [{"id": "r1", "firm": "AAAA", "capacity": "M", "price": 1.19, "quantity": 30}],
}  # fmt: skip
OUTCRY = {
    "id": "o1", "mechanism": "outcry", "side": "sell", "quantity": 100, "price": "2.55%",
    "firm": "INIT", "cross": {"firm": "XXXX"}, "crossing_entitlement": 20,
    "responses": [
        {"id": "m", "firm": "AAAA", "capacity": "M", "price": "2.55%", "quantity": 90},
        {"id": "c", "firm": "BBBB", "capacity": "C", "price": "2.55%", "quantity": 50},
    ],
}  # fmt: skip


def allocate(program, auctions, *options, status=0):
    path = program.folder / "auctions.json"
    path.write_text(json.dumps(auctions))
    return program.run("allocate", path, *options, status=status)


def test_it_needs_no_store_and_makes_none(program):
    heading, *rows = allocate(program, [AIM, OUTCRY]).stdout.splitlines()
    assert heading == "auction,contra,firm,price,quantity"
    assert sorted(rows) == [
        "a1,initiator,INIT,1.19,30",
        "a1,initiator,INIT,1.20,40",
        "a1,r1,AAAA,1.19,30",
        # The customer's 50, then 20% of the other 50 to the cross, and the rest to the crowd.
        "o1,c,BBBB,2.55%,50",
        "o1,initiator,XXXX,2.55%,10",
        "o1,m,AAAA,2.55%,40",
    ]
    assert not list(program.folder.rglob("*.sqlite3"))


def test_steps_name_the_paragraph(program):
    assert "INIT,1.19,30,5.73(e)(3)" in allocate(program, [AIM], "--steps").stdout


def test_a_faulty_auction_is_named_and_none_is_allocated(program):
    done = allocate(program, [AIM, AIM | {"quantity": "many"}], status=1)
    assert done.stdout == ""
    assert "auctions[1].quantity" in done.stderr
