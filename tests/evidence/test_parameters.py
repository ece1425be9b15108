import importlib
import pkgutil

import pytest

import peatsim
from peatsim.definitions.provenance import Figure
from peatsim.definitions.spec import Section
from peatsim.evidence.parameters import entries, search, table
from peatsim.i18n import use_language


def declared(value):
    """The label of each sourced figure in a module's constant or class."""
    if isinstance(value, Figure):
        yield value.label
    elif isinstance(value, type) and issubclass(value, Section):
        yield from (spec.label for spec in value.specs().values() if spec.status)
    elif isinstance(value, dict | tuple | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from declared(item)


def test_no_sourced_figure_of_any_module_is_left_out():
    names = [found.name for found in pkgutil.walk_packages(peatsim.__path__, "peatsim.")]
    packages = (
        "definitions",
        "methods",
        "scenario",
        "model",
        "accounts",
        "simulation",
        "field",
        "policy",
    )
    modules = [importlib.import_module(name) for name in names if name.split(".")[1] in packages]
    labels = {label for module in modules for label in declared(list(vars(module).values()))}
    assert len(labels) > 100
    # This one has no value until the user gives it.
    assert labels - {entry.figure.label for entry in entries()} == {"Drainage depth when measured"}


def test_each_has_a_topic_and_a_source_and_is_listed_once():
    assert [one for one in entries() if not (one.topic and one.figure.source)] == []
    named = [(one.figure.label, one.figure.source) for one in entries()]
    assert len(set(named)) == len(named)


@pytest.mark.parametrize(
    ("language", "query"),
    [
        ("en", "TIER oil palm"),
        ("en", "ipcc_oil_palm"),
        ("id", "tier sawit"),
        ("id", "tier oil palm"),
    ],
)
def test_search_finds_the_tier_1_factor_with_its_interval(language, query):
    with use_language(language):
        found = search(query)
    row = {header: values[0] for header, values in table(found).items()}
    assert len(found) == 1
    assert (row["Value"], row["Unit"], row["Status"]) == (11, "t C/ha/yr", "second-hand")
    assert (row["Low end of the 95% interval"], row["High end of the 95% interval"]) == (5.6, 17)


def test_search_ignores_accents_and_subscripts_and_reads_no_patterns():
    assert search("wosten") == search("Wösten") != []
    assert search("ch4") == search("CH₄") != []
    assert search(".*") == [] and search(" ") == list(entries())
