"""The files that the page gives: the study, the brief, the workbook, and those for a GIS."""

import streamlit as st

from peatsim.charts.maps import Atlas
from peatsim.errors import InputError
from peatsim.i18n import _, current_language
from peatsim.plans import gis_files, result_tables, saving, study_workbook
from peatsim.spreadsheets import csv_bytes
from peatsim.ui.display import download
from peatsim.ui.landscape.on_show import OnShow
from peatsim.ui.landscape.saved_studies import present_study
from peatsim.ui.memory import remembered
from peatsim.ui.text import escaped


def _refused(label: str, reason: str) -> None:
    st.button(label, icon=":material/download:", type="tertiary", disabled=True)
    st.caption(escaped(reason))


def _study_file(shown: OnShow) -> None:
    """It is made at once, since a download that fails cannot say why."""
    label = _("Save the study")
    try:
        basis = shown.study, current_language()
        data = shown.state.kept("saved", basis, lambda: saving.to_toml(present_study()))
    except InputError as problem:
        _refused(label, str(problem))
        return
    download(label, "study.toml", lambda: data, type="tertiary")
    st.caption(_("One file with the land, the settings and the plans, to open here again."))


def _reports(shown: OnShow) -> None:
    def brief() -> bytes:
        from peatsim.report.study_brief import study_brief_html

        wells = shown.state.draft.measurements.depths
        return study_brief_html(shown.study, shown.notes(), shown.atlas, wells)

    def workbook() -> bytes:
        return study_workbook.workbook(shown.study, [*filter(None, [shown.origin]), *shown.notes()])

    def credits() -> bytes:
        return csv_bytes(result_tables.credit_table(shown.outcome))

    download(_("Brief to print"), "landscape-brief.html", brief, type="tertiary")
    if shown.outcome.changes_land:
        download(_("Credit table (CSV)"), "credit-table-tco2e.csv", credits, type="tertiary")
    download(_("Results (xlsx)"), "landscape.xlsx", workbook, type="tertiary")


def _gis_files(shown: OnShow, atlas: Atlas) -> None:
    land, answer = atlas.land, shown.study.answer
    stem = _("invented-dome") if atlas.invented else "landscape"
    download(
        "GeoTIFF", f"{stem}.tif", lambda: gis_files.geotiff_bytes(land, answer), type="tertiary"
    )
    if refusal := shown.state.kept(
        "patches", current_language(), lambda: gis_files.too_many_patches(land)
    ):
        _refused("GeoPackage", refusal)
    else:
        download(
            "GeoPackage",
            f"{stem}.gpkg",
            lambda: gis_files.geopackage_bytes(land, answer),
            type="tertiary",
        )


def take_away_menu(shown: OnShow) -> None:
    menu = st.popover(_("Save"), icon=":material/download:", **remembered("landscape:save", False))
    if not menu.open:
        return
    with menu, st.container(gap=None):
        _study_file(shown)
        _reports(shown)
        st.caption(escaped(_("Every stratum under “{name}”:").format(name=shown.study.name)))
        download(
            _("Results (CSV)"),
            "landscape.csv",
            lambda: csv_bytes(result_tables.strata_file(shown.study.answer)),
            type="tertiary",
        )
        if shown.atlas:
            _gis_files(shown, shown.atlas)
