"""A real server and a real Chromium. The benchmarks use these too."""

import copy
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import sync_playwright

from peatsim.scenario.links import to_token
from peatsim.ui.frame import PAGES

CHECKOUT = Path(__file__).parents[2]
PROJECTOR = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
TIMEOUT_MS = 60_000
_QUIET_CHROMIUM = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
# Quiet is counted in looks, not in time: on a busy machine, one long task would pass for a pause.
# Our own figures, sentences and charts are painted in a later frame than Streamlit's elements.
_SETTLED = """() => {
  const app = document.querySelector('[data-testid="stApp"]'), stage = window.peatsimStage;
  const busy = !app || app.dataset.testScriptState !== 'notRunning'
    || !document.querySelector('.st-key-menu a')
    || document.documentElement.dataset.tab !== 'placed'
    || stage?.request || [...stage?.parts ?? []].some(part => part.data !== part.next)
    || document.querySelector('[data-stale="true"], [data-testid="stSkeleton"]')
    || [...document.querySelectorAll('[data-testid="stPlotlyChart"]')]
         .some(chart => chart.offsetParent && !chart.querySelector('.main-svg'));
  window.quietLooks = busy || window.awaitingServer ? 0 : (window.quietLooks ?? 0) + 1;
  return window.quietLooks > 7;
}"""

# Streamlit shows nothing between a request and the server's first answer, so watch its socket.
_WATCH_SOCKET = """
const send = WebSocket.prototype.send;
WebSocket.prototype.send = function (data) {
  window.socket = this;
  window.awaitingServer = true;
  this.addEventListener('message', () => { window.awaitingServer = false; }, {once: true});
  setTimeout(() => { window.awaitingServer = false; }, 5000);
  return send.call(this, data);
};"""

# Streamlit finds its base path by trying each, and keeps trying a server that a test has stopped.
_LOOKING_FOR_THE_SERVER = re.compile(
    r"^Failed to load resource.*/_stcore/(health|host-config)\)$"
    r"|^WebSocket connection to '[^']*/_stcore/stream"
    r"|^Cannot send rerun backMessage when disconnected"
)


def find_chromium():
    names = ("chromium", "chromium-browser", "google-chrome", "chrome")
    return next(filter(None, map(shutil.which, names)), None)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serving(command=None, folder=None, port=None):
    """Start this checkout's dashboard on loopback, in an empty folder.

    ``{port}`` in a command is filled in. Given a ``folder``, the command starts there, and has to
    find peatsim by itself.
    """
    port = port or free_port()
    command = command or [sys.executable, "-m", "peatsim", "--no-browser", "--port", "{port}"]
    with tempfile.TemporaryDirectory() as empty, (Path(empty) / "log").open("w") as log:
        process = subprocess.Popen(
            [str(word).replace("{port}", str(port)) for word in command],
            cwd=folder or empty,
            stdout=log,
            stderr=subprocess.STDOUT,
            env={
                **os.environ,
                "PYTHONUNBUFFERED": "1",
                "PYTHONPATH": "" if folder else str(CHECKOUT),
            },
        )
        process.url, process.port = f"http://127.0.0.1:{port}", port
        process.log = Path(log.name).read_text
        try:
            deadline = time.monotonic() + TIMEOUT_MS / 1000
            while True:
                try:
                    socket.create_connection(("127.0.0.1", port)).close()
                    break
                except OSError:
                    assert process.poll() is None and time.monotonic() < deadline, process.log()
                    time.sleep(0.1)
            yield process
        finally:
            process.kill()
            process.wait()


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=_QUIET_CHROMIUM)
        yield browser
        browser.close()


class Visitor:
    """One person's browser.

    A request to any other address is stopped and kept in ``strays``. What any of its pages throws,
    or writes to the console as an error, is kept in ``script_errors``.
    """

    def __init__(self, browser, url, viewport=PROJECTOR, **context):
        self.url, self.strays, self.script_errors = url, [], []
        self.context = browser.new_context(viewport=viewport, **context)
        self.context.set_default_timeout(TIMEOUT_MS)
        self.context.route(lambda asked: not asked.startswith((url + "/", "file:")), self._stop)
        self.context.add_init_script(_WATCH_SOCKET)
        self.context.on("weberror", lambda thrown: self.script_errors.append(thrown.error.stack))
        self.context.on("console", self._hear)
        self.page = self.context.new_page()

    def _hear(self, message):
        told = f"{message.text} ({message.location['url']})"
        if message.type == "error" and not _LOOKING_FOR_THE_SERVER.search(told):
            self.script_errors.append(told)

    def _stop(self, route):
        self.strays.append(route.request.url)
        route.abort()

    def open(self, path="", scenario=None, **parameters):
        if scenario:
            parameters["s"] = to_token(scenario)
        self.page.goto(f"{self.url}/{path}?{urlencode(parameters)}")
        return self.settle()

    def go(self, page):
        """To a page, by its key, through the menu."""
        self.unfold_menu()
        self.page.locator(".st-key-menu a").nth(list(PAGES).index(page)).click()
        self.page.wait_for_url(re.compile(r"/\?" if page == "explore" else f"/{page}"))
        return self.settle()

    def unfold_menu(self):
        """On a phone. Elsewhere the menu is not folded."""
        folded = self.page.locator(".st-key-fold details:not([open]) summary")
        if folded.is_visible():
            folded.click()

    def reload(self):
        self.page.reload()
        return self.settle()

    def new_tab(self):
        """The same person in another tab of the same browser."""
        twin = copy.copy(self)
        twin.page = self.context.new_page()
        return twin

    def settle(self):
        """Wait until the script has run and its answer is painted."""
        self.page.evaluate("window.quietLooks = 0")
        self.page.wait_for_function(_SETTLED, polling=50)
        return self

    def click(self, text, role=None):
        if role == "link" and not self.page.get_by_role(role, name=text).count():
            self.unfold_menu()
        found = self.page.get_by_role(role, name=text) if role else self.page.get_by_text(text)
        found.filter(visible=True).first.click()
        return self.settle()

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label).first
        # A list that opens while the page scrolls closes again.
        box.scroll_into_view_if_needed()
        self.settle()
        box.click()
        holding = self.page.get_by_role("option", name=option)
        holding.first.wait_for()
        starting = holding.filter(has_text=re.compile("^" + re.escape(option).replace("/", "\\/")))
        same = self.page.get_by_role("option", name=option, exact=True)
        next(found for found in (same, starting, holding) if found.count()).first.click()
        return self.settle()

    def type(self, label, value):
        box = self.page.locator("input").and_(self.page.get_by_label(label, exact=True)).first
        box.fill(str(value))
        box.press("Enter")
        return self.settle()

    def slide(self, label, steps):
        slider = self.page.get_by_role("slider", name=label).first
        for _ in range(abs(steps)):
            slider.press("ArrowRight" if steps > 0 else "ArrowLeft")
        return self.settle()

    def upload(self, name, content):
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
        with self.page.expect_response(lambda response: "upload_file" in response.url):
            self.page.locator('input[type="file"]').first.set_input_files(file)
        return self.settle()

    def download(self, label):
        with self.page.expect_download() as started:
            self.page.get_by_role("button", name=label).first.click()
        return Path(started.value.path()).read_bytes()

    @property
    def text(self):
        return self.page.inner_text("body").replace("\u200b", "")

    @property
    def crashed(self):
        return self.page.get_by_test_id("stException").count() > 0
