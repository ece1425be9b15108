"""From slider release to redrawn charts in Chromium, against a bare Streamlit page.

The bare page shows the very figures that the real page drew. The two are moved in turn.
``python -m benchmarks.redraw Compare`` times only the cases with that word in their name.
"""

import json
import statistics
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Page

from tests.browser.harness import Visitor, chromium, serving
from tests.browser.sliders import CASES, Case

STEPS = 15
WORST_RATIO = 1.3

# Resolves with the milliseconds from the next release until every chart has painted new data.
_WATCH = """() => {
  const film = document.querySelector('.st-key-film [data-testid="stBidiComponentIsolated"]');
  const charts = () => [...document.querySelectorAll('.js-plotly-plot')]
    .filter(chart => chart.checkVisibility());
  const contents = () => film ? [film.shadowRoot.querySelector('.picture').ariaLabel]
    : charts().map(chart => JSON.stringify(chart._fullData && chart.data));
  const before = contents();
  window.onpreview ??= ({detail}) => { if (detail.panels) window.lastFilm = detail; };
  addEventListener('peatsim:preview', window.onpreview);
  window.redrawn = new Promise((done, fail) => addEventListener('pointerup', release => {
    const look = () => {
      const now = contents();
      const drawn = now.length == before.length && now.every((data, i) => data && data != before[i])
        && charts().every(chart => chart.querySelector('.trace'));
      if (drawn) setTimeout(() => done(performance.now() - release.timeStamp));
      else if (performance.now() - release.timeStamp > 10000) fail(Error('No chart changed'));
      else requestAnimationFrame(look);
    };
    requestAnimationFrame(look);
  }, {once: true, capture: true}));
}"""
_FIGURES = """() => JSON.stringify(window.lastFilm ? [window.lastFilm]
  : [...document.querySelectorAll('.js-plotly-plot')]
      .map(chart => ({data: chart.data, layout: {...chart.layout, template: undefined}})))"""
_FLAGS = (
    "--server.headless=true",
    "--server.address=127.0.0.1",
    "--server.port={port}",
    "--server.fileWatcherType=none",
    "--browser.gatherUsageStats=false",
    "--runner.postScriptGC=false",
)


def drag_ms(page: Page, label: str, share: float) -> float:
    """Drag a slider to a share of its length, and time the redraw."""
    slider = page.get_by_test_id("stSlider").filter(has_text=label).first
    track = slider.bounding_box()
    thumb = slider.get_by_role("slider").locator("../..").bounding_box()
    height = thumb["y"] + thumb["height"] / 2
    page.mouse.move(thumb["x"] + thumb["width"] / 2, height)
    page.mouse.down()
    page.mouse.move(track["x"] + share * track["width"], height, steps=3)
    page.wait_for_timeout(100)
    page.evaluate(_WATCH)
    page.mouse.up()
    elapsed_ms: float = page.evaluate("window.redrawn")
    page.wait_for_timeout(200)
    page.wait_for_selector('[data-test-script-state="notRunning"]')
    page.wait_for_timeout(300)
    return elapsed_ms


@contextmanager
def bare_page(browser: Browser, figures: list[object]) -> Iterator[Page]:
    with tempfile.TemporaryDirectory() as folder:
        saved = Path(folder) / "figures.json"
        saved.write_text(json.dumps(figures), "utf-8")
        script = Path(__file__).with_name("bare_page.py")
        with serving([sys.executable, "-m", "streamlit", "run", script, *_FLAGS, saved]) as server:
            visitor = Visitor(browser, server.url)
            visitor.page.goto(server.url)
            visitor.page.wait_for_selector(
                ".js-plotly-plot .trace, .picture .panel", state="attached"
            )
            yield visitor.page
            visitor.context.close()


def _share(step: float) -> float:
    """To and fro, so that a coarse slider moves too, and a fine one has a new value each time."""
    return 0.15 + 0.3 * (int(step) % 2) + 0.3 * step / STEPS


def medians_ms(browser: Browser, case: Case) -> tuple[float, float]:
    """On a new server, whose caches hold nothing from another case."""
    with serving() as server:
        real = Visitor(browser, server.url).open(case.page, lang="en")
        for role, name in case.clicks:
            real.click(name, role)
        figures = []
        for step in range(STEPS + 1):
            drag_ms(real.page, case.slider, _share(step))
            figures.append(json.loads(real.page.evaluate(_FIGURES)))
        with bare_page(browser, figures) as bare:
            # Warm, like the real page. One step at a time: two apart may show the same figure.
            for step in range(STEPS, STEPS // 2 + 1, -1):
                drag_ms(bare, "Step", step / STEPS)
            times_ms = [
                (
                    drag_ms(real.page, case.slider, _share(step + 0.5)),
                    drag_ms(bare, "Step", step / STEPS),
                )
                for step in range(STEPS)
            ]
        real.context.close()
    real_ms, bare_ms = map(statistics.median, zip(*times_ms, strict=True))
    return real_ms, bare_ms


def main(words: Sequence[str] = ("",)) -> int:
    ratios = []
    print(f"{'':44}{'peatsim':>9}{'bare':>9}  ratio (at most {WORST_RATIO})")
    with chromium() as browser:
        for name in (name for name in CASES if any(word in name for word in words)):
            real_ms, bare_ms = medians_ms(browser, CASES[name])
            ratios.append(real_ms / bare_ms)
            print(f"{name:44}{real_ms:6.0f} ms{bare_ms:6.0f} ms{ratios[-1]:7.2f}", flush=True)
    return int(max(ratios) > WORST_RATIO)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or [""]))
