"""What a user does and reads on the Landscape page. The benchmarks use this too."""

import re

from playwright.sync_api import expect

from peatsim.i18n import _

_ROW_PX, _AREA_COLUMN_PX = 35, 260


def answer(visitor):
    """What the chosen plan avoids."""
    return visitor.page.locator(".st-key-headline").get_by_test_id("stMetricValue")


def expect_baseline(visitor, amount):
    """As the chart names it."""
    named = visitor.page.locator(".js-plotly-plot .annotation").first
    expect(named).to_contain_text(re.compile(": " + amount.replace(" ", r"\s*")))
    return visitor.settle()


def says(visitor, text):
    expect(visitor.page.locator("body")).to_contain_text(text)
    return visitor.settle()


def rows(visitor):
    return visitor.page.locator(".figures tbody th")


def canvas(visitor):
    return visitor.page.locator(".land canvas")


def save(visitor, label):
    visitor.page.locator(".st-key-answer_row").get_by_role("button", name=_("Save")).click()
    data = visitor.settle().download(label)
    visitor.page.keyboard.press("Escape")
    visitor.settle()
    return data


def change_the_land(visitor):
    """Unless that step is open already."""
    if not visitor.settle().page.locator(".st-key-land_step").count():
        visitor.click(_("Change the land"), "button")
    return visitor


def drop(visitor, files, role=None):
    """Into the box for all files, which is made anew once it has taken them."""
    change_the_land(visitor)
    if role:
        visitor.choose(_("Take the next file as"), role)
    box = visitor.page.locator(".st-key-all_files input[type=file]").element_handle()
    box.set_input_files(
        [
            {"name": name, "mimeType": "application/octet-stream", "buffer": data}
            for name, data in files.items()
        ]
    )
    visitor.page.wait_for_function("box => !box.isConnected", arg=box)
    return visitor.settle()


def use(visitor):
    visitor.click(_("Use this land"), "button")
    expect(answer(visitor)).to_be_visible()
    return visitor.settle()


def open_files(visitor, files):
    return use(drop(visitor, files))


def choose_plan(visitor, name):
    """It ends on the first tab."""
    visitor.click(_("Plans compared"), "tab").choose(re.compile(rf"\b{_('Plan')}$"), name)
    visitor.page.get_by_role("tab").first.click()
    return visitor.settle()


def type_area(visitor, row, text):
    """The grid is a canvas, so its cells are found by position."""
    grid = change_the_land(visitor).page.locator('[class*="st-key-landscape_editor"] .dvn-scroller')
    grid.scroll_into_view_if_needed()
    box = visitor.page.locator("#portal textarea")
    # One click focuses the grid, one selects the cell, and one opens it.
    for _click in range(4):
        visitor.settle()
        if not box.count():
            grid.click(position={"x": _AREA_COLUMN_PX, "y": _ROW_PX * (row + 0.5)}, delay=50)
    box.fill(text)
    visitor.settle()
    box.press("Enter")
    return visitor.settle()
