"""The files that the page gives: the brief, the workbook, the study, and those for a GIS."""

from functools import partial

import streamlit as st

from peatsim.charts.maps import Atlas
from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.plans import gis_files, saving, study_workbook
from peatsim.plans.study import Study
from peatsim.ui.display import chart_data_download, download
from peatsim.ui.landscape.best_plan import found_best
from peatsim.ui.landscape.cautions import all_notes, rows_left_out
from peatsim.ui.landscape.live import main_chart
from peatsim.ui.landscape.place import Place, present_study
from peatsim.ui.text import escaped

_offer = partial(download, type="tertiary")


def _refused(label: str, reason: str) -> None:
    st.button(label, icon=":material/download:", type="tertiary", disabled=True)
    st.caption(escaped(reason))


def _study_file(place: Place, study: Study) -> None:
    """It is made at once, since a download that fails cannot say why."""
    label = _("Save the study")
    try:
        data = place.kept("saved", study, lambda: saving.to_toml(present_study()))
    except InputError as problem:
        _refused(label, str(problem))
        return
    about = _("One file with the land, the settings and the plans, to open here again.")
    _offer(label, "study.toml", lambda: data, help=about)


def _reports(place: Place, study: Study) -> None:
    notes = place.kept("notes", study, lambda: all_notes(place, study))
    atlas, origin, left_out = place.atlas, place.origin, rows_left_out(place)
    best = found_best(place, study)

    def brief() -> bytes:
        from peatsim.report.study_brief import study_brief_html

        return study_brief_html(study, notes, atlas, origin, left_out, best)

    _offer(_("Brief to print"), "landscape-brief.html", brief)
    workbook = partial(study_workbook.workbook, study, [origin, *notes], place.measurements.depths)
    _offer(_("Results (xlsx)"), "landscape.xlsx", workbook)


def _gis_files(place: Place, study: Study, atlas: Atlas) -> None:
    land, stem = atlas.land, _("invented-dome") if atlas.invented else "landscape"
    _offer("GeoTIFF", f"{stem}.tif", partial(gis_files.geotiff_bytes, land, study.answer))
    if refusal := place.kept("patches", (), lambda: gis_files.too_many_patches(land)):
        _refused("GeoPackage", refusal)
    else:
        make = partial(gis_files.geopackage_bytes, land, study.answer)
        _offer("GeoPackage", f"{stem}.gpkg", make)


def take_away(place: Place, study: Study) -> None:
    """The content of the menu "Save"."""
    with st.container(gap=None):
        _reports(place, study)
        _study_file(place, study)
        chart = main_chart(study)
        chart_data_download(chart.key, chart.table)
        if atlas := place.atlas:
            _gis_files(place, study, atlas)
