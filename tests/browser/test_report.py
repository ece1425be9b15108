import re

from playwright.sync_api import expect
from pytest import approx

from peatsim import changed, load_scenario
from peatsim.policy import saving
from peatsim.policy.comparison import Comparison
from peatsim.report import brief_html
from tests.browser.hand import Hand
from tests.browser.harness import PHONE
from tests.land.maps.test_map_results import SIAK, needs_siak
from tests.plans.small_study import FILES, MAPS
from tests.report.reading import ODD_NAMES, sheets

GUIDEBOOK, FOREST = load_scenario("guidebook"), load_scenario("keep-forest")
A4_POINTS = (595, 842)
CHART_WIDTHS = "charts => charts.map(chart => chart.querySelector('.main-svg').clientWidth)"


def show(visitor, folder, brief):
    """Open a brief from disk. Gives what it asked for, and what went wrong."""
    (folder / "brief.html").write_bytes(brief)
    page, events = visitor.context.new_page(), []
    page.on("request", lambda request: events.append(request.url.rpartition("/")[2]))
    page.on("pageerror", events.append)
    page.on("console", lambda message: message.type == "error" and events.append(message.text))
    page.goto((folder / "brief.html").as_uri())
    return page, events


def test_a_brief_read_on_a_phone_prints_on_a_few_a4_pages(new_visitor, tmp_path):
    page, events = show(new_visitor(viewport=PHONE), tmp_path, brief_html(GUIDEBOOK))
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    page.evaluate(
        f"""addEventListener('beforeprint', () => {{
          window.printed = ({CHART_WIDTHS})([...document.querySelectorAll('.chart')]);
        }})"""
    )
    sizes = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True))
    assert len(sizes) in (2, 3)
    assert all(tuple(map(float, size)) == approx(A4_POINTS, abs=1) for size in sizes)
    assert page.evaluate("window.printed") == [680] * 3
    assert events == ["brief.html"] and page.locator(".modebar-btn").count() == 0


def assert_prints_whole(visitor, brief, most_pages):
    """Printed as soon as it has loaded, it has every map and chart, and a first page that fits."""
    page = visitor.context.new_page()
    page.add_init_script(
        """addEventListener('load', () => {
          window.blank = document.querySelectorAll('canvas:not([data-drawn]), .chart:empty').length;
        })"""
    )
    page.goto(brief.as_uri())
    assert len(re.findall(rb"/MediaBox", page.pdf(prefer_css_page_size=True))) <= most_pages
    assert page.evaluate("window.blank") == 0 and page.locator(".first canvas").count() == 1
    page.add_style_tag(content=".rest, footer { display: none; }")
    assert len(re.findall(rb"/MediaBox", page.pdf(prefer_css_page_size=True))) == 1


def test_a_crowded_first_page_stays_one_page(new_visitor, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, data in FILES.items():
        (tmp_path / name).write_bytes(data)
    plans = "--plan best --plan rewet-idle --set target_pct=99 --set forest_loss_pct_yr=2"
    assert cli("landscape", *f"{MAPS} {plans} --set years=6 --lang id -o b.html".split()).code == 0
    assert_prints_whole(new_visitor(viewport=PHONE), tmp_path / "b.html", 5)


@needs_siak
def test_three_plans_on_a_real_district_print_on_five_pages(new_visitor, cli, tmp_path):
    files = {
        "cover": "Landcover2017_clip.tif",
        "peat": "Peattypedepth_clip.tif",
        "elevation": "DTM_metres_clip.tif",
        "cover-legend": "cover_legend.csv",
        "peat-legend": "peat_legend.csv",
    }
    flags = [f"--{flag}={SIAK / name}" for flag, name in files.items()]
    flags += [f"--plan={plan}" for plan in ("rewet-idle", "limit-40cm", "retire-deep-peat")]
    assert cli("landscape", *flags, "--lang=id", "-o", tmp_path / "b.html").code == 0
    assert_prints_whole(new_visitor(), tmp_path / "b.html", 5)


def test_a_downloaded_brief_keeps_names_as_text_and_its_link_leads_back(new_visitor, tmp_path):
    alternatives = tuple(changed(FOREST, {"name": name}) for name in ODD_NAMES[:4])
    token = saving.to_token(Comparison(GUIDEBOOK, alternatives))
    visitor = new_visitor().open("compare", c=token, lang="id").click("Simpan", "button")
    book = sheets(visitor.download("Buku kerja Excel"))
    assert [row["Skenario"] for row in book["Total"][1:]] == list(ODD_NAMES[:4])

    page, events = show(visitor, tmp_path, visitor.download("Ringkasan siap cetak"))
    assert page.locator(".headline dd").first.inner_text() == "11,2 juta t"
    legend = page.locator(".chart").first.locator(".legendtext").all_text_contents()
    assert legend[1:] == list(ODD_NAMES[:4]) and events == ["brief.html"]
    with page.expect_download() as saved:
        page.get_by_role("link", name="Simpan masukan").click()
    assert saving.from_toml(saved.value.path().read_bytes()).alternatives == alternatives

    other = new_visitor()
    other.page.goto(page.locator("a.link").get_attribute("href"))
    assert "11,2 juta t" in other.settle().text and "=1+1" in other.text


def test_a_downloaded_simulator_works_on_a_phone_with_no_server(new_visitor, tmp_path):
    visitor = new_visitor().open().click("Save and share", "button")
    saved = visitor.download("Simulator to take home")
    phone = new_visitor(viewport=PHONE, has_touch=True, is_mobile=True, offline=True)
    page, events = show(phone, tmp_path, saved)
    answer, chart = page.locator(".headline dd").first, page.locator("#chart")
    expect(chart).to_contain_text("+5.73")
    for part in (answer, *page.get_by_role("slider").all(), chart):
        expect(part).to_be_in_viewport(ratio=1)

    def step(label, key, times):
        for _ in range(times):
            page.get_by_role("slider", name=label).press(key)

    # 10 cm add 955,500 t. Five years fewer: 1,337,700 t less oxidation, 176,160 t less growth.
    step("Drainage depth", "ArrowRight", 2)
    expect(answer).to_have_text("12.2 Mt CO₂")
    step("Rotation", "ArrowLeft", 1)
    expect(answer).to_have_text("11.0 Mt CO₂")
    step("Area", "Home", 1)
    expect(answer).to_have_text("1,840 t CO₂")
    # 0.637 × 70 cm × 20 years.
    expect(chart).to_contain_text("+892")

    page.get_by_role("button", name="Subsidence").click()
    Hand(page, "Drainage depth", touch=True).grab().move(0.8).move(1)
    expect(page.get_by_text("at 150 cm it is extrapolated")).to_be_visible()
    expect(chart).to_contain_text("Before your changes")
    page.get_by_role("button", name="Back to the start").click()
    expect(answer).to_have_text("11.2 Mt CO₂")
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    assert events == ["brief.html"]
