"""From a slider's move until the answer and the chart are both painted, in Chromium.

The yardstick is a bare Streamlit page with the very figures that the real page drew.
``python -m benchmarks.redraw Compare`` times only the cases with that word in their name.
"""

import json
import statistics
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, Page

from peatsim.lessons.course import LESSONS
from tests.browser.hand import Hand
from tests.browser.harness import CHECKOUT, Visitor, chromium, serving
from tests.browser.on_landscape import open_files

MOVES = 9
SLOWEST_DRAG_MS, SLOWEST_ON_SIAK_MS = 50, 200
SIAK = CHECKOUT.parent / "shared" / "maps"


class Case(NamedTuple):
    name: str
    path: str
    slider: str
    # The text and role of each thing to click first.
    clicks: tuple[tuple[str, str | None], ...] = ()
    follows_the_drag: bool = False
    on_siak: bool = False


_LESSON = LESSONS[2]
CASES = (
    Case("Explore, Eq. 10", "", "Drainage depth", (), True),
    Case("Explore, Subsidence", "", "Rotation", (("Subsidence", "tab"),), True),
    Case("Compare, the water", "compare", "Raise the water", (), True),
    Case("Compare, the baseline", "compare", "Drainage depth", (("Guidebook: f", None),), True),
    Case("Landscape, the dome", "landscape", "Rewet idle land", (), True),
    Case("Siak, a share", "landscape", "Rewet idle land", (), True, on_siak=True),
    Case("Siak, the budget", "landscape", "Budget", (), True, on_siak=True),
    Case("Siak, the map", "landscape", "Rewet idle land", on_siak=True),
    Case(
        "A lesson",
        "lessons",
        _LESSON.lever.label,
        ((_LESSON.title, None), (_LESSON.question().choices[0], "button")),
    ),
)

# Resolves with the milliseconds from an event until the answer, and the chart, have been painted.
_WATCH = """(type) => {
  // On Landscape, only the map waits for the release.
  const host = [...document.querySelectorAll('.st-key-map *')].find(part => part.shadowRoot);
  const map = () => host.shadowRoot.querySelector('canvas').ariaLabel;
  const parts = host && type === 'pointerup' ? [map, map] : [
    () => document.querySelector('[data-testid="stMetricValue"]').textContent,
    () => {
      const chart = document.querySelector('.js-plotly-plot');
      return chart?.querySelector('.trace') && JSON.stringify(chart.data);
    },
  ];
  const before = parts.map(read => read()), times = [0, 0];
  window.painted = new Promise((done, fail) => addEventListener(type, ({ timeStamp }) => {
    // A timer that is set in a frame runs once that frame is painted.
    const afterNextFrame = () => requestAnimationFrame(() => setTimeout(look));
    const look = () => {
      const elapsed = performance.now() - timeStamp;
      parts.forEach((read, i) => { if (read() && read() !== before[i]) times[i] ||= elapsed; });
      if (times.every(Boolean)) done(times);
      else if (elapsed > 20000) fail(Error('Answer or chart did not change'));
      else afterNextFrame();
    };
    afterNextFrame();
  }, { once: true, capture: true }));
}"""
_FIGURE = """() => {
  const { data, layout } = document.querySelector('.js-plotly-plot');
  return { data, layout: { ...layout, template: undefined } };
}"""
_BARE_FLAGS = (
    "--server.headless=true",
    "--server.address=127.0.0.1",
    "--server.port={port}",
    "--server.fileWatcherType=none",
    "--browser.gatherUsageStats=false",
    "--runner.postScriptGC=false",
)


def move_ms(page: Page, label: str, share: float, follows_the_drag: bool = False) -> list[float]:
    """Drag a slider to a share of its length. Gives the time of the answer and of the chart."""
    hand = Hand(page, label).grab()
    if follows_the_drag:
        page.evaluate(_WATCH, "pointermove")
        hand.move(share)
        times_ms: list[float] = page.evaluate("window.painted")
        hand.let_go()
    else:
        hand.move(share)
        page.evaluate(_WATCH, "pointerup")
        hand.let_go()
        times_ms = page.evaluate("window.painted")
    # Streamlit shows nothing of a run that has only just been asked for.
    page.wait_for_timeout(300)
    page.wait_for_selector('[data-test-script-state="notRunning"]')
    page.wait_for_timeout(200)
    return times_ms


def open_siak(visitor: Visitor) -> None:
    """With the plans that the page opens on, and forest lost so that all the levers act."""
    files = (file for file in SIAK.iterdir() if file.suffix in (".tif", ".csv"))
    open_files(visitor, {file.name: file.read_bytes() for file in files})
    visitor.click("Change it", "button").type("Forest lost each year (%)", 1)
    visitor.click("Back to the levers", "button")


def measure(
    browser: Browser, url: str, bare_url: str, figures_file: Path, case: Case
) -> tuple[float, float, float]:
    """Medians in milliseconds: until both show, between the two, and on the bare page."""
    real = Visitor(browser, url).open(case.path, lang="en")
    if case.on_siak:
        open_siak(real)
    for text, role in case.clicks:
        real.click(text, role)
    times_ms, figures = [], []
    for move in range(MOVES + 2):
        # To and fro, to a new stop each time.
        share = 0.1 + 0.5 * (move % 2) + 0.3 * move / MOVES
        times_ms.append(move_ms(real.page, case.slider, share, case.follows_the_drag))
        figures.append(real.page.evaluate(_FIGURE))
    real.context.close()

    figures_file.write_text(json.dumps(figures), "utf-8")
    bare = Visitor(browser, bare_url)
    bare.page.goto(f"{bare_url}/?case={figures_file.stem}")
    bare.page.wait_for_selector(".js-plotly-plot .trace", state="attached")
    bare_ms = [move_ms(bare.page, "Step", step / (MOVES + 1)) for step in range(1, MOVES + 2)]
    bare.context.close()
    # The first moves warm each page up.
    return (
        statistics.median(map(max, times_ms[-MOVES:])),
        statistics.median(abs(answer - chart) for answer, chart in times_ms[-MOVES:]),
        statistics.median(map(max, bare_ms[-MOVES:])),
    )


def main(words: Sequence[str]) -> int:
    missed = False
    script = Path(__file__).with_name("bare_page.py")
    print(f"{'':22}{'from':9}{'both':>8}{'apart':>9}{'bare':>9}  ratio")
    with (
        tempfile.TemporaryDirectory() as folder,
        serving() as server,
        serving([sys.executable, "-m", "streamlit", "run", script, *_BARE_FLAGS, folder]) as bare,
        chromium() as browser,
    ):
        for place, case in enumerate(CASES):
            if words and not any(word in case.name for word in words):
                continue
            if case.on_siak and not SIAK.is_dir():
                print(f"{case.name:22}skipped: the Siak maps are not in ../shared/maps")
                continue
            saved = Path(folder) / f"{place}.json"
            both_ms, apart_ms, bare_ms = measure(browser, server.url, bare.url, saved, case)
            start = "pointer" if case.follows_the_drag else "release"
            times = "".join(f"{ms:6.0f} ms" for ms in (both_ms, apart_ms, bare_ms))
            print(f"{case.name:22}{start:8}{times}{both_ms / bare_ms:7.2f}", flush=True)
            missed |= apart_ms > 0 or (case.follows_the_drag and both_ms > SLOWEST_DRAG_MS)
            missed |= case.on_siak and both_ms > SLOWEST_ON_SIAK_MS
    print(
        f"Targets: 0 ms apart, {SLOWEST_DRAG_MS} ms from the pointer, and"
        f" {SLOWEST_ON_SIAK_MS} ms from the release on Siak"
    )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
