import pytest
from pytest import approx

from peatsim.errors import InputError
from peatsim.field import StockSettings
from peatsim.field.lab_sample import work_out_sample
from tests.field.sheets import says


def test_every_step_of_a_sample_is_written_out():
    result = work_out_sample(500, 25, 85, wet_with_can_g=505, ash_pct=4, fibre_pct=10)
    # 60 g of peat and 420 g of water in 500 cm³; 96 % organic matter ÷ 1.724.
    figures = ["0.120", "7.00", "0.84", "4.0%", "55.7%", "66.8", "Sapric"]
    assert [value.split()[0] for _name, value, _how in result.steps] == figures


def test_the_settings_hold_for_a_sample():
    settings = StockSettings("wwf", auger_correction=True)
    result = work_out_sample(500, 25, 85, ash_pct=4, settings=settings)
    assert result.carbon_tc_ha_m == approx(100 * 0.12 / 1.136 * 48)


def test_without_ash_warrens_equation_is_used_with_its_warning():
    result = work_out_sample(1000, 0, 127)
    assert result.carbon_tc_ha_m == approx(653.5, abs=0.05)
    assert says(result, "40% carbon")
    with pytest.raises(InputError, match="too dense"):
        work_out_sample(100, 0, 127)
