"""Values that cannot be are left out, and named beside the answer."""

import json

import pandas as pd
import pytest
from pytest import approx

from peatsim.errors import InputError
from peatsim.field import read_probes, upscale
from tests.field.sheets import dipwells, survey

# It averages 42 cm below the ground.
SOUND = [-40, -44] * 12


def daily(form="%Y-%m-%d", **wells):
    frame = pd.DataFrame(wells)
    frame.insert(0, "Date", pd.date_range("2023-05-13", periods=len(frame)).strftime(form))
    return frame.to_csv(index=False)


@pytest.mark.parametrize(
    ("levels", "words"),
    [
        ([-95] * 24, "stuck"),
        (SOUND[:12] + [-95] * 12, "stuck"),
        (SOUND[:4] + [level - 210 for level in SOUND[4:]], "jumps"),
        ([*SOUND[:10], -290, -280, *SOUND[12:]], "jumps"),
        ([-290, -280, *SOUND[2:]], "jumps"),
        ([*SOUND[:22], -450, 260], "above the ground"),
    ],
)
def test_a_faulty_sensor_does_not_move_the_mean(levels, words):
    record = dipwells("Water table (cm)\n" + daily(P1=SOUND, P2=levels))
    assert record.mean_depth_cm == approx(42)
    (doubt,) = record.doubts
    assert '"P2"' in doubt and words in doubt and len(record.problems)


def test_a_calm_week_and_a_storm_are_no_faults():
    record = dipwells(daily(P1=[-90] * 7 + [20, 10, 0]))
    assert record.mean_depth_cm == approx(60) and not record.doubts


def test_a_sheet_in_which_nothing_moves_is_doubted():
    record = dipwells(daily(P1=[-35] * 12))
    assert record.mean_depth_cm == 35 and "stuck" in record.doubts[0]


RAW_READINGS = {
    "bar": [1.0712, 1.0731, 1.0704],
    "kPa": [107.1, 107.3, 107.0],
    "psi": [15.53, 15.56, 15.52],
    "mbar": [1071, 1073, 1070],
    "cm of water": [1092, 1094, 1091],
    "mm of mercury": [803, 805, 802],
    "degrees": [26.4, 26.5, 26.3],
    "volts": [3.61, 3.6, 3.59],
}


@pytest.mark.parametrize("values", RAW_READINGS.values(), ids=RAW_READINGS)
@pytest.mark.parametrize("header", ["P1", "Level", "Water level"])
def test_a_raw_reading_with_no_unit_is_no_depth(header, values):
    with pytest.raises(InputError, match="compensate for air pressure"):
        dipwells(daily(**{header: values}), positive="down")


def test_a_loggers_channel_is_asked_about_however_it_varies():
    text = daily("%Y-%m-%d 06:00", A1=[22, 31, 25])
    with pytest.raises(InputError, match="has no unit"):
        dipwells(text, positive="down")
    assert dipwells(text, positive="down", units={"level": "cm"}).mean_depth_cm == approx(26)


@pytest.mark.parametrize(
    "unit", ["bar", "kPa", "psi", "mbar", "cmH2O", "°C", "V", "mV", "mA", "Hz"]
)
@pytest.mark.parametrize("name", ["P1", "Level"])
def test_a_unit_that_is_no_length_gives_no_depth(name, unit):
    with pytest.raises(InputError):
        dipwells(daily(**{f"{name} ({unit})": [20, 35, 50]}), positive="down")


def test_a_pressure_is_known_by_the_loggers_empty_columns_too():
    with pytest.raises(InputError, match="is pressure"):
        dipwells(daily(P2=[1.05, 1.2], TOB1=["", ""]), positive="down")


def test_a_core_with_no_carbon_is_not_in_the_mean():
    rows = "A,0-40,0.1,50\nB,0-20,0.1,0\nB,30-40,0.1,0\nC,0-40,0.9,0"
    result = survey("Core,Depth (cm),BD,C (%)\n" + rows, fill_gaps=True)
    assert upscale(result.cores).mean_tc_ha == approx(200)
    assert '"B", "C"' in result.doubts[0]


def test_clay_beneath_the_peat_may_hold_no_carbon():
    result = survey("Core,Depth (cm),BD,C (%)\nA,0-40,0.1,50\nA,40-50,1.3,0")
    assert result.cores["complete"].all() and not result.doubts


# A rectangle of 6 ha, under a wedge of peat that is 2 m thick on average.
PROBES = "x,y,Depth (m)\n5000,7000,1\n5000,7200,1\n5300,7000,3\n5300,7200,3\n"


def test_a_far_probe_is_named_right_under_the_answer(cli, tmp_path):
    (path := tmp_path / "probes.csv").write_text(PROBES + "51000,7100,9")
    document = json.loads(cli("probes", path, "--json").out)
    assert (document["area_ha"], document["volume_m3"]) == approx((6, 120_000))
    assert document["mean_thickness_m"] == 2 and "Row 6 was left out" in document["notices"][0]
    assert "120,000 m³.\nNote: Row 6 was left out" in cli("probes", path).out


def test_a_long_transect_from_a_dense_plot_is_kept():
    plot = [f"{x},{y},2" for x in range(1000, 1050, 10) for y in range(1000, 1050, 10)]
    transect = [f"{x},1020,2" for x in range(1100, 2000, 150)]
    probed = read_probes("\n".join(["x,y,Depth (m)", *plot, *transect]).encode(), "probes.csv")
    assert len(probed.points) == 31 and not probed.doubts


def test_degrees_with_three_decimals_have_no_thousands():
    rows = [f"{lat},{lon},150" for lat in ("-1.200", "-1.210") for lon in ("113.000", "113.010")]
    probed = read_probes("\n".join(["Lat,Lon,Depth (cm)", *rows]).encode(), "probes.csv")
    # Near the equator, 0.01 degrees are 1,113 m to the east and 1,106 m to the north.
    assert probed.map.area_ha == approx(1113 * 1106 / 1e4, rel=1e-3)
