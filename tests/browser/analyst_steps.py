"""The steps of docs/analyst.md, for its test and for its pictures."""

from playwright.sync_api import expect

from peatsim.i18n import _, current_language
from tests.browser.on_landscape import change_the_land, choose_plan, drop, use


def _press(visitor, label, role="button"):
    """By its whole label, which may follow an icon's name or come before one."""
    named = visitor.page.get_by_role(role).filter(has=visitor.page.get_by_text(label, exact=True))
    named.filter(visible=True).first.click()
    return visitor.settle()


def follow_the_guide(visitor, look):
    """In the current language. Returns the brief and the study, as saved.

    ``look`` is called with the step's number wherever the guide says what to see, and with the name
    of the guide's picture if it has one there.
    """
    change_the_land(visitor.open("landscape", lang=current_language()))
    files = {"practice.zip": visitor.download(_("Practice files"))}
    look(1)

    expect(drop(visitor, files).page.locator(".st-key-map_reading td").first).to_be_attached()
    look(2, "reading")

    _press(use(visitor), _("Change it")).type(_("First calendar year"), 2026)
    visitor.type(f"{_('Forest lost each year')} (%)", 1)
    look(3, "baseline")

    _press(visitor, _("Back to the levers"))
    look(4)
    choose_plan(visitor, _("Rewet idle land"))
    look(4)

    _press(visitor, _("Plans compared"), "tab").type(f"{_('Budget')} (USD)", 30_000_000)
    _press(visitor, _("Find the best plan"))
    look(5)
    _press(visitor, _("Map"), "tab")
    look(5, "best")

    _press(visitor, _("How sure?"), "tab")
    look(6, "rests-on")

    _press(visitor, _("Money and credits"), "tab")
    _press(visitor, _("Save"))
    look(7)
    return [visitor.download(label) for label in (_("Brief to print"), _("Save the study"))]
