import json
import re
from urllib.parse import unquote_to_bytes

import numpy as np
import pytest
from hypothesis import given, settings
from plotly.offline import get_plotlyjs

from peatsim import Scenario, __version__, changed, load_scenario
from peatsim.accounts.terms import Terms
from peatsim.i18n import use_language
from peatsim.policy import saving
from peatsim.policy.comparison import Comparison
from peatsim.report import about, brief_html
from peatsim.scenario import files, links
from peatsim.scenario.presets import PRESETS
from tests.catalogues import catalogue_entries
from tests.report.reading import ODD_NAMES, Brief
from tests.strategies import scenarios

GUIDEBOOK, FOREST, LIMIT = map(load_scenario, ("guidebook", "keep-forest", "limit-40cm"))


def read(subject, *address):
    return Brief(brief_html(subject, *address))


def saved_inputs(brief):
    return unquote_to_bytes(brief.links[-1].partition(",")[2])


def test_the_guidebook_brief_has_every_part():
    brief = read(GUIDEBOOK, "http://127.0.0.1:8600")
    for part in (
        "11.2 Mt CO₂",
        "2,202,000 + 4,181,756 + 5,733,000 − 880,800",
        "Drainage depth (cm)\n60",
        "Year 1: 30 cm deep, on 100% of the area",
        "Agus F, Hairiah K, Mulyani A. 2011",
        f"peatsim {__version__}",
    ):
        assert part in brief.text
    assert len(brief.figures) == 3
    assert brief.links[0].startswith("http://127.0.0.1:8600/?s=")
    assert links.from_link(brief.links[0]) == files.from_toml(saved_inputs(brief)) == GUIDEBOOK


def test_a_comparison_leads_with_the_alternative_that_avoids_most():
    comparison = Comparison(GUIDEBOOK, (LIMIT, FOREST), Terms(carbon_price_usd_tco2e=7.5))
    brief = read(comparison)
    assert re.findall("“(.*)” avoids (.*) of CO₂", brief.text) == [("Keep the forest", "11.2 Mt")]
    # No fire, and 20 cm less drainage: 4,181,756 + 0.637 × 20 × 150,000 t.
    chosen = Brief(brief_html(comparison, shown=1)).first_page
    assert (
        "“Oil palm at the 40 cm limit” avoids 6.09 Mt" in chosen and "6.09 Mt" in brief.first_page
    )
    assert ["Drainage depth (cm)", "60", "40", "0"] in brief.rows
    assert "Set by the user: Carbon price 7.5 USD/t CO₂e." in brief.text
    assert saving.from_link(brief.links[0]) == saving.from_toml(saved_inputs(brief)) == comparison


def test_a_projects_first_page_says_what_to_do_who_pays_and_each_doubt_once():
    site = {"land_use": "shrub", "area_ha": 100, "years": 10, "peat.drained_years_ago": 20}
    idle = Scenario(land_use="shrub", drainage_depth_cm=50, vegetation_age_years=20)
    wet = {"name": "Dams", "changes": [{"year": 1, "drainage_depth_cm": 10}]}
    terms = Terms(restoration_usd_ha=1000, running_usd_ha_yr=0)
    brief = read(Comparison(changed(idle, site), (changed(idle, site | wet),), terms))
    # 0.637 × 40 cm × 10 years, and 1,000 USD, on each of 100 ha.
    for words in (
        "Avoided CO₂ 25,500 t",
        "What to do From year 1: water at 10 cm",
        "Who pays? Whoever funds it pays 100,000 USD.",
        "Is it bankable?",
        "The largest doubt Method.",
    ):
        assert words in brief.first_page
    assert "Published methods give" not in brief.text and brief.text.count("is extrapolated") == 1


def test_a_project_that_breaks_a_rule_is_not_advised_and_does_not_lead():
    bare = changed(load_scenario("degraded"), {"land_use": "bare_ground"})
    palms = {"year": 1, "land_use": "oil_palm", "drainage_depth_cm": 30}
    unlawful, slight = (
        changed(bare, {"name": name, "changes": [change]})
        for name, change in (("Palms", palms), ("Slight", {"year": 45, "drainage_depth_cm": 0}))
    )
    comparison = Comparison(bare, (unlawful, slight))
    assert comparison.outcomes[1].avoided_tco2 > comparison.outcomes[2].avoided_tco2
    assert "“Slight” avoids" in read(comparison).first_page
    assert "(not advised)" in Brief(brief_html(comparison, shown=1)).first_page


def test_untouched_forest_gets_no_empty_charts():
    brief = read(FOREST)
    assert "neither emit nor take up" in brief.text and len(brief.figures) == 1


def test_another_site_is_flagged_and_never_subtracted():
    text = read(Comparison(GUIDEBOOK, (changed(FOREST, {"area_ha": 500}),))).text
    assert "so it is not subtracted" in text and "500" in text and "avoids" not in text


def test_only_a_changed_coefficient_is_listed():
    text = read(changed(GUIDEBOOK, {"parameters.root_respiration_share": 0.2})).text
    assert "Set by the user: Share of CO₂ from roots 0.2." in text
    assert "Set by the user" not in read(GUIDEBOOK).text


def test_it_holds_plotly_once_and_points_nowhere_else():
    data = brief_html(Comparison(GUIDEBOOK, (FOREST,)))
    brief = Brief(data)
    assert data.decode().count(get_plotlyjs()[:2000]) == 1
    fetched = [one.get("src") or one.get("href") for tag, one in brief.tags if tag != "a"]
    assert set(fetched) == {None, "data:,"}
    assert {figure["config"]["showSendToCloud"] for figure in brief.figures} == {False}


def test_names_stay_text():
    alternatives = tuple(changed(LIMIT, {"name": name}) for name in ODD_NAMES)
    brief = read(Comparison(changed(GUIDEBOOK, {"name": "</title><u>"}), alternatives))
    assert brief.texts[0] == "Alternatives to “</title><u>” · peatsim"
    assert {row[0] for row in brief.rows if row} >= set(ODD_NAMES)
    tags = [tag for tag, _attributes in brief.tags]
    assert not {"i", "u", "img"} & set(tags) and tags.count("b") == 1
    legend = [trace["name"] for trace in brief.figures[0]["data"]]
    assert "&lt;b&gt;x&lt;/b&gt;" in legend and "<" not in "".join(legend)


@pytest.mark.parametrize("keys", [["degraded"], ["guidebook", "keep-forest", "rewetting"]])
def test_an_indonesian_brief_holds_no_english(keys):
    first, *others = map(load_scenario, keys)
    with use_language("id"):
        brief = read(Comparison(first, tuple(others)) if others else first)
    everything = brief.text + json.dumps([one["data"] for one in brief.figures], ensure_ascii=False)
    english = [
        piece
        for _file, entry in catalogue_entries()
        if isinstance(entry.id, str)
        for piece in re.split(r"\{.*?\}", entry.id)
        if len(piece) > 14 and piece not in entry.string and piece in everything
    ]
    # Citations and the titles of publications are not translated.
    assert [piece for piece in english if not re.search(r"\d{4}|Wetlands", piece)] == []
    assert "6.000" in brief.text and "6,000" not in brief.text
    assert {figure["layout"]["separators"] for figure in brief.figures} == {",."}
    assert ("html", {"lang": "id"}) in brief.tags and brief.links[0].endswith("lang=id")


def test_inputs_too_many_for_a_link_travel_as_a_file():
    def cored(seed):
        rows = np.random.default_rng(seed).uniform((1, 0.05, 40), (3, 0.2, 60), (200, 3)).tolist()
        keys = ("thickness_cm", "bulk_density_t_m3", "carbon_pct")
        return changed(LIMIT, {"peat.layers": [dict(zip(keys, row, strict=True)) for row in rows]})

    comparison = Comparison(cored(1), (cored(2), cored(3)))
    brief = read(comparison)
    assert "too many for a link" in brief.text
    assert len(brief.links) == 1 and saving.from_toml(saved_inputs(brief)) == comparison


@pytest.mark.parametrize("key", PRESETS)
def test_every_preset_is_reproduced_by_its_link(key):
    assert links.from_link(read(load_scenario(key)).links[0]) == load_scenario(key)


@settings(max_examples=6)
@given(scenarios())
def test_any_scenario_reads_cleanly(scenario):
    for subject in (scenario, Comparison(scenario, (changed(scenario, {"drainage_depth_cm": 0}),))):
        assert not re.search(
            r"\b(nan|inf|None)\b", read(subject).text.replace(scenario.name or "\0", "")
        )


@pytest.mark.parametrize(("rules", "other"), [("vm0007", "VM0033"), ("vm0033", "VM0007")])
def test_the_sources_name_the_rules_that_were_used(rules, other):
    listed = " ".join(about.sources(Terms(rules=rules)))
    assert f"Verra {rules.upper()}" in listed and other not in listed
