"""What changed between two cover maps."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from peatsim.errors import InputError
from peatsim.formatting import significant
from peatsim.i18n import _
from peatsim.land.maps.cells import CellReader
from peatsim.land.maps.covers import Covers
from peatsim.land.maps.strata_map import STANDING_FOREST
from peatsim.reading.geodata.grid import Cells, Grid
from peatsim.reading.tables import Choice, Question
from peatsim.simulation.result_words import years_text

_USUAL_YEARS = (1, 2, 3, 4, 5, 6, 10, 15, 20)
_YEAR = re.compile(r"(?<!\d)(?:19[7-9]|20[0-9])\d(?!\d)")


def years_by_name(reader: CellReader) -> int | None:
    """The years between the cover maps, from the names of their attributes or files."""
    for names in (reader.attributes, {key: layer.name for key, layer in reader.layers.items()}):
        years = [set(_YEAR.findall(names.get(key, ""))) for key in ("cover", "later_cover")]
        if all(len(found) == 1 for found in years):
            first, second = (int(found.pop()) for found in years)
            if first > second:
                wording = _("The later cover map is of {second}, and the first of {first}.")
                advice = _("Swap them, or give the years between them.")
                raise InputError(f"{wording.format(first=first, second=second)} {advice}")
            if first < second:
                wording = _("The cover maps were taken to be of {first} and {second}, by name.")
                reader.notices.append(wording.format(first=first, second=second))
                return second - first
    return None


def _converts(covers: Covers) -> NDArray[np.bool_]:
    """By cover and later cover. The last column is for land that the later map lacks."""
    uses = np.array([*(kind.land_use if kind.is_simulated else "" for kind in covers.kinds), ""])
    converts: NDArray[np.bool_] = (uses[:-1, None] != uses) & (uses != "")
    return converts


def later_places(covers: Covers, cells: Cells) -> NDArray[np.int32]:
    """For each of the cells, its later cover if that is another land use, or else -1."""
    first, later = (found.index[cells] for found in covers.maps)
    return np.where(_converts(covers)[first, later], later, -1)


def conversions(covers: Covers, later: "pd.Series[int]", years: int | None) -> pd.DataFrame:
    """The columns of the strata whose baseline changes."""
    if years is None:
        text = _("How many years lie between the two cover maps?")
        raise Question(text, (Choice(years_text(n), "years_between", n) for n in _USUAL_YEARS))
    changed = later[later >= 0]
    kinds = [covers.kinds[place] for place in changed]
    columns = {
        "converted_land_use": [kind.land_use.value for kind in kinds],
        "converted_drainage_depth_cm": np.array([kind.depth_cm for kind in kinds], float),
        "conversion_years": years,
    }
    return pd.DataFrame(columns, changed.index)


def changes_ha(
    covers: Covers, grid: Grid, cells: Cells, years: int | None
) -> tuple[pd.DataFrame | None, float, list[str]]:
    """The matrix of changes, the forest whose later cover is not known, and what to say of them."""
    if len(covers.maps) == 1 or years is None:
        return None, 0, []
    count = len(covers.kinds)
    first, later = (one.index[cells].astype(np.intp) for one in covers.maps)
    pairs = first * (count + 1) + later % (count + 1)
    areas_ha = np.bincount(pairs, grid.areas_ha[cells], count * (count + 1)).reshape(count, -1)
    wording = _(
        "{area} ha change their land use between the two cover maps. The baseline starts from the "
        "first map, and converts that land in equal parts over {period}."
    )
    changed_ha = areas_ha[_converts(covers)].sum()
    notices = [wording.format(area=significant(changed_ha), period=years_text(years))]
    unknown = [*(not kind.is_simulated for kind in covers.kinds), True]
    if unknown_ha := areas_ha[:, unknown].sum():
        wording = _(
            "{area} ha have no later cover that can be simulated, as under cloud. They keep their "
            "first, and do not count in the rate of forest loss."
        )
        notices.append(wording.format(area=significant(unknown_ha)))
    is_forest = [kind.land_use in STANDING_FOREST for kind in covers.kinds]
    names = [kind.name for kind in covers.kinds]
    matrix = pd.DataFrame(areas_ha, names, [*names, _("Not mapped")])
    matrix = matrix.groupby(level=0, sort=False).sum().T.groupby(level=0, sort=False).sum().T
    unseen_forest_ha = float(areas_ha[is_forest][:, unknown].sum())
    return matrix.loc[matrix.any(axis=1), matrix.any()], unseen_forest_ha, notices
