"""``peatsim stock``."""

from typing import TYPE_CHECKING, Annotated

import typer

from peatsim.api.tables import read_survey_file, reading_document, records
from peatsim.cli.output import JsonFlag, LanguageOption, print_json, print_rows
from peatsim.cli.survey_files import SurveyFile, print_survey_notices
from peatsim.cli.table_options import pairs, reads_table
from peatsim.errors import InputError, quoted
from peatsim.formatting import number, percent, plain, tonnes
from peatsim.i18n import _

if TYPE_CHECKING:
    from peatsim.field import AreaStock, CoreSurvey
    from peatsim.reading.tables import Options

_AREA_KEYS = ("mean_tc_ha", "margin_tc_ha", "area_ha", "total_tc", "margin_tc", "confidence")
_FACTORS_BY_VALUE = {"0.5": "wwf", "0,5": "wwf", "1/1.724": "guidebook", "1.724": "guidebook"}


@reads_table
def stock(
    file: SurveyFile,
    as_json: JsonFlag = False,
    lang: LanguageOption = "en",
    depth_cm: Annotated[
        float | None, typer.Option(help="Count to this depth only, such as 30, 50, 100 or 200.")
    ] = None,
    carbon_factor: Annotated[
        str, typer.Option(help="Carbon in organic matter: guidebook (1/1.724) or wwf (0.5).")
    ] = "guidebook",
    warren: Annotated[int, typer.Option(help="Warren's equation, for bulk density alone.")] = 2,
    auger_correction: Annotated[
        bool, typer.Option("--auger-correction", help="Divide bulk density by 1.136.")
    ] = False,
    fill_gaps: Annotated[
        bool, typer.Option("--fill-gaps", help="Fill each gap from the layers beside it.")
    ] = False,
    area: Annotated[
        list[str] | None,
        typer.Option(metavar="[SITE=]HA", help="Hectares of a site, or of the whole study area."),
    ] = None,
    *,
    options: "Options",
) -> None:
    """Carbon stocks from a sheet of peat cores.

    For peat depths alone use "peatsim probes", and for water levels "peatsim dipwells".
    """
    from peatsim.field import StockSettings, read_cores, upscale

    factor = _FACTORS_BY_VALUE.get(carbon_factor, carbon_factor.lower())
    settings = StockSettings(factor, warren, auger_correction, fill_gaps, depth_cm)
    areas_ha = pairs("--area", [entry if "=" in entry else f"={entry}" for entry in area or ()])
    survey = read_cores(*read_survey_file(file), options, settings)
    mean = None
    if area or survey.cores["complete"].any():
        sites_ha = {site: _hectares(text) for site, text in areas_ha.items()}
        whole_ha = sites_ha.pop("", None)
        mean = upscale(survey.cores, sites_ha, whole_ha)
    notices = [*survey.notices, *(mean.notices if mean else ())]
    if as_json:
        print_json(
            {
                "cores": records(survey.cores),
                "sites": records(mean.sites) if mean else [],
                "study_area": {key: getattr(mean, key) for key in _AREA_KEYS} if mean else None,
                "layers": records(survey.layers),
                **reading_document(survey.table, survey.problems, notices),
            }
        )
        return
    _print_cores(survey)
    if mean:
        _print_mean(mean)
    print_survey_notices(survey.table, notices, survey.doubts)


def _hectares(text: str) -> float:
    from peatsim.reading.tables.cells import EitherMark, read_number

    try:
        return read_number(text, None)[0]
    except (ValueError, EitherMark):
        raise InputError(
            _("--area is {value}; write hectares with no thousands mark, such as 6000.").format(
                value=quoted(text)
            )
        ) from None


def _print_cores(survey: "CoreSurvey") -> None:
    rows = [[_("Core"), _("Depth counted (cm)"), _("Carbon stock (t C/ha)"), ""]]
    for core in records(survey.cores):
        remarks = []
        if core["warren_margin_tc_ha"]:
            remarks.append("± " + number(core["warren_margin_tc_ha"], 1))
        if not core["complete"]:
            remarks.append(
                _("incomplete: {depth} cm sampled").format(depth=plain(core["sampled_cm"]))
            )
        figures = [plain(core["depth_cm"]), number(core["carbon_tc_ha"], 1)]
        rows.append([core["id"], *figures, ", ".join(remarks)])
    print_rows(rows)


def _print_mean(mean: "AreaStock") -> None:
    def with_margin(value: float, margin: float | None) -> str:
        return number(value, 1) + ("" if margin is None else " ± " + number(margin, 1))

    heading = _("Mean (t C/ha), {level} interval").format(level=percent(mean.confidence))
    rows = [[_("Site"), _("Complete cores"), heading]]
    for site in records(mean.sites) if len(mean.sites) > 1 else ():
        stock = with_margin(site["mean_tc_ha"], site["margin_tc_ha"])
        rows.append([site["site"], number(site["cores"]), stock])
    overall = with_margin(mean.mean_tc_ha, mean.margin_tc_ha)
    print()
    print_rows([*rows, [_("Whole study area"), number(mean.sites["cores"].sum()), overall]])
    if mean.total_tc is not None and mean.area_ha is not None:
        total = tonnes(mean.total_tc)
        total += "" if mean.margin_tc is None else " ± " + tonnes(mean.margin_tc)
        print(_("Carbon in {area} ha: {total}").format(area=plain(mean.area_ha), total=total))
