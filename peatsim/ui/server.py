"""Start Streamlit with the dashboard's own settings."""

import tomllib
from pathlib import Path

import numpy as np
from streamlit.web import cli

# Flags outrank a user's own Streamlit settings, which must not undo these.
_ENFORCED_SECTIONS = ("browser", "client", "runner", "server")


def _keep_freed_memory() -> None:
    """glibc holds on to twice the largest block that it has freed.

    With less, a page's thread hands back an ensemble's arrays and fetches them again at every
    step, which takes a fifth of the run.
    """
    np.empty(8 << 20, np.uint8)


def run_server(script: Path, address: str, port: int) -> None:
    _keep_freed_memory()
    config = tomllib.loads((script.parent / ".streamlit" / "config.toml").read_text("utf-8"))
    options = {
        f"{section}.{key}": value
        for section in _ENFORCED_SECTIONS
        for key, value in config[section].items()
    }
    options |= {
        "server.address": address,
        "server.port": port,
        "server.headless": True,
        # Streamlit's own greeting asks a web service for this computer's public address.
        "logger.hideWelcomeMessage": True,
    }
    # Some of these are undocumented, and a flag that Streamlit has dropped would stop it.
    known = {flag for parameter in cli.main.commands["run"].params for flag in parameter.opts}
    flags = [f"--{key}={value}" for key, value in options.items() if f"--{key}" in known]
    cli.main(["run", str(script), *flags], prog_name="peatsim")
