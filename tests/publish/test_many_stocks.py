"""The front page and sidebar of a book of many stocks, from made-up result files."""

import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from publish.test_managers_pages import fit, section  # noqa: F401
from sardina.publish import html, overview, site
from sardina.publish.extensions.large_books import sidebar

PRESSURES = [0.9, 10.5, 2.0, 0.25, 1200.0, 1.5, 0.5, 0.6, 0.7, 0.8, 3.0]


def contents(stocks, years):
    reports = [
        {"file": f"{path}/index", "sections": [{"file": f"{path}/cmsy", "title": "<CMSY>"}]}
        for path in (f"stocks/s{i}/{year}" for i in range(stocks) for year in years)
    ]
    manual = {"caption": "Manual", "chapters": [{"file": "manual/commands"}]}
    parts = [{"caption": "Stocks", "chapters": reports}, manual]
    return {"parts": parts, "all_stocks": "All", "most_listed": 12}


def links(book, page):
    return re.findall(r'href="(.*?)"', sidebar(book, page, str, str))


def test_a_small_book_lists_every_page():
    assert len(links(contents(6, [2019, 2020]), "index")) == 6 * 2 * 2 + 1
    assert "&lt;CMSY&gt;" in sidebar(contents(1, [2020]), "index", str, str)


def test_a_large_book_lists_only_the_years_of_the_stock_being_read():
    book = contents(100, [2019, 2020])
    own = [f"stocks/s1/{year}/{page}" for year in (2019, 2020) for page in ("index", "cmsy")]
    assert links(book, "stocks/s1/2019/cmsy") == ["index", *own, "manual/commands"]
    assert links(book, "manual/commands") == ["index", "manual/commands"]


@pytest.fixture
def stocks(section):  # noqa: F811
    return [
        section("bahía", asap=fit(), failed=["asap"]),
        section("stuck", asap=fit(passed=False)),
        *(section(f"s{i}", asap=fit(f=f)) for i, f in enumerate(PRESSURES)),
    ]


def test_failures_and_rejected_fits_come_before_the_table(stocks):
    opening = overview.stocks_overview(stocks)[0].partition("{div} stocks")[0]
    failed, rejected = opening.split("{dropdown} ")[1:]
    assert re.findall(r"\(/(.*?)\)", failed) == ["stocks/bahía/2010/asap"]
    assert re.findall(r"\(/(.*?)\)", rejected) == ["stocks/stuck/2010/asap"]
    assert "dropdown" not in overview.stocks_overview(stocks[2:])[0]


def test_the_table_sorts_and_filters_offline(stocks, tmp_path, monkeypatch):
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    if chromium is None:
        pytest.skip("Chromium is not on the PATH")
    results = {result.task: result for one in stocks for result in one.results}
    plans = [type(s.plan)(s.plan.stock, (s.results[0].task,), {}, ()) for s in stocks]
    monkeypatch.setattr(site, "chapter_page", site.failure_page)  # they have no notebooks
    html.render(site.site_files(plans, results), tmp_path / "html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport={"width": 375, "height": 740}, offline=True)
        page.goto((tmp_path / "html/index.html").as_uri())

        def shown():
            cells = page.locator("div.stocks tbody tr:visible td:first-child").all_inner_texts()
            return [cell.strip() for cell in cells]

        rising = [f"s{PRESSURES.index(f)}" for f in sorted(PRESSURES)]
        for order in (rising, rising[::-1]):
            page.get_by_role("button", name="F/Fmsy").click()
            assert shown() == [*order, "bahía", "stuck"]
        for choice, names in (("not passed", ["stuck"]), ("run failed", ["bahía"])):
            page.locator(".stock-filter select").last.select_option(choice)
            assert shown() == names
        page.locator(".stock-filter select").last.select_option("")
        page.get_by_label("Find a stock").fill("BAHIA")
        assert shown() == ["bahía"]
        assert page.evaluate("document.documentElement.scrollWidth") <= 375
        page.locator("div.stocks tbody tr:visible a").click()
        page.wait_for_url("**/stocks/**")
        assert page.locator("nav.bd-docs-nav a[href*='/s1/']").count() == 0
        assert page.locator("nav.bd-docs-nav details[open] a").count() == 2
        browser.close()
