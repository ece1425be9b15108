"""A Plotly figure that is updated in place.

``st.plotly_chart`` throws a changed chart away and builds another, which flickers and takes as
long as all the rest of a slider's move.
"""

from peatsim.charts.base import INK_COLOUR, Chart, plotly_config
from peatsim.i18n import _
from peatsim.ui.answer import show_part
from peatsim.ui.plotly_library import library_address


def plot(chart: Chart) -> None:
    data = {
        "key": chart.key,
        "figure": chart.figure.to_json(),
        "config": plotly_config(chart.key),
        "title": chart.title,
        "meaning": chart.meaning,
        "inkColour": INK_COLOUR,
        "rangeName": _("90% range"),
        "library": library_address(),
        "loading": _("Loading the chart…"),
        "failed": _("The chart could not be loaded. Check the connection, and reload the page."),
    }
    layout = chart.figure.layout
    # A chart with a layout for narrow screens is taller there.
    height = "content" if "narrow" in layout.get("meta", {}) else layout["height"]
    show_part("plot", f"chart:{chart.key}", data, height=height)
