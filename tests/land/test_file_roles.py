import io
import zipfile

import pytest

from peatsim.errors import InputError
from peatsim.land.file_roles import sort_files
from tests.reading.geodata.made import NORTH, WEST, geotiff

TIFF, SHAPES, TABLE = b"II*\0", b"\0\0\x27\x0a", b"a,b\n1,2\n"


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def names(by_key):
    return {key: sorted(parts) for key, parts in by_key.items()}


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("Landcover2017_clip.tif", "cover"),
        ("PL2019.tif", "cover"),
        ("ESA_WorldCover_10m.tif", "cover"),
        ("Peattypedepth_clip.tif", "peat"),
        ("Kedalaman Gambut.TIF", "peat"),
        ("DTM_metres.tif", "elevation"),
        ("batas_desa.tif", "zones"),
        ("batas.tif", "boundary"),
        ("cover_legend.csv", "cover_legend"),
        ("tutupan.qml", "cover_legend"),
        ("kode gambut.csv", "peat_legend"),
        ("peat probes.csv", "peat"),
        ("peat_cores.csv", "cores"),
        ("TMAT 2021.csv", "wells"),
        ("lokasi sumur.csv", "well_places"),
        ("export.tif", None),
        ("peat_boundary.tif", None),
        ("peat_probability.tif", None),
        ("water_depth.tif", None),
        ("demo.tif", None),
        # Probes, cores or a legend.
        ("peat.csv", None),
        ("legend.csv", None),
    ],
)
def test_a_name_gives_one_role_or_leaves_the_file_to_the_user(name, role):
    found = sort_files({name: TIFF if name.lower().endswith(".tif") else TABLE})
    assert (list(found.placed), list(found.unplaced)) == (([role], []) if role else ([], [name]))


def test_two_files_for_one_role_are_both_asked_about():
    found = sort_files({"PL2015.tif": TIFF, "PL2020.tif": TIFF, "dem.tif": TIFF})
    assert list(found.placed) == ["elevation"]
    assert list(found.unplaced) == ["PL2015.tif", "PL2020.tif"]


def test_tiles_share_a_role():
    tiles = geotiff([[1]], "dem_1.tif") | geotiff([[2]], "dem_2.tif", corner=(WEST + 100, NORTH))
    years = geotiff([[1]], "PL2015.tif") | geotiff([[2]], "PL2020.tif")
    found = sort_files(tiles | years)
    assert (found.placed, list(found.unplaced)) == ({"elevation": tiles}, list(years))


def test_parts_stay_with_their_map_and_a_workbook_stays_whole():
    shapefile = {"a.DBF": b"", "a.shp": SHAPES, "a.shx": SHAPES, "a.shp.xml": b""}
    workbook = zipped({"xl/workbook.xml": b""})
    inner = {
        "desa.zip": zipped(shapefile),
        "wells.xlsx": workbook,
        "README.md": b"",
        "x.pdf": b"%PDF-",
    }
    found = sort_files({"all.zip": zipped(inner), "peat.tif.aux.xml": b"", "peat.tif": TIFF})
    assert names(found.placed) == {
        "zones": sorted(shapefile),
        "wells": ["wells.xlsx"],
        "peat": ["peat.tif", "peat.tif.aux.xml"],
    }
    assert found.placed["wells"]["wells.xlsx"] == workbook
    assert (found.unplaced, found.notes) == ({}, ["README.md", "x.pdf"])


def test_a_zip_that_was_cut_short_is_named():
    with pytest.raises(InputError, match=r"maps\.zip.* is damaged"):
        sort_files({"maps.zip": zipped({"peat.tif": TIFF * 100})[:200]})
