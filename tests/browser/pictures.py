"""Retakes the pictures of the README and the analyst's guides: python -m tests.browser.pictures"""

import io
from functools import partial

from PIL import Image
from playwright.sync_api import expect

from peatsim.i18n import use_language
from tests.browser.analyst_steps import follow_the_guide
from tests.browser.harness import CHECKOUT, TIMEOUT_MS, Visitor, chromium, serving

IMAGES = CHECKOUT / "docs/images"


def _screenshot(visitor):
    """From the top of the page, with nothing pointed at."""
    page = visitor.page
    page.mouse.move(0, 0)
    page.evaluate("document.activeElement.blur()")
    page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 0)")
    shot = visitor.settle().page.screenshot()
    return Image.open(io.BytesIO(shot)).convert("RGB")


def _of_the_guide(visitor, ending, step, picture=None):
    """They have no gradients, so 256 colours do, and make the files far smaller."""
    if picture:
        shot = _screenshot(visitor)
        small = shot.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=1)
        small.save(IMAGES / f"analyst-{picture}{ending}.png", optimize=True)


def _of_the_readme(visitor):
    for name, path in (("explore", ""), ("subsidence", "subsidence"), ("landscape", "landscape")):
        _screenshot(visitor.open(path)).save(IMAGES / f"{name}.png", optimize=True)


def main():
    expect.set_options(timeout=TIMEOUT_MS)
    with serving() as server, chromium() as browser:
        _of_the_readme(Visitor(browser, server.url))
        for language, ending in (("en", ""), ("id", ".id")):
            visitor = Visitor(browser, server.url)
            with use_language(language):
                follow_the_guide(visitor, partial(_of_the_guide, visitor, ending))


if __name__ == "__main__":
    main()
