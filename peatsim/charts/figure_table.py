"""One of a study's tables on the page or in a brief: in rounded, readable units."""

import math

import pandas as pd
from markupsafe import Markup

from peatsim.formatting import number, significant, tonnes_scale
from peatsim.i18n import _
from peatsim.plans import result_tables
from peatsim.plans.figures import FIGURES, ResultFigure

_WITH_BARS = "avoided_tco2"
_FEW_ROWS = 8


def _scale(unit: str, largest: float) -> tuple[float, str]:
    if unit.startswith("t CO₂"):
        divisor, mass = tonnes_scale(largest)
        return divisor, mass + unit.removeprefix("t")
    if unit == "USD" and largest >= 999_500:
        return (1e6, _("million USD")) if largest < 999.5e6 else (1e9, _("billion USD"))
    return (0.01 if unit == "%" else 1.0), unit and _(unit)


def _texts(values: "pd.Series[float]", divisor: float, largest: float) -> list[str]:
    """Three digits for the largest, and as many decimals for the rest, so that they line up."""
    size = largest / divisor
    decimals = min(max(2 - math.floor(math.log10(size)), 0), 2) if size > 1e-9 else 0
    # In a long list, the small ones need their digits too.
    decimals = 2 if divisor > 1 and len(values) > _FEW_ROWS and size < 100 else decimals

    def text(value: float) -> str:
        if math.isnan(value):
            return "–"
        return significant(value) if abs(value) >= 1000 else number(value, decimals)

    return [text(value / divisor) for value in values]


def _column(key: str, rows: pd.DataFrame) -> list[Markup]:
    """Its header, then its cells. A column that is no figure has its unit as its header."""
    header, cell = Markup('<th scope="col">{}<small>{}</small></th>'), Markup("<td>{}</td>")
    values, figure = rows[key], FIGURES.get(key, ResultFigure(key, "", key))
    if not pd.api.types.is_numeric_dtype(values):
        return [header.format(key, ""), *map(Markup('<td class="words">{}</td>').format, values)]
    values = values.astype(float)
    largest = float(values.abs().fillna(0).max())
    # Credits stand beside the avoided tonnes, so they have the same unit.
    scale_by = rows[_WITH_BARS].abs().max() if key == "credits_tco2e" else 0
    divisor, unit = _scale(figure.unit, max(largest, scale_by))
    # A price keeps its cents, however dear the dearest.
    texts = _texts(values, divisor, min(largest, 1) if figure.decimals == 2 else largest)
    if key == _WITH_BARS:
        cell = Markup('<td class="bar" style="--share: {1:.3f}">{0}</td>')
    shares = values.clip(lower=0).fillna(0) / (largest or 1)
    return [header.format(figure.label and _(figure.label), unit), *map(cell.format, texts, shares)]


def figure_table(table: pd.DataFrame, chosen: int | None = None) -> Markup:
    """One of ``result_tables``, in which the ``chosen`` row stands out."""
    name, *keys = table.columns
    heading, names = next(result_tables.labelled(table[[name]]).items())
    columns = [
        [
            Markup('<th scope="col">{}</th>').format(heading),
            *map(Markup('<th scope="row">{}</th>').format, names),
        ],
        *(_column(key, table) for key in keys),
    ]
    header, *lines = map(Markup().join, zip(*columns, strict=True))
    body = Markup().join(
        Markup('<tr class="{}">{}</tr>').format("chosen" * (place == chosen), line)
        for place, line in enumerate(lines)
    )
    whole = '<div class="figures"><table><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>'
    return Markup(whole).format(header, body)
