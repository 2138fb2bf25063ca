"""Headless Chromium against the real `serve` process."""

from playwright.sync_api import expect

from tests.book import CLASSES, FIRMS, trade

expect.set_options(timeout=30_000)


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def shows(page, text):
    expect(page.locator("#main")).to_contain_text(text, use_inner_text=True)


def check_file(page, kind, path):
    page.get_by_label("Kind").select_option(kind)
    page.locator("[name=file]").set_input_files(path)
    expect(page.get_by_label("Underlying")).to_have_value("")
    press(page, "Check")


def right_edge(locator):
    return locator.evaluate(
        "node => { const text = new Range(); text.selectNodeContents(node);"
        " return text.getBoundingClientRect().right }"
    )


def test_a_clerk_goes_from_upload_to_statement(page, program, sign_in):
    sign_in("clerk")
    shows(page, "The book is empty")
    for kind, rows in (("classes", CLASSES), ("firms", FIRMS)):
        follow(page, "Upload a file")
        check_file(page, kind, program.file(f"{kind}.csv", *rows))
        press(page, "Load")
        shows(page, "4 added")

    percent = trade("T2", mechanism="outcry", strike="50.24%", price="7.01%")
    follow(page, "Upload a file")
    check_file(page, "trades", program.file("bad.csv", trade(quantity="ten"), percent))
    shows(page, "Faulty rows: 1")
    check_file(page, "trades", program.file("trades.csv", trade(), percent))
    press(page, "Load")
    shows(page, "Rows 1 to 2 of 2")
    heading, figure = page.locator("th.column-premium span"), page.get_by_text("2,500.00")
    assert abs(right_edge(heading) - right_edge(figure)) < 2

    page.get_by_text("filter_list", exact=True).click()
    page.locator("[name=trade_date_from]").fill("2024-06-04")
    page.get_by_role("button", name="Apply Filters").click()
    shows(page, "No row matches")

    follow(page, "Close days")
    page.get_by_label("Through").fill("2024-06-03")
    press(page, "Start the close")
    shows(page, "Some classes did not close")
    follow(page, "Dashboard")
    follow(page, "Enter it")
    page.get_by_label("Close", exact=True).fill("47.63")
    press(page, "Check")
    press(page, "Save")
    follow(page, "Close days")
    page.get_by_label("Through").fill("2024-06-03")
    press(page, "Start the close")
    shows(page, "Closed 1 class through 2024-06-03")

    follow(page, "Statements")
    # 10 × 100 × 2.50, and 10 × 100 × 3.34, which is 7.01% of 47.63.
    shows(page, "Net to pay 5,840.00")
    page.emulate_media(media="print")
    expect(page.get_by_role("link", name="Dashboard")).to_be_hidden()
    expect(page.get_by_text("FLEX statement for clearing member 001")).to_be_visible()
    page.emulate_media(media="screen")
    follow(page, "-3,340.00")
    shows(page, "7.01% of 47.63")


def test_an_official_goes_from_the_queue_to_a_nullification(page, program, sign_in):
    program.load("classes", *CLASSES)
    program.load("firms", *FIRMS)
    program.load("trades", trade("A/1 <b>", price="2.5001"), trade("T2"))
    program.run("eod", "--through", "2024-06-04")
    sign_in("official", "--classes", "IDX")

    follow(page, "Review queue")
    shows(page, "5.4(c)(4)")
    follow(page, "Nullify")
    expect(page.get_by_label("Ground")).to_have_value("5.4")
    page.get_by_label("Reason").fill("Off its increment.")
    press(page, "Nullify")
    shows(page, "A/1 <b> is nullified")
    shows(page, "No trade is waiting")

    follow(page, "Trades")
    follow(page, "T2")
    follow(page, "Nullify")
    shows(page, "2024-06-06 001 AAAA premium 2,500.00")
    page.get_by_label("Ground").select_option("6.5")
    page.get_by_label("Reason").fill("An obvious error.")
    page.get_by_role("button", name="Nullify").dblclick()
    shows(page, "T2 is nullified")
    amounts = [row["amount"] for row in program.report("cash") if row["firm"] == "AAAA"]
    assert amounts == ["-2500.00", "2500.00"]


def test_the_openapi_page_needs_no_other_server(page):
    page.goto("/api/v1/docs/")
    expect(page.get_by_text("Books a trade, or a list")).to_be_visible()
