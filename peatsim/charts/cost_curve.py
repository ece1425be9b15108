"""A plan's actions as a cost curve. Its size does not grow with the strata."""

import numpy as np
import pandas as pd

from peatsim.charts.base import (
    INK_COLOUR,
    MUTED_COLOUR,
    SCENARIO_COLOURS,
    Chart,
    Json,
    axis,
    figure,
    steady_range,
    wrapped,
)
from peatsim.formatting import number, tonnes, tonnes_scale, usd
from peatsim.i18n import _, ngettext
from peatsim.plans.budget import PlanResult
from peatsim.plans.figures import FIGURES
from peatsim.plans.plan_words import action_labels
from peatsim.plans.result_tables import actions_table, labelled

_MOST_BARS, _MOST_IN_DATA = 60, 1000
# As a share of the axis: the room that a bar's number needs on a phone.
_NUMBER_ROOM = 0.055
# A few very dear tonnes would flatten all the other bars.
_SLIVER = 0.02


def _bars(result: PlanResult) -> pd.DataFrame:
    """A bar for each action, cut where the budget ends. Among many, neighbours share a bar."""
    priced = result.queue.dropna(subset="break_even_usd_tco2e")
    shares = {True: priced["funded_share"], False: 1 - priced["funded_share"]}
    parts = pd.concat(
        priced.assign(is_funded=is_funded, width=priced["credits_tco2e"] * share)[share > 0]
        for is_funded, share in shares.items()
    ).reset_index(names="action")
    slots = (parts["width"].cumsum() - parts["width"] / 2) // (parts["width"].sum() / _MOST_BARS)
    parts["slot"] = slots if len(parts) > _MOST_BARS else parts.index
    parts["sales_usd"] = parts["width"] * parts["break_even_usd_tco2e"]
    bars = parts.groupby(["slot", "is_funded"], sort=False, as_index=False).agg(
        {"action": "first", "order": "first", "width": "sum", "sales_usd": "sum", "zone": "size"}
    )
    middle = bars["width"].cumsum() - bars["width"] / 2
    return bars.assign(count=bars["zone"], price=bars["sales_usd"] / bars["width"], middle=middle)


def _trace(bars: pd.DataFrame, result: PlanResult, divisor: float) -> Json:
    """Of bars that are all funded, or all not."""
    is_funded = bars["is_funded"].iloc[0]
    labels = action_labels(result, result.queue.loc[bars["action"]])
    names = (
        label
        if count == 1
        else ngettext("{count} action", "{count} actions", count).format(count=number(count))
        for label, count in zip(labels, bars["count"], strict=True)
    )
    return {
        "type": "bar",
        "name": _("Within the budget") if is_funded else _("Beyond the budget"),
        "x": (bars["middle"] / divisor).tolist(),
        "width": (bars["width"] / divisor).tolist(),
        "y": bars["price"].tolist(),
        "marker": {
            "color": SCENARIO_COLOURS[1] if is_funded else MUTED_COLOUR,
            "line": {"width": 1, "color": "rgba(255, 255, 255, 0.7)"},
        },
        "hovertext": [
            f"{wrapped(name, 40)}<br>{tonnes(width)} CO₂e · {usd(price)}/t"
            for name, width, price in zip(names, bars["width"], bars["price"], strict=True)
        ],
        "hoverinfo": "text",
    }


def cost_curve_chart(result: PlanResult) -> Chart:
    """Needs an action that earns credits. Show ``actions_table`` with it: that names the bars."""
    bars = _bars(result)
    total_tco2e = bars["width"].sum()
    divisor, unit = tonnes_scale(total_tco2e)
    most_usd = bars["price"][bars["middle"] < (1 - _SLIVER) * total_tco2e].max()
    low, high = steady_range(0, min(bars["price"].max(), 2 * most_usd or np.inf), 1.05)
    remarks = {
        _(
            "A wide, low bar earns many credits for little. Its number is its place in the list."
        ): True,
        _("Actions of similar cost share a bar."): (bars["count"] > 1).any(),
        _("An action with no bar pays for itself."): not bars["price"].all(),
        _("The longest bars are cut off."): (bars["price"] > high).any(),
    }
    numbered = bars[(bars["count"] == 1) & (bars["width"] >= _NUMBER_ROOM * total_tco2e)]
    numbers = [
        {
            "text": number(order),
            "x": middle / divisor,
            "y": min(price, 0.92 * high),
            "yanchor": "bottom",
            "showarrow": False,
            "font": {"size": 13, "color": INK_COLOUR},
        }
        for order, middle, price in numbered[["order", "middle", "price"]].itertuples(index=False)
    ]
    return Chart(
        "abatement-cost-curve",
        _("Where to start"),
        " ".join(remark for remark, holds in remarks.items() if holds),
        figure(
            [
                _trace(some, result, divisor)
                for _funded, some in bars.groupby("is_funded", sort=False)
            ],
            barmode="overlay",
            showlegend=result.whole.settings.programme.budget_usd is not None,
            annotations=numbers,
            xaxis=axis(
                _("Credits, added up ({unit} CO₂e)").format(unit=unit),
                range=[0, total_tco2e / divisor],
            ),
            yaxis=axis(FIGURES["break_even_usd_tco2e"].header, range=[low, high]),
        ),
        dict(labelled(actions_table(result, _MOST_IN_DATA))),
    )
