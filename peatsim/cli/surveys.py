"""``peatsim probes`` and ``peatsim dipwells``."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from peatsim.api.tables import read_survey_file, reading_document, records
from peatsim.cli.output import JsonFlag, LanguageOption, print_json, print_rows
from peatsim.cli.survey_files import SurveyFile, level_flags, print_survey_notices
from peatsim.cli.table_options import gathering, reads_table
from peatsim.formatting import number, percent, significant
from peatsim.i18n import _

if TYPE_CHECKING:
    from peatsim.reading.tables import Options


@reads_table
def probes(
    file: SurveyFile, as_json: JsonFlag = False, lang: LanguageOption = "en", *, options: "Options"
) -> None:
    """Peat thickness and volume, and the area of each thickness class, from a probe survey."""
    from peatsim.field import read_probes

    survey = read_probes(*read_survey_file(file), options)
    if as_json:
        print_json(
            {
                "points": len(survey.points),
                "mean_thickness_m": survey.mean_thickness_m,
                "area_ha": survey.map.area_ha if survey.map else None,
                "volume_m3": survey.volume_m3,
                "classes": records(survey.classes),
                **reading_document(survey.table, survey.problems, survey.notices),
            }
        )
        return
    print(
        _("Points: {count}. Mean thickness: {thickness} m.").format(
            count=number(len(survey.points)), thickness=number(survey.mean_thickness_m, 2)
        )
    )
    if survey.map:
        rows = [
            [row["name"], significant(row["area_ha"]), number(row["thickness_m"], 2)]
            for row in records(survey.classes)
        ]
        print_rows([[_("Thickness class"), _("Mapped area (ha)"), _("Mean thickness (m)")], *rows])
        wording = _("Peat within the probes: {volume} m³.")
        print(wording.format(volume=significant(survey.volume_m3 or 0)))
    print_survey_notices(survey.table, survey.notices, survey.doubts)


@reads_table
@gathering("levels", level_flags)
def dipwells(
    file: SurveyFile,
    as_json: JsonFlag = False,
    lang: LanguageOption = "en",
    *,
    levels: dict[str, Any],
    options: "Options",
) -> None:
    """Mean drainage depth, and the share of time deeper than 40 cm, from dipwell records."""
    from peatsim.field import read_dipwells

    options = replace(options, **levels)
    record = read_dipwells(*read_survey_file(file), options)
    wells = records(record.wells)
    overall = {
        "mean_depth_cm": record.mean_depth_cm,
        "share_deeper_than_40_cm": record.share_deeper_than_40_cm,
    }
    if as_json:
        reading = reading_document(record.table, record.problems, record.notices)
        print_json({"wells": wells, **overall, **reading})
        return
    rows = [
        [well["id"], number(well["mean_depth_cm"], 1), percent(well["share_deeper_than_40_cm"])]
        for well in [*wells, {"id": _("All wells"), **overall}]
    ]
    print_rows([[_("Dipwell"), _("Mean depth below ground (cm)"), _("Deeper than 40 cm")], *rows])
    print_survey_notices(record.table, record.notices, record.doubts)
