"""No flag or setting of ``peatsim landscape`` is accepted and then ignored.

``tests/cli/test_map_flags.py`` tries those that answer questions about maps, on maps.
"""

import inspect
import json
from types import SimpleNamespace

import pytest

from peatsim.api.landscape_json import document as json_of
from peatsim.api.landscapes import Request, run_study
from peatsim.cli.landscape import landscape
from peatsim.cli.map_options import MapFlags
from peatsim.land.strata_reading import StrataOptions
from peatsim.plans.ready import Lever
from peatsim.plans.settings import INPUTS, Settings
from tests.plans.small_study import MAPS
from tests.plans.test_saved_study import STUDY

NO_EFFECT, EITHER = "no effect", "Give either"
NOT_RUN = SimpleNamespace(document=[])
FOR_MAPS = inspect.signature(MapFlags).parameters
# By parameter: a use that cannot apply, and what is said of it for a table, a study and maps.
IDLE = {
    "file": ("land.csv", "unexpected", "unexpected", EITHER),
    "plans": ("--plan no-clearing " * 9, *["at most 8"] * 3),
    "settings": ("--set sea_level_rise_mm_yr=5", *[NO_EFFECT] * 3),
    "outputs": ("-o a.pdf", *["end its name"] * 3),
    "land_use": ("--land-use Kebun=rubber", *[NO_EFFECT] * 3),
    "wells": ("--wells none.csv", "need a map", *["cannot be opened"] * 2),
    "well_places": ("--well-places places.csv", *["need their readings"] * 3),
    "cores": ("--cores land.csv", *["In the cores"] * 3),
    "read": ("--read cores.sheet=Lab", *[NO_EFFECT] * 3),
    "positive": ("--positive up", *[NO_EFFECT] * 3),
    "sensor_depth_cm": ("--sensor-depth-cm 100", *[NO_EFFECT] * 3),
    "zero_height_cm": ("--zero-height-cm 20", *[NO_EFFECT] * 3),
    "sheet": ("--sheet Data", "sheet", NO_EFFECT, NO_EFFECT),
    "header_row": ("--header-row 9", "Row 9", NO_EFFECT, NO_EFFECT),
    "column": ("--column well=Name", "well", NO_EFFECT, NO_EFFECT),
    "unit": ("--unit height=cm", "not used", NO_EFFECT, "not a choice"),
    "where": ("--where Plot=North", "no column", NO_EFFECT, "names no attribute"),
    "decimal": ("--decimal star", "star", NO_EFFECT, NO_EFFECT),
    "date_order": ("--date-order dmy", "date", NO_EFFECT, NO_EFFECT),
    "separator": ("--separator ;", "Area", NO_EFFECT, NO_EFFECT),
    "encoding": ("--encoding morse", "morse", NO_EFFECT, NO_EFFECT),
}
SOURCES = ("land.csv", f"'{STUDY}'", MAPS)


def test_every_flag_is_tried():
    flags = set(inspect.signature(landscape).parameters)
    assert flags - {*IDLE, *FOR_MAPS} == {"as_json", "lang"}


@pytest.mark.parametrize("source", range(3), ids=["table", "study", "maps"])
@pytest.mark.parametrize("name", IDLE)
def test_a_flag_that_cannot_apply_is_refused_or_gets_a_notice(command, name, source):
    flags, *said = IDLE[name]
    ran = command(f"{SOURCES[source]} {flags} --set years=1 --json")
    told = ran.err if ran.code == 2 else " ".join(json.loads(ran.out)["notices"])
    assert said[source] in told and (ran.code == 2 or "effect" in told or "not used" in told)


@pytest.mark.parametrize("source", SOURCES[:2], ids=["table", "study"])
def test_every_flag_for_maps_is_refused_beside_a_file(command, source):
    for name, parameter in FOR_MAPS.items():
        value = {False: "", None: "cover=0" if "list" in str(parameter.annotation) else "0"}
        refused = command(f"{source} --{name.replace('_', '-')} {value[parameter.default]}")
        assert EITHER in refused.err, name


def test_a_study_with_no_map_refuses_wells_and_files_for_a_gis(command, folder):
    command("land.csv --set years=1 -o s.toml")
    assert "need a map" in command("s.toml --wells wells.csv --well-places places.csv").err
    assert "needs maps" in command("s.toml -o a.csv -o a.tif").err
    assert not (folder / "a.csv").exists()


def another_value(key):
    item, usual = INPUTS[key], Settings().value(key)
    if key == "target_year":
        return 1
    if key.startswith("leave_out_"):
        return "Idle"
    if item.is_list:
        return [0.5, 0.5]
    if isinstance(usual, bool):
        return not usual
    if not item.spec:
        return next(one for one in reversed(item.choices) if one != usual)
    low, high = item.spec.low, item.spec.high
    if not usual:
        return round(low + min((high - low) / 4, 5), 0 if item.is_whole else 2)
    value = usual * (1.1 if usual * 1.1 <= high else 0.9)
    return usual + 1 if item.is_whole else value


@pytest.mark.parametrize("plans", [[], [Lever.REWET_IDLE]], ids=["no plan", "a plan"])
def test_each_setting_changes_the_figures_or_is_named_in_a_notice(folder, monkeypatch, plans):
    # What the answer rests on would run every case a dozen times more.
    monkeypatch.setattr("peatsim.api.landscape_json.study_rests_on", lambda *_, **__: NOT_RUN)

    def run(values):
        request = Request(folder / "land.csv", StrataOptions(), values=values, plans=plans)
        found = json_of(run_study(request))
        # These two only repeat a setting.
        del found["budget_usd"], found["baseline"]["trend"]
        return found.pop("notices"), found

    usual = run({"years": 2})[1]
    # One rerun speaks for any of the many coefficients, so a tenth of them will do.
    coefficients = [key for key in INPUTS if key.startswith("parameters.")]
    others = [key for key in INPUTS if key not in coefficients]
    for key in others + coefficients[len(plans) :: 10]:
        notices, found = run({"years": 2, key: 3 if key == "years" else another_value(key)})
        is_named = any(f"“{INPUTS[key].label}” has no effect" in one for one in notices)
        assert is_named == (found == usual), key
