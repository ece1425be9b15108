"""A slider's move reaches its chart ahead of the page, and the two must agree."""

import pytest

from tests.browser.sliders import CASES

_ON_SHOW = """() => document.querySelector('.peatsim-plot > div')?.drawn
  ?? document.querySelector('.st-key-film [data-testid="stBidiComponentIsolated"]')
       .shadowRoot.querySelector('.picture').innerHTML"""


@pytest.mark.parametrize("case", CASES.values(), ids=list(CASES))
def test_the_preview_is_the_chart_that_the_page_then_draws(visitor, case):
    page = visitor.open(case.page).page
    for role, name in case.clicks:
        visitor.click(name, role)
    page.evaluate(f"window.onShow = {_ON_SHOW}; undefined")
    before = page.evaluate("onShow()")
    # Added last, so it runs once the chart has taken the preview, and before the page can.
    page.evaluate("""addEventListener('peatsim:preview', ({detail}) => {
      if (detail.move) window.previewed = onShow();
    })""")
    visitor.slide(case.slider, 1)
    assert before != page.evaluate("window.previewed") == page.evaluate("onShow()")
