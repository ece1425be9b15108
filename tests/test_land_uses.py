"""A land use is one row: nothing else has to be written for it."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from peatsim.definitions.land_use_row import Drawing
from peatsim.definitions.land_uses import IDLE, NAMED_ONLY, LandUse
from tests import land_use_tour as tour

NEW_ROW = """    COCONUT = "coconut", RUBBER[1]._replace(
        label="Coconut", other_names="kelapa", drawn_as=({drawing!r}, 60), map_colours=("#123456",)
    )
"""


def with_a_new_row(folder, drawing, *command):
    """Run Python on a copy of the product that has one more land use."""
    for name in ("peatsim", "pages", ".streamlit"):
        shutil.copytree(tour.CHECKOUT / name, folder / name)
    shutil.copy(tour.CHECKOUT / "app.py", folder)
    shutil.copy(tour.__file__, folder)
    table = folder / "peatsim/definitions/land_uses.py"
    row = NEW_ROW.format(drawing=drawing)
    table.write_text(table.read_text("utf-8").replace("    SAGO =", row + "    SAGO ="), "utf-8")
    environment = os.environ | {"PYTHONPATH": str(folder)}
    return subprocess.run(
        [sys.executable, *command], cwd=folder, env=environment, capture_output=True, text=True
    )


@pytest.mark.parametrize("land_use", LandUse)
def test_each_goes_through_one_sites_pages_and_reports(land_use):
    tour.through_one_sites_reports(land_use)
    tour.through_pages(land_use, ["explore", "subsidence", "compare"])


def test_all_go_through_a_landscape(tmp_path):
    tour.through_a_map([use.value for use in LandUse], tmp_path)


def test_one_new_row_is_enough_for_every_page_and_report(tmp_path):
    done = with_a_new_row(tmp_path, "palm", "land_use_tour.py", "coconut")
    assert done.returncode == 0, done.stderr


def test_a_row_that_cannot_be_drawn_fails_at_import(tmp_path):
    done = with_a_new_row(tmp_path, "tall_palm", "-c", "import peatsim.definitions.land_uses")
    assert "cannot draw coconut as tall_palm" in done.stderr


def test_the_drawings_are_the_scripts_stands():
    script = (tour.CHECKOUT / "peatsim/charts/cross_section/plants.js").read_text("utf-8")
    stands = script.partition("const STANDS = {")[2].partition("\n};")[0]
    assert set(re.findall(r"^  (\w+): \{", stands, re.MULTILINE)) == set(Drawing)


def test_no_two_look_alike_on_a_map():
    assert len({use.row.map_colours for use in LandUse}) == len(LandUse)


def test_which_land_is_idle_and_which_is_touched_only_by_name():
    assert {"shrub", "grassland", "bare_ground"} == IDLE
    assert {"settlement", "paddy", "mine"} == NAMED_ONLY
