import os

import pytest

from peatsim.ui.frame import PAGES
from tests.browser.harness import serving


def test_the_installed_wheel_serves_the_whole_themed_dashboard(new_visitor):
    command = os.environ.get("PEATSIM_INSTALLED")
    if not command:
        pytest.skip("PEATSIM_INSTALLED names no peatsim command from a wheel; .ci/run sets it")
    with serving([command, "--no-browser", "--port", "{port}"], checkout=None) as server:
        visitor = new_visitor(server.url).open()
        assert "11.2 Mt CO₂" in visitor.text and "Deploy" not in visitor.text
        chosen = visitor.page.get_by_role("tab", selected=True).first
        assert chosen.evaluate("tab => getComputedStyle(tab).color") == "rgb(11, 110, 90)"
        visitor.click("Indonesia", "radio")
        assert "11,2 juta t CO₂" in visitor.text
        for position in range(len(PAGES)):
            visitor.page.locator(".st-key-menu a").nth(position).click()
            assert not visitor.settle().crashed
        assert "Traceback" not in server.log()
