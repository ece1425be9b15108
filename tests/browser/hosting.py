"""A room on loopback, started as a facilitator would. The workshop's benchmark uses it too."""

import re
import sys
from contextlib import contextmanager

from tests.browser.harness import serving


@contextmanager
def hosting(folder, port=None):
    """The server, with the ``secret`` that it printed."""
    command = [sys.executable, "-m", "peatsim", "--no-browser", "--port", "{port}"]
    with serving([*command, "--host", "127.0.0.1", "--hand-ins", folder], port=port) as server:
        server.secret = re.search(r"secret.*: (\S+)", server.log())[1]
        yield server
