import numpy as np

from peatsim.land.maps.inputs import MapOptions
from peatsim.land.maps.preview import preview_layer
from tests.land.maps.test_map_reading import COVER, national_shapefile, peat_polygons, read
from tests.reading.geodata.made import geotiff


def test_rows_say_what_each_value_was_read_as():
    files = {"cover": geotiff(COVER), "peat": peat_polygons()}
    cover, peat = (
        preview_layer(files[key], key, MapOptions()).with_roles(read(**files)) for key in files
    )
    assert cover.to_numpy().tolist() == [
        ["2010", "Oil palm"],
        ["2006", "Acacia"],
        ["5001", "open water"],
    ]
    assert list(peat) == ["Peat thickness: KETEBALAN", "Read as", "JENIS"]
    assert peat["Read as"].tolist() == ["200-300 cm", "Not peat"]


def test_every_code_is_listed_and_only_the_polygons_picked():
    codes = geotiff(np.arange(1, 13).repeat(np.arange(1, 13))[None])
    assert len(preview_layer(codes, "cover", MapOptions()).rows) == 12
    options = MapOptions(polygons={"cover": "Legenda=Hutan Tanaman"})
    cover = preview_layer(national_shapefile(), "cover", options)
    assert set(cover.rows["Legenda"]) == {"Hutan Tanaman"}


def test_a_layer_with_no_place_has_no_preview():
    assert preview_layer(geotiff(COVER, crs=None), "cover", MapOptions()) is None
