"""What the pages need of Streamlit's server and its public interface does not give.

docs/streamlit.md lists these reliances with all the others.
"""

from typing import Any

from starlette.routing import Route
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx


def _context() -> Any:
    return get_script_run_ctx()


def session_id() -> str:
    return str(_context().session_id)


def is_connected(session: str) -> bool:
    return runtime.exists() and runtime.get_instance().is_active_session(session)


def keys_drawn() -> frozenset[str]:
    """Those of the widgets that this run has drawn so far."""
    return frozenset(_context().shared.widget_user_keys_this_run.snapshot())


def spare_downloads() -> None:
    """Skip the sweep after a fragment's run. Two sweeps, by any session, end a download."""
    if _context().fragment_ids_this_run:
        _context()._has_script_started = False


def held_uploads() -> dict[str, bytes]:
    """By file id. Left to itself, Streamlit holds them all until the session ends."""
    held = _context().uploaded_file_mgr.file_storage.get(session_id(), {})
    return {file_id: file.data for file_id, file in held.copy().items()}


def free_upload(file_id: str) -> None:
    _context().uploaded_file_mgr.remove_file(session_id(), file_id)


def add_route(route: Route) -> None:
    """Have the running server answer one more address. Adding it again does nothing.

    It is reached through this session's connection, since under ``streamlit run`` no code of ours
    runs before the server does.
    """
    client = runtime.get_instance().get_client(session_id())
    # There is none if the browser has just left.
    if connection := getattr(client, "_websocket", None):
        routes = connection.app.router.routes
        if route not in routes:
            routes.insert(0, route)
