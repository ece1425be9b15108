import json

import pandas as pd
import pytest
from hypothesis import given, settings

from peatsim import load_scenario, simulate
from peatsim.charts.emissions import emissions_chart, equation_chart, methods_chart
from peatsim.charts.subsidence import subsidence_chart
from peatsim.charts.vegetation import vegetation_chart
from peatsim.simulation.cache import under_every_method
from tests.figures import checked
from tests.strategies import scenarios

GUIDEBOOK = simulate(load_scenario("guidebook"))


@settings(max_examples=15)
@given(scenarios())
def test_every_chart_is_valid_plotly_with_finite_numbers_and_a_table(scenario):
    result = simulate(scenario)
    for chart in (
        equation_chart(result, GUIDEBOOK, (0, 1)),
        emissions_chart(result, GUIDEBOOK),
        subsidence_chart(result, GUIDEBOOK),
        vegetation_chart(result),
        methods_chart(under_every_method(scenario), scenario.method),
    ):
        validated = checked(chart)
        assert "null" not in json.dumps(json.loads(validated.to_json())["data"])
        assert pd.DataFrame(chart.table).notna().all(axis=None)


def test_the_waterfall_steps_from_the_guidebooks_terms_to_its_total():
    bars = checked(equation_chart(GUIDEBOOK)).data[0]
    assert bars.y == pytest.approx((2.202, 4.181756, 5.733, -0.8808, 11.235956))
    assert bars.base == pytest.approx((0, 2.202, 6.383756, 12.116756, 0))


def test_the_subsidence_chart_marks_the_year_the_land_stops_draining():
    result = simulate(load_scenario("degraded"))
    marks = [one.text for one in checked(subsidence_chart(result)).layout.annotations]
    assert f"Too low to drain: year {result.thresholds.drainage_limit_year}" in marks
