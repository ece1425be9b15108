from peatsim.i18n import use_language
from peatsim.plans.measures import Measure, Plan
from peatsim.plans.ready import Lever
from peatsim.plans.settings import LeverWork
from peatsim.ui.landscape.plan_book import Entry, opening_book

WET = Measure(drainage_depth_cm=10)
OF_A_TABLE = Plan(name="Projects as given", measures=(Measure(from_table=True),))
READY = [lever.label for lever in Lever]


def names(book):
    return [plan.name for plan in book.plans]


def test_names_follow_the_language_until_the_user_gives_one():
    book = opening_book()
    with use_language("id"):
        assert names(book)[:2] == ["Rencana saya", "Hentikan pembukaan hutan"]
        book.rename("  Desa   kami ")
    book.choose(1)
    book.put([WET])
    assert names(book)[:2] == ["Desa kami", "Stop clearing, edited"]


def test_only_an_untouched_ready_plan_makes_room():
    book = opening_book()
    for name in "ABCDEFG":
        book.add(Entry((), name))
    assert names(book) == ["My plan", *"ABCDEFG"] and not book.problem
    book.add(Entry((), "H"))
    assert names(book) == ["My plan", *"ABCDEFG"] and "Remove one first" in book.problem


def test_a_removed_plan_comes_back_in_its_place_and_the_last_one_stays():
    book = opening_book()
    book.choose(2)
    book.remove()
    book.take_back()
    assert names(book) == ["My plan", *READY] and book.chosen == 2
    for _turn in range(9):
        book.remove()
    assert len(book.plans) == 1


def test_a_tables_plan_comes_and_goes_with_its_projects():
    book = opening_book()
    book.follow(OF_A_TABLE)
    assert names(book) == ["My plan", *READY, "Projects as given"] and book.plan == OF_A_TABLE
    book.choose(0)
    book.follow(OF_A_TABLE)
    assert book.chosen == 0
    book.follow(Plan())
    assert names(book) == ["My plan", *READY]


def test_a_tables_plan_stays_away_once_removed_and_is_the_users_own_once_edited():
    removed, edited = opening_book(), opening_book()
    for book in (removed, edited):
        book.follow(OF_A_TABLE)
    removed.remove()
    removed.follow(OF_A_TABLE)
    edited.put([*OF_A_TABLE.measures, WET])
    edited.follow(Plan())
    assert names(removed) == ["My plan", *READY]
    assert names(edited) == ["My plan", *READY, "Projects as given, edited"]


def test_every_lever_follows_the_depth_and_the_years_and_a_ready_plan_stays_ready():
    book, work = opening_book(), LeverWork(lever_depth_cm=30, lever_years=5)
    book.put([WET, Lever.REWET_FOREST.measure()])
    book.set_work(work)
    assert book.plans[1:] == tuple(lever.plan(work) for lever in Lever)
    assert book.plan.measures == (WET, Lever.REWET_FOREST.measure(work))
