"""The README's ways to install. `.ci/run` builds an environment for each, and names it."""

import os
import subprocess
from pathlib import Path

import pytest

from peatsim.ui.frame import PAGES
from tests.browser.harness import CHECKOUT, serving


def commands_of(variable):
    if not os.environ.get(variable):
        pytest.skip(f"{variable} names no virtual environment; .ci/run sets it")
    return Path(os.environ[variable]) / "bin"


def assert_serves_the_whole_themed_dashboard(server, new_visitor):
    visitor = new_visitor(server.url).open()
    assert "11.2 Mt CO₂" in visitor.text and "Deploy" not in visitor.text
    chosen = visitor.page.get_by_role("tab", selected=True).first
    assert chosen.evaluate("tab => getComputedStyle(tab).color") == "rgb(11, 110, 90)"
    visitor.click("Indonesia", "radio")
    assert "11,2 juta t CO₂" in visitor.text
    for page in PAGES:
        assert not visitor.go(page).crashed, server.log()
    assert "Traceback" not in server.log()


def test_the_wheel_works_from_another_folder(new_visitor, tmp_path):
    command = [commands_of("PEATSIM_WHEEL_VENV") / "peatsim", "--no-browser", "--port", "{port}"]
    with serving(command, tmp_path) as server:
        assert_serves_the_whole_themed_dashboard(server, new_visitor)


def test_streamlit_runs_the_checkout_with_only_its_requirements(new_visitor):
    commands = commands_of("PEATSIM_REQUIREMENTS_VENV")
    shown = subprocess.run([commands / "pip", "show", "peatsim"], capture_output=True, text=True)
    assert "not found" in shown.stderr
    flags = ["--server.headless=true", "--server.port={port}"]
    with serving([commands / "streamlit", "run", "app.py", *flags], CHECKOUT) as server:
        assert_serves_the_whole_themed_dashboard(server, new_visitor)
