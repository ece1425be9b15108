"""The figures of a real project and a real region beside ours."""

from collections.abc import Mapping

from peatsim.charts.base import (
    MUTED_COLOUR,
    NET_COLOUR,
    TERM_COLOURS,
    Chart,
    axis,
    figure,
    line,
    steady_range,
)
from peatsim.evidence import real_project, real_region
from peatsim.formatting import number, significant, tonnes_scale
from peatsim.i18n import N_, _
from peatsim.scenario import Peat

_HEIGHT_PX = 310
_OXIDISED = N_("Peat oxidised in 30 years")


def _bars(
    key: str, title: str, meaning: str, amounts_t: Mapping[str, float], colour: str, of: str = "CO₂"
) -> Chart:
    """The first bar is the published one."""
    divisor, unit = tonnes_scale(max(amounts_t.values()))
    lengths = [amount_t / divisor for amount_t in amounts_t.values()]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": lengths,
        "y": [name.replace(" (", "<br>(") for name in amounts_t],
        "marker": {"color": [NET_COLOUR, *[colour] * (len(lengths) - 1)]},
        "text": list(map(significant, lengths)),
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    drawn = figure(
        [bars],
        height=_HEIGHT_PX,
        xaxis=axis(f"{unit} {of}", range=[0, 1.3 * max(lengths)]),
        yaxis=axis(autorange="reversed", ticklabelstandoff=6, tickfont={"size": 13}),
    )
    table = {_("Source"): list(amounts_t), f"{title} (t {of})": list(amounts_t.values())}
    return Chart(key, title, meaning, drawn, table)


def drainage_chart() -> Chart:
    meaning = _("Peat oxidised in 30 years, by each method with its own coefficients.")
    return _bars(
        "project-methods",
        _(_OXIDISED),
        " ".join([meaning, *real_project.method_notices()]),
        real_project.drainage_tco2(),
        TERM_COLOURS["e_bo"],
    )


def fire_chart() -> Chart:
    return _bars(
        "project-fire",
        _("Peat burnt at clearing"),
        _("The same burnt peat, counted in three ways. The document's figure is CO₂e."),
        real_project.fire_tco2(),
        TERM_COLOURS["e_bb"],
    )


def region_chart() -> Chart:
    """Southeast Asia's oxidation under each method, below the published estimate."""
    title, amounts_tc = _("Peat oxidised in a year"), real_region.oxidation_tc()
    return _bars("region", title, real_region.finding(), amounts_tc, TERM_COLOURS["e_bo"], "C")


def thickness_chart() -> Chart:
    ours_tco2, theirs_tco2 = real_project.by_thickness_tco2(), real_project.DRAINAGE_TCO2
    divisor, unit = tonnes_scale(theirs_tco2)
    thickness, least_m = Peat.specs()["thickness_m"].title, real_project.least_thickness_m()
    accounts = {
        _("The document"): ([float(theirs_tco2)] * len(ours_tco2), NET_COLOUR, "dash"),
        "peatsim": (list(ours_tco2.values()), TERM_COLOURS["e_bo"], "solid"),
    }
    traces = [
        line(ours_tco2, [one / divisor for one in amounts_t], name, colour, dash)
        for name, (amounts_t, colour, dash) in accounts.items()
    ]
    mark = {
        "x": least_m,
        "y": theirs_tco2 / divisor,
        "text": f"{number(least_m, 1)} m",
        "arrowcolor": MUTED_COLOUR,
        "ax": 0,
        "ay": 40,
    }
    return Chart(
        "project-thickness",
        _(_OXIDISED),
        _(
            "Peat oxidised in 30 years, by the document's own factor. Loss slows once the peat is"
            " thinner than the drainage depth."
        ),
        figure(
            traces,
            height=_HEIGHT_PX,
            annotations=[mark],
            xaxis=axis(thickness, range=[0, max(ours_tco2)]),
            yaxis=axis(
                f"{unit} CO₂",
                range=steady_range(0, theirs_tco2 / divisor, 1.05),
                hoverformat=",.1f",
            ),
        ),
        {thickness: list(ours_tco2)}
        | {f"{name} (t CO₂)": amounts_t for name, (amounts_t, *_look) in accounts.items()},
    )
