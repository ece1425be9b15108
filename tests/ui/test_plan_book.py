from peatsim.i18n import use_language
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.ready import USUAL_WORK, Lever
from peatsim.plans.settings import LeverWork
from peatsim.ui.landscape.plan_book import opening_book

WET = Measure(drainage_depth_cm=10)
OF_A_TABLE = Plan(name="As given", measures=(Measure(from_table=True),))
READY = [lever.label for lever in Lever]


def names(book):
    return [plan.name for plan in book.plans]


def test_names_follow_the_language_until_the_user_gives_one():
    book = opening_book()
    with use_language("id"):
        assert names(book)[:2] == ["Rencana saya", "Hentikan pembukaan hutan"]
        book.rename("  Desa   kami ")
    book.choose(2)
    book.put([WET])
    assert names(book)[:2] == ["Desa kami", "Stop clearing, edited"]


def test_only_an_untouched_ready_plan_makes_room():
    book = opening_book()
    for name in "ABCDEFG":
        book.add(Plan(name=name))
    assert names(book) == ["My plan", *"ABCDEFG"] and not book.problem
    book.add(Plan(name="H"))
    assert names(book) == ["My plan", *"ABCDEFG"] and "Remove one first" in book.problem
    assert not book.follow(OF_A_TABLE, "table", leads=True)


def test_a_removed_plan_comes_back_in_its_place_and_the_last_one_stays():
    book = opening_book()
    book.choose(3)
    book.remove()
    book.put([WET])
    book.take_back()
    assert names(book) == ["My plan", *READY] and book.place == 2
    assert book.plans[0].measures == (WET,)
    for _turn in range(9):
        book.remove()
    assert len(book.plans) == 1


def test_a_tables_plan_comes_and_goes_with_its_projects():
    book = opening_book()
    assert book.follow(OF_A_TABLE, "table", leads=True)
    assert names(book) == ["My plan", *READY, "As given"] and book.plan == OF_A_TABLE
    book.choose(1)
    book.follow(OF_A_TABLE, "table", leads=True)
    assert book.place == 0
    book.follow(Plan(), "dome", leads=False)
    assert names(book) == ["My plan", *READY]


def test_a_tables_plan_that_was_removed_stays_away_until_asked_for():
    book = opening_book()
    book.follow(OF_A_TABLE, "table", leads=True)
    book.remove()
    assert not book.follow(OF_A_TABLE, "table", leads=True) and OF_A_TABLE not in book.plans
    book.recall_table_plan()
    assert book.follow(OF_A_TABLE, "table", leads=True) and OF_A_TABLE in book.plans


def test_a_tables_plan_that_was_edited_is_the_users_own():
    book = opening_book()
    book.follow(OF_A_TABLE, "table", leads=True)
    book.put([*OF_A_TABLE.measures, WET])
    assert book.follow(OF_A_TABLE, "table", leads=True)
    book.follow(Plan(), "dome", leads=False)
    assert book.plan.name == "As given, edited" and len(book.plans) == 7


def test_opened_plans_are_not_doubled_by_their_table_and_can_be_taken_back():
    book = opening_book()
    book.open([OF_A_TABLE, Lever.REWET_IDLE.plan()], USUAL_WORK)
    assert book.follow(OF_A_TABLE, "table", leads=True)
    assert book.plans == (OF_A_TABLE, Lever.REWET_IDLE.plan())
    book.take_back()
    assert names(book) == ["My plan", *READY]


def test_every_lever_follows_the_depth_and_the_years_and_a_ready_plan_stays_ready():
    book, work = opening_book(), LeverWork(lever_depth_cm=30, lever_years=5)
    book.put([WET, Lever.REWET_FOREST.measure()])
    book.set_work(work)
    assert book.plans[1:] == tuple(lever.plan(work) for lever in Lever)
    assert book.plan.measures == (WET, Lever.REWET_FOREST.measure(work))
