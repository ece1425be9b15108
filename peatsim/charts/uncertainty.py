"""How sure a total is: what drives its spread, and how far the methods differ."""

from collections.abc import Mapping

from peatsim.charts.base import (
    INK_COLOUR,
    MUTED_COLOUR,
    NET_COLOUR,
    SCENARIO_COLOURS,
    Chart,
    Json,
    axis,
    figure,
    steady_range,
)
from peatsim.formatting import percent, tonnes, tonnes_scale
from peatsim.i18n import _
from peatsim.policy.comparison_words import range_text
from peatsim.policy.uncertainty import Spread
from peatsim.scenario import Method

_HEIGHT_PX = 290
_WITHIN_COLOUR = SCENARIO_COLOURS[1]


def drivers_chart(spread: Spread) -> Chart:
    shares = {driver.label: share for driver, share in spread.drivers.items()}
    meaning = _("Nothing that is drawn changes this result.")
    if shares:
        name, share = next(iter(shares.items()))
        meaning = _("“{name}” causes {share} of the variance.").format(
            name=name, share=percent(share)
        )
    colours = [_WITHIN_COLOUR] * len(shares)
    if spread.varies and (rest := 1 - sum(shares.values())) >= 0.005:
        shares[_("Inputs acting together")] = rest
    bars = {
        "type": "bar",
        "orientation": "h",
        "y": list(shares),
        "x": [100 * share for share in shares.values()],
        "text": [percent(share) for share in shares.values()],
        "textposition": "outside",
        "cliponaxis": False,
        "marker": {"color": [*colours, MUTED_COLOUR]},
        "hoverinfo": "skip",
    }
    title = _("Share of the variance (%)")
    return Chart(
        "drivers",
        _("Which inputs drive the spread"),
        meaning,
        figure(
            [bars],
            height=_HEIGHT_PX,
            xaxis=axis(title, range=[0, 110]),
            yaxis=axis(autorange="reversed"),
        ),
        {_("Input"): list(shares), title: bars["x"]},
    )


def between_methods_chart(
    by_method_tco2: Mapping[Method, float],
    chosen: Method,
    estimate_tco2: float,
    spread: Spread,
) -> Chart:
    """A dot for each method's estimate, and a bar for the chosen method's own 90% range."""
    estimates = dict(sorted({**by_method_tco2, chosen: estimate_tco2}.items(), key=lambda m: m[1]))
    divisor, unit = tonnes_scale(max(map(abs, [*estimates.values(), *spread.interval_t])))
    rightmost_t = {**estimates, chosen: max(estimate_tco2, spread.interval_t[1])}
    names = {one: f"<b>{one.label}</b>" if one is chosen else one.label for one in estimates}
    traces: list[Json] = [
        {
            "type": "scatter",
            "mode": "lines",
            "x": [end_t / divisor for end_t in spread.interval_t],
            "y": [names[chosen]] * 2,
            "name": _("90% range"),
            "line": {"color": _WITHIN_COLOUR, "width": 10},
            "hoverinfo": "skip",
        },
        {
            "type": "scatter",
            "mode": "markers",
            "x": [value / divisor for value in estimates.values()],
            "y": list(names.values()),
            "name": _("Estimate"),
            "cliponaxis": False,
            "marker": {"color": NET_COLOUR, "size": 14, "line": {"color": INK_COLOUR, "width": 1}},
            "hoverinfo": "skip",
        },
        {
            "type": "scatter",
            # An unseen marker keeps the text clear of the dot.
            "mode": "markers+text",
            "marker": {"size": 20, "opacity": 0},
            "x": [value / divisor for value in rightmost_t.values()],
            "y": list(names.values()),
            "text": list(map(tonnes, estimates.values())),
            "textposition": "middle right",
            "cliponaxis": False,
            "showlegend": False,
            "hoverinfo": "skip",
        },
    ]
    span = steady_range(
        min(*estimates.values(), *spread.interval_t) / divisor,
        max(rightmost_t.values()) / divisor,
        1.25,
    )
    quantity = _("Net emission")
    published = by_method_tco2.values()
    ends = {_("Low end of the 90% range"): 0, _("High end of the 90% range"): 1}
    return Chart(
        "between-methods",
        _("The spread between methods"),
        _(
            "Within “{method}” the 90% range is {within}. The published methods give {between}."
            " These are two different doubts, and are not added."
        ).format(
            method=chosen.label,
            within=range_text(spread.interval_t),
            between=range_text((min(published), max(published))),
        ),
        figure(
            traces,
            height=_HEIGHT_PX,
            xaxis=axis(f"{quantity} ({unit})", range=span),
            yaxis=axis(categoryarray=list(names.values()), range=[len(names) - 0.5, -0.5]),
        ),
        {_("Method"): [one.label for one in estimates], f"{quantity} (t)": [*estimates.values()]}
        | {
            f"{name} (t)": [spread.interval_t[end] if one is chosen else None for one in estimates]
            for name, end in ends.items()
        },
    )
