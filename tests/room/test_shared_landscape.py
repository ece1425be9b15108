import shutil
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from peatsim import Scenario
from peatsim.charts.room_plans import tonnes_against_cost_chart
from peatsim.errors import InputError
from peatsim.i18n import use_language
from peatsim.plans import saving, simulation
from peatsim.plans.figures import OF_A_GROUP
from peatsim.plans.measures import Plan
from peatsim.plans.plan_files import load_plan
from peatsim.plans.ready import USUAL_WORK, Lever, lever_shares, with_levers
from peatsim.report.room_brief import room_brief_html
from peatsim.room import board_words
from peatsim.room.hand_ins import SCENARIOS, STUDY_FILE, HandIns
from peatsim.room.hosting import Room
from peatsim.room.plan_scores import Score, placed
from peatsim.room.shared_landscape import dome_study

WET = Lever.REWET_IDLE.plan()
BY_ZONE = with_levers(with_levers(WET, {Lever.LIMIT_40CM: 50}), {Lever.REWET_IDLE: 0}, "Nipah")
MARKUP = "<img src=x> %{x} </script>"


@pytest.fixture(scope="module")
def study():
    """The dome for five years, which is quick."""
    saved = dome_study()
    return replace(saved, settings=saved.settings.changed({"years": 5}))


def started(folder):
    room = Room("127.0.0.1", 8501, HandIns(folder, SCENARIOS))
    room.unlock("the laptop", room.secret)
    return room, [*room.hand_ins.load(), *room.take_up_landscape()]


def sharing(folder, study):
    room, _problems = started(folder)
    room.share("the laptop", study)
    return room


def on_board(room):
    shared = room.landscape
    board = placed(shared.hand_ins.entries, shared.score, shared.budget_usd)
    return {one.plan.name: one.score.totals for one in board}


def test_a_restart_keeps_the_landscape_its_budget_and_both_kinds_of_hand_in(tmp_path, study):
    room = sharing(tmp_path, replace(study, plans=(WET,)))
    room.landscape.hand_ins.hand_in("a phone", "Village", BY_ZONE)
    room.hand_ins.hand_in("a phone", "Village", Scenario())
    room.change_budget("the laptop", 25e6)
    again, problems = started(tmp_path)
    assert (problems, again.landscape.budget_usd) == ([], 25e6)
    assert on_board(again) == on_board(room) and list(on_board(room)) == ["Village"]
    assert again.hand_ins.of("a phone") == Scenario(name="Village")
    (path,) = tmp_path.glob("plan-*.toml")
    assert load_plan(path) == Plan(name="Village", measures=BY_ZONE.measures)
    assert saving.from_toml((tmp_path / STUDY_FILE).read_bytes()).plans == ()


def test_only_the_facilitator_shares_and_a_refusal_changes_nothing(tmp_path, study):
    room = sharing(tmp_path, study)
    shared, files = room.landscape, sorted(tmp_path.rglob("*"))
    no_budget = replace(study, settings=study.settings.changed({"budget_usd": None}))
    for why, act in [
        ("Only the facilitator", lambda: room.share("a phone", study)),
        ("Only the facilitator", lambda: room.stop_sharing("a phone")),
        ("Only the facilitator", lambda: room.change_budget("a phone", 1)),
        ("needs a map", lambda: room.share("the laptop", replace(study, land=None))),
        ("budget above 0", lambda: room.share("the laptop", no_budget)),
        ("budget above 0", lambda: room.change_budget("the laptop", 0)),
    ]:
        with pytest.raises(InputError, match=why):
            act()
    assert room.landscape is shared and sorted(tmp_path.rglob("*")) == files


def test_plans_are_set_aside_with_their_landscape_and_never_reach_the_next(tmp_path, study):
    room = sharing(tmp_path, study)
    earlier = room.landscape.hand_ins
    earlier.hand_in("a phone", "Village", WET)
    room.share("the laptop", study)
    with pytest.raises(InputError, match="no longer shared"):
        earlier.hand_in("a late phone", "Company", WET)
    assert on_board(room) == {} and not list(tmp_path.glob("plan-*"))
    room.stop_sharing("the laptop")
    assert room.landscape is started(tmp_path)[0].landscape is None
    (path,) = tmp_path.glob("cleared-*/plan-*")
    assert list(on_board(started(path.parent)[0])) == ["Village"]


def test_a_stop_is_undone_with_the_plans_and_the_budget(tmp_path, study):
    room = sharing(tmp_path, study)
    room.landscape.hand_ins.hand_in("a phone", "Village", WET)
    room.change_budget("the laptop", 7e6)
    board = on_board(room)
    # From a second tab, say.
    for _stop in range(2):
        room.stop_sharing("the laptop")
    saved, plans = room.stopped
    room.share("the laptop", saved, plans=plans)
    assert on_board(room) == on_board(started(tmp_path)[0]) == board
    assert room.landscape.hand_ins.of("a phone").name == "Village"
    assert (room.landscape.budget_usd, room.stopped) == (7e6, None)


def test_a_damaged_landscape_is_named_and_the_room_opens_without_it(tmp_path, study):
    (tmp_path / STUDY_FILE).write_bytes(saving.to_toml(study)[:-500])
    room, (problem,) = started(tmp_path)
    assert room.landscape is None and problem.startswith(f'"{STUDY_FILE}" was left out.')


def test_released_and_dropped_files_open_or_are_named_with_no_new_run(tmp_path, study, monkeypatch):
    folder = shutil.copytree(Path(__file__).with_name("released"), tmp_path / "room")
    (folder / STUDY_FILE).write_bytes(saving.to_toml(study))
    (released,) = (path.read_text("utf-8") for path in folder.glob("plan-*"))
    dropped = {
        "cannot be read": "name = = 1",
        "the levers": "[[measures]]\ndrainage_depth_cm = 17\nundrainable_within_years = 100",
        "Atlantis": released.replace("Nipah", "Atlantis"),
        "40 characters": released.replace("Desa Makmur", "x" * 41),
        "1000 kB": "#" * 1_000_001,
    }
    for number, text in enumerate(dropped.values()):
        (folder / f"plan-{number}.toml").write_text(text)
    (folder / "plan-folder.toml").mkdir()
    room, problems = started(folder)
    assert all(why in problem for why, problem in zip(dropped, problems, strict=True))
    assert room.hand_ins.of("a browser").name == "Desa Makmur"
    plan = room.landscape.hand_ins.of("a browser")
    assert list(lever_shares(plan, USUAL_WORK, "Pulai").values()) == [0, 50, 100, 0, 0]
    assert list(lever_shares(plan, USUAL_WORK, "Nipah").values()) == [0, 50, 0, 0, 0]
    monkeypatch.setattr(
        simulation, "simulate_options", lambda *_given, **_more: pytest.fail("A new run")
    )
    room.landscape.hand_ins.hand_in("a phone", "All", with_levers(plan, dict.fromkeys(Lever, 35)))
    assert set(on_board(room)) == {"Desa Makmur", "All"}


def test_no_group_within_the_budget_beats_the_best_plan_whatever_the_study_left_out(
    tmp_path, study
):
    limits = {"budget_usd": 5e6, "target_pct": 1, "leave_out_levers": "rewet-idle"}
    room = sharing(tmp_path, replace(study, settings=study.settings.changed(limits)))
    room.landscape.hand_ins.hand_in("a", "Some", with_levers(Plan(), {Lever.REWET_IDLE: 30}))
    room.landscape.hand_ins.hand_in("b", "All", with_levers(Plan(), dict.fromkeys(Lever, 100)))
    shared = room.landscape
    within, over = placed(shared.hand_ins.entries, shared.score, shared.budget_usd)
    best = shared.best
    assert best.cost_usd == pytest.approx(5e6) and best.lever_pct.any()
    share = within.score.avoided_tco2 / best.avoided_tco2
    assert 0 < share < 1 and board_words.nearness(within, best) == f"{share:.0%} of the best"
    assert board_words.nearness(over, best) == "Over budget"
    room.change_budget("the laptop", 9e6)
    assert room.landscape.best.avoided_tco2 > best.avoided_tco2


def test_plans_within_the_budget_come_first_and_equal_ones_tie():
    figures = {"a": (9, 50), "b": (8, 50), "c": (5, 20), "twin": (5 + 1e-12, 20), "d": (5, 21)}
    plans = {name: Plan(name=name) for name in figures}
    totals = {name: {"avoided_tco2": t, "needed_usd": usd} for name, (t, usd) in figures.items()}

    def board(budget_usd):
        zeros = dict.fromkeys(OF_A_GROUP, 0)
        return placed(plans, lambda plan: Score(zeros | totals[plan.name], None), budget_usd)

    assert [(own.label, board_words.faults(own)) for own in board(21)] == [
        *(("★ 1. c", ""), ("★ 1. twin", ""), ("3. d", "Beaten by 1")),
        *(("4. a", "Over budget"), ("5. b", "Over budget · Beaten by 4")),
    ]
    assert "“c”, “twin” tie" in board_words.verdict(board(21))
    assert "“a” avoids most" in board_words.verdict(board(50))
    assert board_words.verdict(board(19)) == "Every plan is over the budget."
    assert not any(own.wins for own in board(19))
    points = tonnes_against_cost_chart(board(21), 21, 400).figure.data
    costs_usd = {trace["name"]: trace["x"] for trace in points if trace["x"]}
    assert costs_usd == {"Over budget": [50, 50], "Beaten on both": [21], "Winner": [20]}


def test_the_board_and_the_brief_keep_names_as_text(tmp_path, study):
    shared = sharing(tmp_path, study).landscape
    shared.hand_ins.hand_in("first", MARKUP, BY_ZONE)
    shared.hand_ins.hand_in("second", "Idle", Plan())
    first, idle = board = placed(shared.hand_ins.entries, shared.score, shared.budget_usd)
    assert not any(idle.score.totals.values()) and not idle.score.lever_pct.any()
    parcels = shared.simulation.parcels
    rewetted = first.score.lever_pct[:, list(Lever).index(Lever.REWET_IDLE)]
    is_shrub = shared.simulation.strata.frame["land_use"].to_numpy()[parcels.stratum] == "shrub"
    in_nipah = np.array(parcels.zone_names)[parcels.zone] == "Nipah"
    assert (rewetted == 100 * (is_shrub & ~in_nipah)).all()
    chart = tonnes_against_cost_chart(board, shared.budget_usd, 400)
    assert "<img" not in chart.figure.data[-1]["hovertext"][0]
    with use_language("id"):
        brief = room_brief_html(shared, board).decode()
    assert "<img src=x>" not in brief and "<h2>★ 1. &lt;img src=x&gt; %{x}" in brief
    assert "<h2>2. Idle</h2>" in brief and "Naikkan muka air" in brief
