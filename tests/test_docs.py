import re
from urllib.parse import unquote

import pytest

from peatsim import simulate
from peatsim.plans import plan_files
from peatsim.plans.ready import Lever
from peatsim.plans.settings import Trend
from peatsim.scenario import files
from peatsim.scenario.presets import PRESETS
from tests.catalogues import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
USING = (ROOT / "docs/using.md").read_text("utf-8")
REFERENCE = (ROOT / "docs/reference.md").read_text("utf-8")


def example_file(version_key):
    return re.search(f"```toml\n({version_key} = .*?)```", REFERENCE, re.DOTALL)[1].encode()


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text("utf-8"), flags=re.DOTALL)


def anchors(page):
    """The page's headings as GitHub names them: lower case, no punctuation, hyphens for spaces."""
    headings = re.findall(r"^#+ (.+)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", one.lower()).replace(" ", "-") for one in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_to_a_section_lead_to_a_heading(page):
    links = re.findall(r"\]\((?!http)([^)#]*)#([^)]*)\)", prose(page))
    astray = [
        f"{target}#{section}"
        for target, section in links
        if unquote(section) not in anchors(page.parent / (target or page.name))
    ]
    assert astray == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_manual_names_every_key_of_a_plan_and_its_example_opens():
    plan = plan_files.from_toml(example_file("plan_version"))
    keys = [*Lever, *Trend.model_fields, *type(plan.measures[0]).model_fields]
    assert [key for key in keys if f"`{key}`" not in REFERENCE] == []


def test_the_manual_names_every_preset_and_json_key():
    printed = simulate(files.from_toml(example_file("format_version"))).to_dict()
    keys = [*printed, *printed["totals"], *printed["thresholds"], *printed["yearly"][0]]
    assert [key for key in PRESETS if f"`{key}`" not in USING] == []
    assert [key for key in keys if f"`{key}`" not in REFERENCE] == []
