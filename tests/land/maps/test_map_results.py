"""Totals, files and the command line, on invented land and on the Siak maps."""

import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pyogrio
import pytest
import rasterio
import shapely

from peatsim.land.maps import grouping
from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.map_reading import read_maps
from peatsim.plans import gis_files
from peatsim.plans.result_tables import places_table
from tests.catalogues import ROOT
from tests.plans.small_study import baseline_totals, study_of
from tests.reading.geodata.made import UTM, block, geotiff, vector

SIAK = ROOT.parent / "shared" / "maps"
needs_siak = pytest.mark.skipif(not SIAK.is_dir(), reason="The Siak maps are not in ../shared/maps")
# 400 ha of oil palm in the west and 200 ha of primary swamp forest in the east, then water.
COVER = np.tile(np.repeat([2010, 2005, 5001], [20, 10, 10]), (20, 1))
# Agus et al. 2011, chapter 4, for oil palm drained to 60 cm: 4,852,200 t on 6,000 ha in 25 years.
PALM_TCO2_HA = 4_852_200 / 6000
VILLAGES = {"shapes": [block(0, 0, 1, 2), block(1, 0, 4, 1)], "NAMOBJ": ["Dosan", "=Pusako"]}


def layers():
    return {
        "cover": geotiff(COVER, "cover2015.tif"),
        "peat": geotiff(np.full(COVER.shape, 4.5), "peat.tif"),
        "zones": vector("desa.shp", **VILLAGES, KODE=["a", "b"], LUAS=[1.0, 2.0]),
    }


def simulated(files=None, years_between=None, **settings):
    options = MapOptions(vegetation_age_years=0, years_between=years_between)
    found = read_maps(files or layers(), options)
    return found, study_of(found.strata, land=found, **settings)


@pytest.fixture
def flags(tmp_path):
    def save(**more):
        given = []
        for key, files in (layers() | more).items():
            for name, data in files.items():
                (tmp_path / name).write_bytes(data)
            main = next(name for name in files if name.endswith((".tif", ".shp")))
            given += ["--" + key.replace("_", "-"), tmp_path / main]
        return ["landscape", *given]

    return save


@pytest.mark.parametrize("most_strata", [100, 1])
def test_totals_by_zone_whether_or_not_zones_have_their_own_strata(monkeypatch, most_strata):
    monkeypatch.setattr(grouping, "MOST_STRATA_WITH_ZONES", most_strata)
    found, study = simulated()
    assert len(found.strata.frame) == (5 if most_strata > 1 else 2)
    zones = places_table(study.answer.whole).set_index("zone")
    assert zones["area_ha"].to_dict() == pytest.approx(
        {"Dosan": 200, "=Pusako": 200, "In no zone": 200}
    )
    palm_ha = {"Dosan": 200, "=Pusako": 100, "In no zone": 100}
    assert (zones["net_tco2"] / PALM_TCO2_HA).to_dict() == pytest.approx(palm_ha)


def test_totals_still_add_up_after_strata_are_edited(tmp_path):
    found = read_maps(layers())
    frame = found.strata.frame
    edited = pd.concat([frame.drop(index=2), frame.loc[[1]].set_axis([99])])
    study = study_of(replace(found.strata, frame=edited), land=found)
    for table in (places_table(study.answer.whole, "cover"), places_table(study.answer.whole)):
        assert table["net_tco2"].sum() == pytest.approx(baseline_totals(study).net_tco2)
        assert {"Not on the map", "In no zone"} & set(table.iloc[:, 0])
    (path := tmp_path / "out.gpkg").write_bytes(gis_files.geopackage_bytes(found, study.answer))
    strata = pyogrio.read_info(path, layer="strata")
    assert strata["features"] == len(frame) - 1


def test_the_cells_of_the_geotiff_add_up_to_the_headline():
    elevation = geotiff(np.where(COVER == 2010, 0.9, 9.0))
    found, study = simulated(layers() | {"elevation": elevation}, rewet_to_cm=40)
    with (
        rasterio.MemoryFile(gis_files.geotiff_bytes(found, study.answer)) as memory,
        memory.open() as file,
    ):
        assert (file.crs, file.nodata, file.units[0]) == (UTM, -9999, "t CO2/ha/yr")
        bands = dict(zip(file.descriptions, file.read(masked=True).astype(float), strict=True))
        cell_ha = file.res[0] * file.res[1] / 10_000
    headline_tco2 = baseline_totals(study).net_tco2
    assert bands["net_tco2_ha_yr"].sum() * cell_ha * 25 == pytest.approx(headline_tco2)
    assert bands["avoided_tco2_ha"].sum() * cell_ha == pytest.approx(
        study.answer.whole.avoided_tco2
    )
    assert bands["row"].count() * cell_ha == pytest.approx(600)
    # Only the palms, 30 cm above the least height that drains them, lose their drainage.
    assert bands["undrainable_year"].count() * cell_ha == pytest.approx(400)
    left_m = bands["peat_left_m"] + bands["lowering_cm"] / 100
    assert left_m.compressed() == pytest.approx(4.5)


def test_the_geopackage_holds_each_stratum_where_it_lies(tmp_path, monkeypatch):
    # pyogrio takes a "!" in a path for the end of a zip's name.
    (folder := tmp_path / "temp!").mkdir()
    found, study = simulated()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    (path := tmp_path / "out.gpkg").write_bytes(gis_files.geopackage_bytes(found, study.answer))
    meta, _rows, wkb, columns = pyogrio.raw.read(path, layer="strata")
    strata = pd.DataFrame(dict(zip(meta["fields"], columns, strict=True)))
    shapes = shapely.from_wkb(wkb)
    assert meta["crs"] == UTM
    assert shapely.area(shapes) / 10_000 == pytest.approx(strata["area_ha"].to_numpy())
    assert shapes[strata["zone"] == "Dosan"][0].symmetric_difference(block(0, 0, 1, 2)).area < 1
    assert strata["net_tco2"].sum() == pytest.approx(400 * PALM_TCO2_HA)
    fields, units, _meanings = pyogrio.raw.read(path, layer="fields")[3]
    assert dict(zip(fields, units, strict=True))["lowering_cm"] == "cm"
    assert set(fields) <= set(strata)


def test_a_later_cover_is_reached_in_equal_parts():
    files = layers() | {"later_cover": geotiff(np.full(COVER.shape, 2006))}
    _found, study = simulated(files, years_between=4, method="frl2022", years=10)
    totals_tco2 = baseline_totals(study)
    # The national factors. A quarter of all 600 ha turns to acacia in each of four years, and
    # the palms emit while they wait.
    acacia_tco2, palm_tco2 = 72.95 * 150 * (10 + 9 + 8 + 7), 36.63 * 100 * (3 + 2 + 1)
    assert totals_tco2.e_bo_tco2 == pytest.approx(acacia_tco2 + palm_tco2)
    # The forest's trees go with it: over 100 t of carbon on each of its 200 ha.
    assert totals_tco2.e_a_tco2 > 200 * 100 * 44 / 12


def test_the_command_prints_and_saves(cli, flags, tmp_path):
    command = flags(later_cover=geotiff(np.full(COVER.shape, 2010), "cover2020.tif"))
    outputs = [tmp_path / f"out.{ending}" for ending in ("tif", "gpkg", "xlsx", "csv")]
    printed = cli(*command, *(part for path in outputs for part in ("-o", path))).out
    for said in (
        "this land (600 ha)",
        "Left out: 200 ha",
        "Dosan",
        "From (rows)",
        "the water of its neighbours",
    ):
        assert said in printed
    assert all(path.stat().st_size for path in outputs)
    assert "By zone" in pd.read_excel(outputs[2], None, engine="calamine")
    assert "Tidak disertakan: 200 ha" in cli(*command, "--lang", "id").out
    document = json.loads(cli(*command, "--json", "--lang", "en").out)
    assert (document["area_ha"], document["mapped_ha"]) == pytest.approx((600, 800))
    changes_ha = {(one["cover"], one["later_cover"]): one["area_ha"] for one in document["changes"]}
    assert changes_ha["Primary swamp forest", "Estate crop"] == pytest.approx(200)
    manual = (ROOT / "docs/reference.md").read_text("utf-8")
    added = list(document)[list(document).index("notices") + 1 :]
    assert [key for key in (*added, *gis_files.QUANTITIES) if f"`{key}`" not in manual] == []


def test_each_question_lists_a_flag_that_answers_it(cli, flags):
    command = flags(peat=geotiff(np.full(COVER.shape, 3), "peat.tif", crs=None))
    for answer in ("--crs peat=EPSG:32748", "--unit peat=classes", "--thickness 3=ANSWER"):
        asked = cli(*command)
        assert asked.code == 2 and answer in asked.err
        command += answer.replace("ANSWER", "400-500cm").split()
    document = json.loads(cli(*command, "--json", "--depth-cm", "oil_palm=30").out)
    assert document["totals"]["e_bo_tco2"] == pytest.approx(0.637 * 30 * 25 * 400)


def test_bad_commands_are_refused(cli, flags, tmp_path):
    command = flags()
    for arguments, said in (
        (["landscape"], "either a table"),
        ([*command, "strata.csv"], "either a table"),
        (command[:3], "Give a peat map, or one thickness"),
        ([*command, "--boundary", tmp_path / "none.shp"], "cannot be opened"),
        ([*command, "-o", tmp_path / "peat.tif"], "an input itself"),
    ):
        refused = cli(*arguments)
        assert refused.code == 2 and said in refused.err


@needs_siak
def test_the_siak_maps_give_their_published_sums(cli):
    maps = ["--cover", SIAK / "Landcover2017_clip.tif", "--peat", SIAK / "Peattypedepth_clip.tif"]
    maps += [
        "--cover-legend",
        SIAK / "cover_legend.csv",
        "--elevation",
        SIAK / "DTM_metres_clip.tif",
    ]
    assert "--unit peat=classes" in cli("landscape", *maps).err
    settings = ["--set", "method=frl2022", "--set", "years=1", "--json"]
    document = json.loads(
        cli("landscape", *maps, "--peat-legend", SIAK / "peat_legend.csv", *settings).out
    )
    assert (round(document["mapped_ha"]), round(document["area_ha"])) == (115_344, 107_213)
    covers_ha = {one["cover"]: round(one["area_ha"]) for one in document["by_cover"]}
    names = ("Hutan Tanaman", "Hutan Rawa Sekunder", "Tanah Terbuka", "Perkebunan")
    assert [covers_ha[name] for name in names] == [27_694, 22_157, 19_786, 9_707]
    assert document["totals"]["e_bo_tco2"] == pytest.approx(5_714_197, abs=1)
    low = [one for one in document["strata"] if one["height_above_drainage_base_m"] < 3]
    assert round(sum(one["area_ha"] for one in low)) == 10_659
