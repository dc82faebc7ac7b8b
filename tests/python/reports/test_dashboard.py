"""The dashboard, as a browser shows it."""

import shutil
from datetime import date
from decimal import Decimal

import duckdb
import pytest
from harness import CALLS_HEADER, call, small_company
from reports.awkward import CUSTOMERS

from access_rating.errors import RatingError
from access_rating.reports import dashboard
from access_rating.workspace import Workspace


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "Chromium is not on PATH"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def show(browser):
    """Gives a function that opens a workspace's dashboard. The page must load nothing else, and raise no error."""
    page, requests, errors = browser.new_page(viewport={"width": 1320, "height": 900}), [], []
    page.route("http*://**", lambda route: route.abort())
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))

    def open_page(workspace):
        path = dashboard.write_dashboard(workspace)
        assert path == workspace.published / "dashboard.html"
        page.goto(path.as_uri(), wait_until="networkidle")
        return page

    yield open_page
    page.close()
    assert [url for url in requests if not url.startswith("data:")][1:] == []
    assert errors == []


def text_of(page):
    """What is drawn, in lower case and with no spaces: a chart may wrap a line, or split a figure from its sign."""
    drawn = "texts => texts.filter(text => text.getBoundingClientRect().width).map(text => text.textContent)"
    return squeezed("".join(page.eval_on_selector_all("svg text", drawn)))


def squeezed(text):
    return "".join(text.lower().split())


def assert_shows(page, *expected):
    text = text_of(page)
    assert [each for each in expected if squeezed(each) not in text] == []


def test_without_dbt_charts_the_error_says_what_to_install(monkeypatch, tmp_path):
    monkeypatch.setattr(dashboard, "find_spec", lambda name: None)
    with pytest.raises(RatingError, match=r'pip install "\.\[dashboard\]"'):
        dashboard.write_dashboard(Workspace(tmp_path))


@pytest.mark.browser
def test_the_sample_shows_every_topic_and_its_tables_turn_pages(show, sample, published_copy):
    page = show(published_copy(sample))
    [(revenue,)] = sample.query("select sum(amount) from fct_charges where usage_month = ?", date(2014, 12, 1))
    assert_shows(
        page,
        f"${Decimal(revenue):,.2f} Revenue December 2014",
        *("Revenue by month and rate basis", "Minutes by month and rate basis", "What VoIP rating costs"),
        *("Unidentified minutes against the floor", "Over the floor", "PIU by carrier", "PVU by carrier"),
        *("Review 2014-05", "unknown CIC"),
    )
    assert squeezed("13\u201321 / 21") not in text_of(page)
    page.locator("svg text:visible", has_text="\u203a").last.click(force=True)
    assert_shows(page, "13\u201321 / 21")


@pytest.mark.browser
def test_adjustments_are_listed_and_names_stay_text(show, billed):
    page = show(billed)
    assert_shows(page, "$11.00 Pending adjustments", "Jan 2012 to Feb 2012 factor posted", "closed through Mar 2012")
    assert_shows(page, *(name.replace("\x07", "") for _, _, name in CUSTOMERS))
    assert page.evaluate("window.hacked") is None
    assert page.locator("a[href]").count() == 0


@pytest.mark.browser
def test_names_that_look_like_numbers_are_not_formatted(show, billed):
    with duckdb.connect(billed.database) as marts:
        marts.execute("update dim_customers set customer_name = cics")
    assert_shows(show(billed), "Carrier 0101", "Carrier 0808")


@pytest.mark.browser
def test_a_workspace_that_was_never_run_says_so(show, tmp_path):
    assert_shows(show(Workspace(tmp_path)), "This workspace has not been run")


@pytest.mark.browser
def test_a_workspace_with_no_calls_says_so(show, site):
    small_company(site).do("run")
    page = show(Workspace.open(site.root))
    assert_shows(page, "No rated calls yet")
    assert "revenue" not in text_of(page)


@pytest.mark.browser
@pytest.mark.parametrize("has_rates", [True, False])
def test_two_carriers_and_one_month(show, site, has_rates):
    small_company(site).write("cdrs/calls.csv", CALLS_HEADER, call("2012-01-10"), call("2012-01-11", 500, "0202", ""))
    if not has_rates:
        (site.root / "seeds" / "rates.csv").unlink()
    site.do("run")
    page = show(Workspace.open(site.root))
    assert_shows(page, "1,500 Minutes January 2012", "Alder", "Birch", "Minutes by month")
    assert (squeezed("No revenue to show") in text_of(page)) != has_rates
    assert (squeezed("Revenue by month") in text_of(page)) == has_rates


@pytest.mark.browser
def test_three_hundred_carriers_make_a_page_of_the_usual_length(show, site):
    cics = [f"{number:04}" for number in range(1, 301)]
    small_company(site)
    site.write("seeds/customers.csv", "cic,customer_id,customer_name", *(f"{c},c{c},Carrier {c} Telecom" for c in cics))
    site.write(
        "seeds/company_factors.csv", "tariff_id,service,effective_date,pvu_pct", "nh_access,terminating,2012-01-01,9"
    )
    calls = [
        call(f"2012-{month:02}-10", minutes, cic, calling)
        for cic in cics
        for month in range(1, 13)
        for minutes, calling in ((int(cic) * 10, "6035550142"), (400, "2125550142"), (150, ""))
    ]
    site.write("cdrs/calls.csv", CALLS_HEADER, *calls)
    site.do("run")
    page = show(Workspace.open(site.root))
    assert_shows(page, "Carrier 0300 Telecom", "Carrier 0001 Telecom")
    assert page.evaluate("document.documentElement.scrollHeight") < 4000
