"""Files are written whole or not at all, and never over an input."""

import errno
import io
import os

import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from peatsim import InputError, Scenario, landscape
from peatsim.scenario.files import to_toml
from peatsim.spreadsheets import xlsx_bytes
from peatsim.writing import write_whole
from tests.plans.small_study import FILES

TABLE = "Area (ha),Peat thickness (m),Land use\n40,3,Shrub\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "land.csv").write_text(TABLE)
    return tmp_path


def test_a_full_disk_leaves_the_earlier_file_and_no_draft(cli, folder, monkeypatch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    (earlier := folder / "study.toml").write_text("Earlier work")
    monkeypatch.setattr(os, "fsync", full)
    done = cli("landscape", "land.csv", "-o", earlier)
    assert done.code == 2 and "No space left" in done.err
    with pytest.raises(OSError, match="No space left"):
        landscape("land.csv").save(earlier)
    assert earlier.read_text() == "Earlier work" and len(list(folder.iterdir())) == 2


def test_a_map_in_a_folder_that_was_given_is_not_written_over(cli, folder):
    (folder / "maps").mkdir()
    (cover := folder / "maps" / "cover.tif").write_bytes(FILES["cover.tif"])
    done = cli("landscape", "--cover", "maps", "--thickness", "2m", "-o", cover)
    assert done.code == 2 and "an input itself" in done.err
    assert cover.read_bytes() == FILES["cover.tif"]


@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize("name", ["peat.shp", "peat.DBF"])
def test_an_input_and_its_side_files_are_known_under_another_name(folder, link, name):
    (folder / name).write_text("Mine")
    link(name, "out.csv")
    with pytest.raises(InputError, match="an input itself"):
        write_whole(folder / "out.csv", b"New", [folder / "peat.shp"])
    assert (folder / "out.csv").read_text() == "Mine"


def test_python_spares_its_table_and_its_plan_from_another_folder(folder, monkeypatch):
    (folder / "wet.toml").write_text("[[measures]]\ndrainage_depth_cm = 20")
    result = landscape("land.csv", plans=["wet.toml"])
    monkeypatch.chdir(folder.parent)
    for name in ("land.csv", "wet.toml"):
        with pytest.raises(InputError, match="an input itself"):
            result.save(folder / name)


def test_a_report_is_not_written_over_its_scenario(cli, folder):
    (folder / "site.html").write_text(to_toml(Scenario()))
    assert "an input itself" in cli("report", "site.html", "-o", "site.html").err


def test_a_file_that_is_replaced_keeps_its_permissions_and_a_link_to_it(folder):
    (real := folder / "real.csv").touch(0o600)
    (link := folder / "link.csv").symlink_to(real)
    write_whole(link, b"New")
    assert link.is_symlink() and (real.read_bytes(), real.stat().st_mode & 0o777) == (b"New", 0o600)


def test_sheets_are_named_within_31_units_of_utf_16():
    frame = pd.DataFrame({"a": [1]})
    data = xlsx_bytes({"🌴" * 20: frame, "🌴" * 21: frame})
    assert CalamineWorkbook.from_filelike(io.BytesIO(data)).sheet_names == [
        "🌴" * 15,
        "🌴" * 13 + " 2",
    ]
