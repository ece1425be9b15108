import errno
import socket
import subprocess
import sys
from types import SimpleNamespace

import psutil
import pytest

from peatsim import Scenario
from peatsim.cli import serve
from peatsim.room import hosting


def interface(address):
    return [SimpleNamespace(family=socket.AF_INET, address=address)]


@pytest.fixture
def home(monkeypatch, tmp_path):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def started(monkeypatch, home):
    """Record what would be served, and bind nothing."""
    calls = []
    interfaces = {
        "lo": interface("127.0.0.1"),
        "docker0": interface("198.51.100.1"),
        "eth0": interface("203.0.113.9"),
        "wlan0": interface("192.0.2.7"),
    }
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: interfaces)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: {"eth0": SimpleNamespace(isup=False)})
    monkeypatch.setattr(serve, "_free_port", lambda _host, port: port or 8501)
    monkeypatch.setattr("peatsim.ui.server.run_server", lambda _script, *at: calls.append(at))
    yield calls
    hosting.host_room(None)


def test_by_default_only_this_computer_is_served_with_no_room(cli, started, home):
    assert cli("--no-browser").out == "peatsim is at http://127.0.0.1:8501 (Ctrl+C stops it).\n"
    assert started == [("127.0.0.1", 8501)]
    assert hosting.hosted_room() is None and list(home.iterdir()) == []


@pytest.mark.parametrize("order", [1, -1])
def test_a_bare_host_prints_the_address_and_warns_of_no_login(cli, started, order):
    printed = cli("--port", 9000, *["--host", "--no-browser"][::order]).out
    assert "http://192.0.2.7:9000" in printed and "no login" in printed
    assert started == [("0.0.0.0", 9000)]
    # Wi-Fi before a container's bridge, and no unplugged cable.
    assert hosting.hosted_room().join_urls() == [
        "http://192.0.2.7:9000",
        "http://198.51.100.1:9000",
    ]


def test_a_named_host_prints_a_new_secret_and_finds_its_folder_again(cli, started, home):
    printed = cli("--host", "127.0.0.2", "--no-browser").out
    room = hosting.hosted_room()
    assert started == [("127.0.0.2", 8501)] and "Other devices" not in printed
    assert room.secret in printed and str(home / "peatsim-hand-ins") in printed
    room.hand_ins.hand_in("a phone", "Village", Scenario())

    printed = cli("--host", "127.0.0.2", "--no-browser").out
    assert room.secret not in printed and "from an earlier run: 1." in printed
    assert hosting.hosted_room().hand_ins.of("a phone").name == "Village"


def test_a_chosen_folder_must_be_usable_and_needs_a_room(cli, started, home):
    assert str(home / "day 2") in cli("--host", "--hand-ins", "day 2", "--no-browser").out
    (home / "peatsim-hand-ins").write_text("A file, in the folder's place")
    refused = cli("--host", "--hand-ins", "peatsim-hand-ins", "--no-browser")
    assert refused.code == 2 and "cannot be used" in refused.err
    assert "add --host" in cli("--hand-ins", "day 3", "--no-browser").err
    assert len(started) == 1
    # The usual folder is no reason to keep the dashboard from starting.
    assert "cannot be used" in cli("--host", "--no-browser").out and len(started) == 2


def test_a_busy_port_is_named(cli):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        done = cli("--port", port, "--no-browser")
    assert done.code == 2 and f"Port {port} is in use" in done.err


def test_the_printed_addresses_hold_a_base_path_from_streamlits_settings(cli, started, home):
    (home / ".streamlit").mkdir()
    (home / ".streamlit" / "config.toml").write_text('[server]\nbaseUrlPath = "peat/"')
    printed = cli("--host", "--no-browser").out
    assert "http://127.0.0.1:8501/peat/room" in printed and "http://192.0.2.7:8501/peat" in printed


_HOLD_FOLDER = """
import pathlib, sys
from peatsim.room.hand_ins import SCENARIOS, HandIns
hand_ins = HandIns(pathlib.Path(sys.argv[1]), SCENARIOS)
hand_ins.claim_folder()
print("held", flush=True)
input()
"""


@pytest.mark.parametrize("flags", [[], ["--hand-ins", "peatsim-hand-ins"]])
def test_a_folder_in_use_is_refused_until_its_server_dies(cli, started, home, flags):
    command = [sys.executable, "-c", _HOLD_FOLDER, home / "peatsim-hand-ins"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as first:
        assert first.stdout.readline().strip() == b"held"
        refused = cli("--host", "127.0.0.1", "--no-browser", *flags)
        first.kill()
    assert refused.code == 2 and "Another peatsim is using" in refused.err and not started
    assert cli("--host", "127.0.0.1", "--no-browser", *flags).code == 0 and started


@pytest.mark.parametrize("hosts", [("127.0.0.1", "0.0.0.0"), ("0.0.0.0", "127.0.0.1")])
def test_windows_passes_over_a_port_that_is_served_on_an_overlapping_address(monkeypatch, hosts):
    running, wanted = hosts

    def bind_as_windows_does(host, port):
        if (host, port) == (running, 8501):
            raise OSError(errno.EADDRINUSE, "In use")

    monkeypatch.setattr(serve, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(serve, "_try_binding", bind_as_windows_does)
    assert serve._free_port(wanted, None) == 8502
