"""The stocks of two surveys of one site, made comparable."""

import math
from dataclasses import dataclass

from peatsim.errors import InputError
from peatsim.field.cores.survey import CoreSurvey
from peatsim.field.cores.upscaling import upscale
from peatsim.formatting import number
from peatsim.i18n import _


@dataclass(frozen=True)
class SurveyPair:
    """``margin_tc_ha`` is half the 95 % interval of the difference; None where there is none."""

    before_tc_ha: float
    after_tc_ha: float
    margin_tc_ha: float | None
    notices: tuple[str, ...]


def pair_surveys(before: CoreSurvey, after: CoreSurvey) -> SurveyPair:
    """Set each core against itself, where most names come in both surveys; else mean against mean.

    Without pairing, a deep core that one survey missed would pass for a loss or a gain.
    """
    if before.settings.depth_cm or after.settings.depth_cm:
        raise InputError(_("Two surveys are compared to full depth, since the surface sinks."))
    first, second = (survey.cores[survey.cores["complete"]] for survey in (before, after))
    both = first.merge(second[["id", "carbon_tc_ha"]], on="id", suffixes=("", "_after"))
    if len(both) <= min(len(first), len(second)) / 2:
        means = [upscale(survey.cores) for survey in (before, after)]
        margins = [mean.margin_tc_ha for mean in means if mean.margin_tc_ha is not None]
        notices = [notice for mean in means for notice in mean.notices]
        if len(first) + len(second) > 2:
            notices.append(
                _(
                    "The surveys name different cores, so their means are compared. Part of the "
                    "difference may lie in where the cores were taken."
                )
            )
        margin_tc_ha = math.hypot(*margins) if len(margins) == 2 else None
        stocks = (means[0].mean_tc_ha, means[1].mean_tc_ha)
        return SurveyPair(*stocks, margin_tc_ha, tuple(dict.fromkeys(notices)))

    before_tc_ha = upscale(both).mean_tc_ha
    loss = upscale(both.assign(carbon_tc_ha=both["carbon_tc_ha"] - both["carbon_tc_ha_after"]))
    paired = _("Cores that are complete in both surveys were compared by name: {count} of {total}.")
    total = len({*before.cores["id"], *after.cores["id"]})
    return SurveyPair(
        before_tc_ha,
        before_tc_ha - loss.mean_tc_ha,
        loss.margin_tc_ha,
        (paired.format(count=number(len(both)), total=number(total)), *loss.notices),
    )
