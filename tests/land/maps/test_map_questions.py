"""Where maps are unclear. The land is that of ``test_map_reading``: 4 km by 2 km."""

import numpy as np
import pytest

from peatsim import landscape
from peatsim.errors import InputError
from peatsim.land.maps.inputs import MapOptions
from peatsim.reading.tables import RowFilter
from tests.land.maps.test_map_reading import (
    CODES,
    COVER_SHAPES,
    PEAT_M,
    RIGHT_HA,
    areas_ha,
    asked,
    legend,
    peat_polygons,
    read,
)
from tests.reading.geodata.made import block, geotiff, vector


def where(*texts):
    return {"filters": tuple(map(RowFilter.parse, texts))}


def said(found):
    return " ".join(found.notices)


@pytest.mark.parametrize(
    "files",
    [
        lambda: geotiff(PEAT_M / 3),
        lambda: geotiff(PEAT_M * 31.5),
        lambda: geotiff(PEAT_M, "peat_percent.tif"),
        lambda: geotiff(PEAT_M, "water_table_depth_m.tif"),
        lambda: geotiff(PEAT_M, edit=lambda file: file.set_band_unit(1, "t/ha")),
        lambda: geotiff(np.where(PEAT_M > 0, 3, 0), "peat_30m.tif"),
        lambda: geotiff(np.where(PEAT_M > 0, 1, 0)),
        lambda: peat_polygons(Shape_Area=[6.5, 2.5]),
        lambda: geotiff(PEAT_M, "peat_age.tif"),
        lambda: geotiff(PEAT_M, "S02E104_FABDEM.tif"),
        lambda: geotiff(PEAT_M, "depth_to_bedrock.tif"),
        lambda: geotiff(PEAT_M, edit=lambda file: file.update_tags(1, units="kg m-2")),
        lambda: geotiff(PEAT_M, edit=lambda file: file.update_tags(long_name="Elevation")),
        lambda: peat_polygons(Jarak=["5 m", "10 m"]),
        lambda: peat_polygons(pH=[3.5, 4.5]),
        lambda: peat_polygons(Ket=["0-3", "3-8"]),
        lambda: peat_polygons(RAWAN=["Sedang", "Sedang"], BLOK=["D1", "D2"]),
    ],
)
def test_numbers_that_nothing_calls_a_thickness_are_asked_about(files):
    assert {choice.option for choice in asked(peat=files()).choices} & {"units", "thickness"}


def test_a_unit_in_a_tag_is_the_rasters_unit():
    def tag(file):
        file.update_tags(1, units="cm", long_name="Peat depth in the year 2020")

    found = read(peat=geotiff(PEAT_M * 100, edit=tag))
    assert areas_ha(found, "thickness_m") == {2.5: pytest.approx(525)}


@pytest.mark.parametrize(
    "files",
    [
        lambda: peat_polygons(gridcode=[1, 0]),
        lambda: geotiff(PEAT_M * 30 + 10, edit=lambda file: file.update_tags(1, units="%")),
    ],
)
def test_one_thickness_leaves_out_what_an_extent_does_not_call_peat(files):
    assert areas_ha(read({"all_thickness": "3m"}, peat=files())) == pytest.approx(RIGHT_HA)


def test_a_named_band_can_be_chosen_by_its_number():
    def name(file):
        file.descriptions = ("tebal_min", "tebal_max")

    found = read({"layer": {"peat": "2"}}, peat=geotiff([PEAT_M, PEAT_M * 1.5], edit=name))
    assert areas_ha(found, "thickness_m") == {3.75: pytest.approx(525)}


def test_plain_forest_is_asked_about_unless_it_is_the_land_uses_key():
    def cover(name):
        return vector("cover.gpkg", COVER_SHAPES, Kelas=[name, "Sawit", "Air"])

    assert [part.text for part in asked(cover=cover("Hutan")).parts] == ["Hutan (150 ha)"]
    assert "whose peat emits nothing" in said(read(cover=cover("Forest")))


def test_rival_attributes_are_shown_with_their_values():
    peat = peat_polygons(Tebal_min=[2.5, 0], Tebal_max=[4.5, 0])
    question = asked(peat=peat)
    assert [choice.value for choice in question.choices] == ["Tebal_min", "Tebal_max"]
    assert "4.5" in question.choices[1].sample
    found = read(vars(MapOptions().answer(question.choices[1])), peat=peat)
    assert areas_ha(found, "thickness_m") == {4.5: pytest.approx(525)}


def test_a_question_about_codes_shows_their_names():
    def tag(file):
        file.update_tags(CLASS_1="Kebun warga", CLASS_2="Sawit", CLASS_3="Air")

    table = legend("Kode,Nama\n1,Kebun warga\n2,Sawit\n3,Air")
    for question in (
        asked(cover=geotiff(CODES), cover_legend=table),
        asked(cover=geotiff(CODES, edit=tag)),
    ):
        assert [part.text for part in question.parts] == ["1 Kebun warga (150 ha)"]


ESTATES = {"shapes": [block(0, 0, 1, 2), block(1, 0, 4, 2)], "Izin": ["HGU", "Luar"], "No": [1, 2]}


def test_a_filter_picks_polygons_in_the_layer_that_has_its_attribute():
    boundary = vector("izin.gpkg", **ESTATES)
    for options in (where("izin=hgu"), where("No<2"), {"polygons": {"boundary": "Izin!=Luar"}}):
        found = read(options, boundary=boundary)
        assert areas_ha(found) == pytest.approx({"acacia": 150})
        assert "keeps 1 of 2 polygons" in said(found)
    assert '"Izin" has "HGU", "Luar"' in said(read(boundary=boundary))


@pytest.mark.parametrize(
    ("text", "message"),
    [("Status=HGU", 'has "Izin", "No"'), ("Izin=HTI", 'The values are "HGU", "Luar"')],
)
def test_a_filter_that_picks_nothing_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read(where(text), boundary=vector("izin.gpkg", **ESTATES))


def test_a_filter_that_fits_two_maps_is_asked_about():
    files = {
        "boundary": vector("izin.gpkg", **ESTATES),
        "cover": vector("pl.gpkg", COVER_SHAPES, Tutupan=["Akasia", "Sawit", "Air"], No=[2, 2, 3]),
    }
    for_cover, for_boundary = asked(where("No=2"), **files).choices
    for choice, right_ha in ((for_cover, RIGHT_HA), (for_boundary, {"oil_palm": 375})):
        options = MapOptions(**where("No=2")).answer(choice)
        assert areas_ha(read(vars(options), **files)) == pytest.approx(right_ha)


def test_a_filter_still_picks_the_rows_of_a_legend():
    table = legend(
        "Tahun,Kode,Tutupan lahan\n2020,1,Akasia\n2020,2,Sawit\n2020,3,Air\n2015,1,Karet"
    )
    assert areas_ha(read(where("Tahun=2020"), cover=geotiff(CODES), cover_legend=table)) == RIGHT_HA


def zones_ha(shapes, **attributes):
    found = read(zones=vector("zones.gpkg", shapes, **attributes))
    return dict(zip(found.zones.names, found.zones.areas_ha(found.grid), strict=True)), said(found)


@pytest.mark.parametrize("order", [1, -1])
def test_a_village_within_a_concession_is_kept_in_either_order(order):
    shapes, names = [block(0, 0, 1, 1), block(0, 0, 4, 2)], ["Dosan", "PT Rimba"]
    found_ha, notices = zones_ha(shapes[::order], Nama=names[::order])
    assert found_ha == pytest.approx({"Dosan": 100, "PT Rimba": 700})
    assert '"Dosan" in "PT Rimba" (100 ha)' in notices


def test_a_zone_that_others_cover_keeps_its_name_and_one_off_the_maps_is_named():
    shapes = [block(0, 0, 1, 2), block(1, 0, 4, 2), block(0, 0, 4, 2), block(9, 0, 10, 1)]
    found_ha, notices = zones_ha(shapes, Nama=["Hulu", "Hilir", "PT Rimba", "Jauh"])
    assert found_ha == pytest.approx({"Hulu + PT Rimba": 200, "Hilir + PT Rimba": 600})
    assert 'no cell of their own on the maps: "Jauh"' in notices


def test_zones_go_by_a_name_that_tells_them_apart():
    shapes = ESTATES["shapes"]
    assert set(zones_ha(shapes, konsesi=["Sawit"] * 2, Name=["A", "B"])[0]) == {"A", "B"}
    rivals = vector("zones.gpkg", shapes, konsesi=["Sawit", "HTI"], Name=["A", "B"])
    assert [choice.value for choice in asked(zones=rivals).choices] == ["konsesi", "Name"]


THIRDS = [block(0, 0, 1, 2), block(1, 0, 2, 2), block(2, 0, 4, 2)]


@pytest.mark.parametrize(
    ("attributes", "right"),
    [
        (
            {"NAMOBJ": ["Baru", "Dosan", "Baru"], "WADMKC": ["Apit", "Apit", "Pusako"]},
            {"Baru (Apit)": 200, "Dosan": 200, "Baru (Pusako)": 400},
        ),
        (
            {"Desa": ["Baru", "BARU", "Dosan"], "Kode": [5, 6, 7]},
            {"Baru (5)": 200, "BARU (6)": 200, "Dosan": 400},
        ),
        # One village in two parts, and one concession in two districts.
        ({"Desa": ["Baru", "Dosan", "Baru"], "Kec": ["Apit"] * 3}, {"Baru": 600, "Dosan": 200}),
        ({"Konsesi": ["A", "B", "A"], "Kab": ["Siak", "Siak", "Kampar"]}, {"A": 600, "B": 200}),
        ({"ZONA": [3, 4, 5], "Label": ["A", "B", "C"]}, {"A": 200, "B": 200, "C": 400}),
    ],
)
def test_zones_are_the_places_that_their_attributes_tell_apart(attributes, right):
    assert zones_ha(THIRDS, **attributes)[0] == pytest.approx(right)


def test_a_district_holds_all_its_villages():
    zones = vector("desa.gpkg", THIRDS, Desa=list("ABC"), Kode=[1, 2, 3], Kec=["X", "X", "Y"])
    assert read({"attribute": {"zones": "Kec"}}, zones=zones).zones.names == ("X", "Y")


def test_a_plan_must_say_which_of_two_namesakes_it_means(tmp_path):
    zones = vector("desa.gpkg", THIRDS, Desa=["Baru", "Dosan", "Baru"], Kec=["X", "X", "Y"])
    (path := tmp_path / "desa.gpkg").write_bytes(zones[path.name])

    def avoided_tco2(zone):
        measure = {"zones": [zone], "drainage_depth_cm": 50}
        plan = {"plan_version": 1, "name": "A", "measures": [measure]}
        maps = {"cover": "oil_palm", "boundary": path, "zones": path}
        found = landscape(maps=maps, plans=plan, reading={"thickness": "5m"}, settings={"years": 1})
        return found.to_dict()["avoided_tco2"]

    with pytest.raises(InputError, match=r'"Baru \(X\)", "Baru \(Y\)"'):
        avoided_tco2("baru")
    # Eq. 12 of Agus et al. 2011, for 10 cm less on 400 ha.
    assert avoided_tco2("Baru (Y)") == pytest.approx(0.637 * 10 * 400)


def heights_ha(options=None, **files):
    return areas_ha(read(options, **files), "height_above_drainage_base_m")


def elevation(value, name="dem.tif", unit=""):
    return geotiff(
        np.full(PEAT_M.shape, value), name, edit=lambda file: file.set_band_unit(1, unit)
    )


@pytest.mark.parametrize(
    "files",
    [
        lambda: elevation(3.5, "DEM_30m_in_Riau.tif"),
        lambda: elevation(3.5, "lidar_50cm.tif", "m a.s.l."),
        lambda: elevation(350, "elevasi_cm_2021.tif"),
        lambda: elevation(35, "DTM (dm).tif"),
        lambda: elevation(3.5 / 0.3048, unit="feet"),
        lambda: vector("kontur.gpkg", [block(0, 0, 4, 2)], Elev_cm=[350]),
    ],
)
def test_an_elevation_is_read_in_the_unit_that_its_file_gives(files):
    assert heights_ha(elevation=files()) == {3.5: pytest.approx(525)}


@pytest.mark.parametrize(
    "files",
    [
        lambda: elevation(350),
        lambda: elevation(350, unit="0.01 m"),
        lambda: elevation(350, "dtm 50 cm.tif"),
        lambda: elevation(350, "dtm_m_to_cm.tif"),
    ],
)
def test_an_elevation_whose_unit_is_in_doubt_is_asked_about(files):
    in_cm = next(choice for choice in asked(elevation=files()).choices if choice.value == "cm")
    assert heights_ha(vars(MapOptions().answer(in_cm)), elevation=files()) == {3.5: 525}


def test_a_block_of_zeros_among_elevations_is_asked_about_if_it_lies_on_peat():
    files = geotiff(np.where(CODES == 1, 0, 4.5))
    empty, real = (vars(MapOptions().answer(choice)) for choice in asked(elevation=files).choices)
    assert heights_ha(empty, elevation=files) == {4.5: 375}
    assert heights_ha(real, elevation=files) == {0: 150, 4.5: 375}
    assert heights_ha(elevation=geotiff(np.where(PEAT_M > 0, 4.5, 0))) == {4.5: 525}


def test_a_bad_depth_in_a_legend_is_named_and_its_class_is_kept():
    table = legend("Kode,Tutupan,TMAT (cm)\n1,Akasia,50 s/d 70\n2,Sawit,45\n3,Air,")
    found = read(cover=geotiff(CODES), cover_legend=table)
    assert areas_ha(found) == RIGHT_HA
    assert 'Row 2, ignored: "TMAT (cm)" is "50 s/d 70"' in " ".join(found.cautions)
