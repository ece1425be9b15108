"""The scripts that draw a map, joined into one module since a component cannot import files."""

from pathlib import Path

_SHEET = ("cross_section/svg.js", "maps/ground.js", "maps/furniture.js", "maps/sheet.js")


def _joined(*names: str) -> str:
    return "\n".join((Path(__file__).parents[1] / name).read_text("utf-8") for name in names)


def sheet_script() -> str:
    """Enough to draw one still map."""
    return _joined(*_SHEET)


def viewer_script() -> str:
    return _joined(*_SHEET, "controls.js", "maps/viewer.js")


def viewer_style() -> str:
    return _joined("cross_section/player.css", "maps/viewer.css")
