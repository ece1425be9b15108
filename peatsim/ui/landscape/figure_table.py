"""One of a study's tables on the page: in rounded, readable units, with labels never cut off."""

import math
from collections.abc import Sequence

import pandas as pd
from markupsafe import Markup

from peatsim.charts.base import SCENARIO_COLOURS
from peatsim.formatting import number, significant, tonnes_scale
from peatsim.i18n import _
from peatsim.plans.figures import FIGURES

_WITH_BARS = "avoided_tco2"
_FEW_ROWS = 8


def _scale(unit: str, largest: float) -> tuple[float, str]:
    if unit.startswith("t CO₂"):
        divisor, mass = tonnes_scale(largest)
        return divisor, mass + unit.removeprefix("t")
    if unit == "USD" and largest >= 999_500:
        return 1e6, _("million USD")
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


def _column(key: str, rows: pd.DataFrame, colours: Sequence[str]) -> list[Markup]:
    """Its header, then its cells."""
    figure, values, sizes = FIGURES[key], rows[key], rows.abs().fillna(0).max()
    largest = float(sizes[key])
    # Credits stand beside the avoided tonnes, so they have the same unit.
    scale_by = sizes.get(_WITH_BARS, 0) if key == "credits_tco2e" else 0
    divisor, unit = _scale(figure.unit, max(largest, scale_by))
    # A price keeps its cents, however dear the dearest.
    texts = _texts(values, divisor, min(largest, 1) if figure.decimals == 2 else largest)
    header = Markup('<th scope="col">{}<small>{}</small></th>').format(_(figure.label), unit)
    if key != _WITH_BARS:
        return [header, *map(Markup("<td>{}</td>").format, texts)]
    bar = Markup('<td class="bar" style="--share: {:.3f}; --colour: {}">{}</td>')
    shares = values.clip(lower=0).fillna(0) / (largest or 1)
    return [header, *map(bar.format, shares, colours, texts)]


def figure_table(
    table: pd.DataFrame, colours: Sequence[str] = (), chosen: int | None = None
) -> Markup:
    """One of ``result_tables``, whose rows' names may be ``Markup``. The ``chosen`` row stands out.

    ``colours`` are those of the rows' bars.
    """
    name, *keys = table.columns
    colours = colours or [SCENARIO_COLOURS[1]] * len(table)
    heading = Markup('<th scope="col">{}</th>').format(FIGURES[name].header)
    columns = [
        [heading, *map(Markup('<th scope="row">{}</th>').format, table[name])],
        *(_column(key, table[keys].astype(float), colours) for key in keys),
    ]
    header, *lines = map(Markup().join, zip(*columns, strict=True))
    body = Markup().join(
        Markup('<tr class="{}">{}</tr>').format("chosen" * (place == chosen), line)
        for place, line in enumerate(lines)
    )
    whole = '<div class="figures"><table><thead><tr>{}</tr></thead><tbody>{}</tbody></table></div>'
    return Markup(whole).format(header, body)
