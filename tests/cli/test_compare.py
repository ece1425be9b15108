import json
import shlex

import pytest

EXAMPLE = ("compare", "guidebook", "keep-forest")


def document(cli, *arguments):
    done = cli(*arguments, "--json")
    assert (done.code, done.err) == (0, "")
    return json.loads(done.out)


def test_the_guidebook_case(cli):
    found = document(cli, *EXAMPLE)
    assert found["avoided_tco2"] == pytest.approx(11_235_956, abs=1)
    for key in ("avoided_tco2", "avoided_tco2e", "credits_tco2e"):
        assert sum(row[key] for row in found["yearly"]) == pytest.approx(found[key])
    deducted_tco2e = sum(found["deductions_tco2e"].values())
    assert found["credits_tco2e"] == pytest.approx(found["avoided_tco2e"] - deducted_tco2e)
    low, high = found["uncertainty"]["interval_90_tco2"]
    assert low < found["avoided_tco2"] < high
    printed = cli(*EXAMPLE).out
    assert "11,235,956" in printed and "screening estimate" in printed
    assert "11.235.956" in cli(*EXAMPLE, "--lang", "id").out


def test_set_applies_to_both(cli):
    settings = ("area_ha=60", "method=measured", "peat.thickness_m=1")
    found = document(cli, *EXAMPLE, *(word for one in settings for word in ("--set", one)))
    # 100 cm, less the fire's 30, at 2 cm a year.
    assert found["peat_depletion_year"] == 35
    assert found["avoided_by_source_tco2e"]["e_a"] == pytest.approx(22_020)


def test_an_undrained_baseline_never_runs_out(cli):
    found = document(cli, "compare", "keep-forest", "guidebook")
    assert found["peat_depletion_year"] is None and found["credits_tco2e"] == 0


@pytest.mark.parametrize("pair", [("guidebook", "rewetting"), ("degraded", "hooijer-acacia")])
def test_another_site_is_refused_with_flags_that_mend_it(cli, pair):
    done = cli("compare", *pair, "--json")
    assert (done.code, done.out) == (2, "") and "cannot be subtracted" in done.err
    flags = shlex.split(done.err.partition("add: ")[2])
    assert cli("compare", *pair, *flags).code == 0


def test_terms_and_targets(cli):
    terms = ("--leakage-pct", 0, "--buffer-pct", 0, "--term", "allowed_uncertainty_pct=100")
    found = document(cli, *EXAMPLE, *terms, "--cut-pct", 25, "--drainable-years", 40)
    n2o_tco2e = found["avoided_by_source_tco2e"]["n2o"]
    # Eq. 12 for the 20 cm past the legal limit.
    by_law_tco2 = 0.637 * 20 * 25 * 6000
    assert found["credits_tco2e"] == pytest.approx(found["avoided_tco2e"] - n2o_tco2e - by_law_tco2)
    assert (found["depth_for_cut_cm"], found["depth_for_drainable_years_cm"]) == (30, None)


@pytest.mark.parametrize(
    ("flags", "named"),
    [
        (("--price", "-1"), "Carbon price"),
        (("--gwp", "ar9"), "ar4, ar5, ar6"),
        (("--term", "lekage_pct=3"), "leakage_pct"),
        (("--cut-pct", "0"), "1 to 100"),
        (("--set", "area_ha=nan"), "Area"),
    ],
)
def test_bad_values_exit_2(cli, flags, named):
    done = cli(*EXAMPLE, *flags)
    assert done.code == 2 and named in done.err and done.err.count("\n") == 1
