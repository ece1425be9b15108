import re

from peatsim.i18n import use_language
from peatsim.lessons.glossary import TERMS, search
from tests.catalogues import ROOT


def test_an_empty_search_lists_every_term_by_the_alphabet():
    names = [TERMS[key].name.casefold() for key in search(" ")]
    assert len(names) == len(TERMS) and names[:3] == ["5% test", "90% range", "additionality"]


def test_a_name_comes_before_a_mention():
    assert search("OXIDATION")[0] == "oxidation" and "subsidence" in search("OXIDATION")


def test_plain_typing_finds_subscripts_and_signs_are_not_patterns():
    assert search("co2e")[0] == "co2e"
    assert search("redd+") == ["redd", "frl", "vm0007"] and search(".*") == []


def test_indonesian_readers_find_a_term_by_either_name():
    with use_language("id"):
        assert search("bobot isi")[0] == search("bulk density")[0] == "bulk_density"


def test_every_term_that_a_page_asks_for_exists():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "peatsim/ui").rglob("*.py"))
    asked = set(re.findall(r'"(\w+)"', "".join(re.findall(r"term_help\(([^()\[]*)\)", source))))
    assert asked and asked <= set(TERMS)
