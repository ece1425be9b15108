"""Each core's layers hold 50, 100 and 350 t C/ha, by hand."""

import pytest
from pytest import approx

from tests.field.sheets import says, survey


def cores(header, **stated):
    rows = [
        f"{core},{depth},0.1,50,{value}"
        for core, values in stated.items()
        for depth, value in zip(("0-10", "10-30", "30-100"), values, strict=True)
    ]
    return survey("\n".join([f"Core,Depth (cm),BD,C (%),{header}", *rows]))


@pytest.mark.parametrize(
    ("header", "right", "wrong"),
    [
        ("C stock (t/ha)", (50, 100, 350), (50, 100, 150)),
        ("C stock (kg/m2)", (5, 10, 35), (15, 10, 5)),
        ("C stock (t/ha)", (500, 500, 500), (300, 300, 300)),
        ("Cadangan karbon (t/ha)", (500, "", ""), (300, "", "")),
        ("Cumulative C stock (t/ha)", (50, 150, 500), (30, 90, 300)),
        ("Total carbon stock (Mg/ha)", ("", "", 500), ("", "", 300)),
    ],
)
def test_the_one_core_that_differs_is_named(header, right, wrong):
    result = cores(header, A=right, B=wrong, C=right)
    (doubt,) = result.doubts
    assert "(1 of 3)" in doubt
    assert '"B" comes to 500 t C/ha, where the sheet says 300.' in doubt
    assert result.cores["sheet_tc_ha"].tolist() == approx([500, 300, 500])
    assert result.cores["carbon_tc_ha"].tolist() == approx([500] * 3)


def test_rounding_and_a_running_total_raise_no_doubt():
    result = cores("C stock (t/ha)", A=(51, 98, 356), B=(50, 150, 500), C=(50, "", 350))
    assert result.doubts == ()
    assert says(result, "Every core checked (3)")


def test_a_wrong_total_is_named_though_the_layers_agree():
    result = cores("C stock (t/ha),Total C stock (t/ha)", A=("50,150", "100,", "350,"))
    assert "the sheet says 150" in result.doubts[0]


def test_every_core_that_differs_is_among_the_problems():
    result = cores("C stock (t/ha)", **{f"K{n}": (5, 10, 35) for n in range(30)})
    assert result.problems["row"].tolist() == list(range(2, 92, 3))
