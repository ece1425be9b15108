"""``peatsim`` with no command: serve the dashboard."""

import errno
import socket
import sys
import threading
import time
import webbrowser
from pathlib import Path

from peatsim.errors import InputError, quoted
from peatsim.i18n import _
from peatsim.room import addresses
from peatsim.room.hand_ins import SCENARIOS, HandIns
from peatsim.room.hosting import Room, host_room

# In the home folder, so that a restart finds it from wherever peatsim is started.
USUAL_HAND_INS = Path("~/peatsim-hand-ins")
_USUAL_PORTS = range(8501, 8521)


def dashboard_script() -> Path:
    """A wheel carries app.py inside the package; a checkout has it beside the package."""
    package = Path(__file__).parent.parent
    bundled = package / "dashboard" / "app.py"
    return bundled if bundled.exists() else package.parent / "app.py"


def _try_binding(host: str, port: int) -> None:
    """Raises ``OSError`` if it is taken. Nothing listens, so no firewall asks."""
    with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as trial:
        # It allows a restart at once. On Windows it would allow a port that is in use.
        trial.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, sys.platform != "win32")
        trial.bind((host, port))


def _free_port(host: str, wanted: int | None) -> int:
    # Only Linux sees that a server on one address is in the way of one on all, and the reverse.
    hosts = [host] if sys.platform == "linux" else addresses.overlapping(host)
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        try:
            for address in hosts:
                _try_binding(address, port)
        except (OSError, TypeError) as error:
            if getattr(error, "errno", None) not in (errno.EADDRINUSE, errno.EACCES):
                raise InputError(
                    _(
                        "--host is {host}, which is not an address of this computer. Use --host"
                        " alone to serve on all of its networks."
                    ).format(host=quoted(host))
                ) from None
        else:
            return port
    raise InputError(
        _("Port {port} is in use or not allowed; choose another with --port.").format(port=port)
    )


def _take_up(room: Room, *, chosen: bool) -> list[str]:
    """Open the folder, and say what it holds. Only one that the user chose must be usable."""
    hand_ins = room.hand_ins
    lines = [_("Hand-ins are kept in {folder}").format(folder=hand_ins.folder)]
    try:
        lines += hand_ins.load()
        hand_ins.claim_folder()
        lines += room.take_up_landscape()
    except BlockingIOError:
        wording = _(
            "Another peatsim is using the folder {folder}. Stop that one, or choose another folder"
            " with --hand-ins."
        )
        raise InputError(wording.format(folder=quoted(hand_ins.folder, 200))) from None
    except InputError as error:
        if chosen:
            raise InputError(f"{quoted(hand_ins.folder, 200)}: {error}") from None
        lines.append(str(error))
    if room.landscape:
        lines.append(_("An earlier run's landscape is shared again: everyone can see its map."))
    if count := room.handed_in:
        lines.append(_("Already on the board from an earlier run: {count}.").format(count=count))
    return lines


def _open_room(host: str, port: int, base_path: str, folder: Path | None) -> tuple[Room, list[str]]:
    """The room, and what its facilitator must be told."""
    hand_ins = HandIns((folder or USUAL_HAND_INS).expanduser().absolute(), SCENARIOS)
    room = Room(host, port, hand_ins, base_path)
    joining = _("Other devices on this network can open {url}")
    lines = [joining.format(url=url) for url in room.join_urls()]
    if not lines and not addresses.is_loopback(host):
        lines.append(_("This computer is on no network yet. Join one, or start a hotspot."))
    return room, [
        *lines,
        _("There is no login: anyone who can reach this address can use peatsim."),
        "",
        _("The QR code and the board are at {url}").format(url=f"{room.own_url}/room"),
        _("Facilitator's secret (keep it off the projector): {secret}").format(secret=room.secret),
        *_take_up(room, chosen=folder is not None),
    ]


def _open_when_ready(host: str, port: int, url: str) -> None:
    for _attempt in range(300):
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            time.sleep(0.2)
        else:
            webbrowser.open(url)
            return


def serve(
    host: str | None,
    port: int | None,
    open_browser: bool,
    language: str,
    hand_ins: Path | None = None,
) -> None:
    if hand_ins and not host:
        raise InputError(_("--hand-ins names the folder of a room; add --host to open one."))
    address = host or addresses.LOOPBACK
    port = _free_port(address, port)
    here = addresses.from_this_computer(address)
    from peatsim.ui.server import configured_base_path, run_server

    base_path = configured_base_path(dashboard_script())
    url = addresses.url(here, port, base_path)
    room, about_room = _open_room(host, port, base_path, hand_ins) if host else (None, [])
    host_room(room)
    shown = url if language == "en" else f"{url}/?lang={language}"
    greeting = _("peatsim is at {url} (Ctrl+C stops it).").format(url=shown)
    print(greeting, *about_room, sep="\n", flush=True)
    if open_browser:
        page = f"{url}/{'room' if room else ''}?lang={language}"
        threading.Thread(target=_open_when_ready, args=(here, port, page), daemon=True).start()
    run_server(dashboard_script(), address, port)
