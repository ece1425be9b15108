import pytest

from peatsim.ui.keeping.shelf import Ticket
from peatsim.ui.keeping.tab import Loss, Tab

BROWSER, MINE, ANOTHER = "b" * 32, "1" * 32, "2" * 32


@pytest.mark.parametrize(
    ("cookie", "loss"), [(MINE, Loss.RESTART), (ANOTHER, Loss.RESTART), ("", Loss.NO_COOKIES)]
)
def test_a_tab_is_told_of_a_restart_whichever_tab_the_cookie_names(cookie, loss, monkeypatch):
    monkeypatch.setattr(Tab, "shelve", lambda self: None)
    tab = Tab(Ticket("browser", "tab"), Ticket(BROWSER, cookie), Ticket(BROWSER, ""), {}, None)
    tab.take_place(MINE, sets_cookies=True)
    assert tab.loss is loss
    assert tab.ticket.tab not in ("", MINE, ANOTHER)
