"""A room's plans as points: avoided tonnes against cost."""

from collections.abc import Sequence
from itertools import groupby

from peatsim.charts.base import (
    INK_COLOUR,
    TERM_COLOURS,
    Chart,
    Json,
    axis,
    figure,
    plotly_text,
)
from peatsim.formatting import tonnes, tonnes_scale, usd
from peatsim.i18n import _
from peatsim.room import board_words
from peatsim.room.plan_scores import Placed

_UNBEATEN_COLOUR, _BEATEN_COLOUR, _OVER_COLOUR = "#007A5A", "#78828E", TERM_COLOURS["e_bb"]


def _usd_scale(largest_usd: float) -> tuple[float, str]:
    return (1e6, _("million USD")) if largest_usd >= 1e6 else (1.0, "USD")


def _points(some: Sequence[Placed], per_usd: float, per_t: float, name: str, marker: Json) -> Json:
    """Plans that tie share a point, and a plan with a lower number lies on top."""
    ties = [list(tie) for _number, tie in groupby(some[::-1], lambda placed: placed.number)]
    scores = [tie[0].score for tie in ties]
    return {
        "type": "scatter",
        "mode": "markers+text",
        "name": name,
        "x": [score.cost_usd / per_usd for score in scores],
        "y": [score.avoided_tco2 / per_t for score in scores],
        "marker": {"size": 27, "line": {"color": "#FFFFFF", "width": 1}} | marker,
        "text": [f"<b>{tie[0].number}</b>" for tie in ties],
        "textfont": {"color": "#FFFFFF", "size": 14},
        "hovertext": [
            "<br>".join(plotly_text(placed.label) for placed in tie)
            + f"<br>{tonnes(score.avoided_tco2)} CO₂ · {usd(score.cost_usd)}"
            for tie, score in zip(ties, scores, strict=True)
        ],
        "hoverinfo": "text",
        "cliponaxis": False,
    }


def _span(values: Sequence[float], per: float) -> list[float]:
    low, high = min(0.0, *values) / per, max(0.0, *values) / per
    margin = 0.06 * (high - low or 1)
    return [low - margin, high + 1.5 * margin]


def tonnes_against_cost_chart(board: Sequence[Placed], budget_usd: float, height_px: int) -> Chart:
    """A point for each plan, coloured by how it stands. The winner's is a star."""
    costs_usd = [placed.score.cost_usd for placed in board]
    avoided_tco2 = [placed.score.avoided_tco2 for placed in board]
    per_usd, usd_unit = _usd_scale(max(budget_usd, *costs_usd))
    per_t, unit = tonnes_scale(max(map(abs, avoided_tco2)))
    budget = budget_usd / per_usd
    x_range = _span([*costs_usd, 1.15 * budget_usd], per_usd)
    markers: dict[str, Json] = {
        _("Over budget"): {"color": _OVER_COLOUR, "symbol": "diamond"},
        _("Beaten on both"): {"color": _BEATEN_COLOUR, "size": 23, "symbol": "square"},
        _("Not beaten"): {"color": _UNBEATEN_COLOUR},
        _("Winner"): {"color": _UNBEATEN_COLOUR, "size": 36, "symbol": "star"},
    }

    def standing(placed: Placed) -> int:
        return [placed.is_over_budget, bool(placed.beaten_by), not placed.wins, True].index(True)

    traces = [
        _points([placed for placed in board if standing(placed) == at], per_usd, per_t, *look)
        for at, look in enumerate(markers.items())
    ]
    upright = {"yref": "paper", "y0": 0, "y1": 1, "x0": budget, "layer": "below"}
    over = {"type": "rect", "x1": x_range[1], "fillcolor": _OVER_COLOUR, "opacity": 0.08}
    limit = {"type": "line", "x1": budget, "line": {"color": _OVER_COLOUR, "dash": "dash"}}
    on_the_left = budget > sum(x_range) / 2
    label = {
        "text": f"{_('Budget')}: {usd(budget_usd)}",
        "x": budget,
        "xanchor": "right" if on_the_left else "left",
        "y": 0,
        "yref": "paper",
        "yanchor": "bottom",
        "showarrow": False,
        "font": {"color": INK_COLOUR},
    }
    return Chart(
        "room-plans",
        _("Avoided tonnes against cost"),
        _("A plan is beaten if another avoids at least as much, and costs no more."),
        figure(
            traces,
            height=height_px,
            showlegend=True,
            hovermode="closest",
            xaxis=axis(f"{_('Cost')} ({usd_unit})", range=x_range),
            yaxis=axis(
                _("Avoided ({unit} CO₂)").format(unit=unit), range=_span(avoided_tco2, per_t)
            ),
            shapes=[upright | over | {"line": {"width": 0}}, upright | limit],
            annotations=[label],
        ),
        {str(header): values for header, values in board_words.board_table(board).items()},
    )
