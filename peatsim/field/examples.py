"""Small sheets to try, in which every value is invented, and the guidebook's two surveys."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from peatsim.i18n import _

YEARS_BETWEEN_EXAMPLES = 15.0
# Arguments of ``stock_change``: Agus et al. 2011, Table 5 and the terms that chapter 4 adds to it.
GUIDEBOOK_SURVEYS = {
    "before_tc_ha": 3085.0,
    "after_tc_ha": 2823.5,
    "years": 25.0,
    "area_ha": 6000.0,
    "vegetation_cleared_tc_ha": 100.0,
    "peat_burnt_tc_ha": 190.0,
    "new_vegetation_tc_ha": 40.0,
}


@dataclass(frozen=True)
class Example:
    file_name: str
    _lines: Callable[[], Iterator[str]]

    def data(self) -> bytes:
        heading = "# " + _("Invented data for practice. Do not cite.")
        return "\r\n".join([heading, *self._lines(), ""]).encode("utf-8-sig")


def _cores(sunk_cm: int = 0) -> Iterator[str]:
    """A dome's edge and centre. Once sunk, the top metre is denser."""
    yield "Site,Core,Top (cm),Bottom (cm),Bulk density (g/cm3),Ash (%),Latitude,Longitude"
    for place, full_cm in enumerate((240, 280, 320, 540, 620, 580)):
        site, depth_cm = "Edge" if place < 3 else "Dome", full_cm - sunk_cm
        tops_cm = [top for top in (0, 20, 50, 100, 200, 300, 400, 500) if top < depth_cm]
        for top_cm, bottom_cm in zip(tops_cm, [*tops_cm[1:], depth_cm], strict=True):
            firming = (0.04 + sunk_cm / 1500) * math.exp(-top_cm / 40)
            density = 0.085 + firming + 0.006 * math.sin(place + top_cm)
            ash_pct = 2 + 2 * math.exp(-top_cm / 40) + 6 * (top_cm == tops_cm[-1])
            where = f"{-2.3 + 0.004 * place:.4f},{113.9 + 0.003 * (place % 3):.4f}"
            layer = f"{top_cm},{bottom_cm},{density:.3f},{ash_pct:.1f}"
            yield f"{site},{site[0]}{place % 3 + 1},{layer},{where}"


def _probes() -> Iterator[str]:
    yield "Point,Easting,Northing,Peat depth (cm)"
    for point in range(63):
        row, column = divmod(point, 9)
        from_centre = ((column - 4.4) / 4.6) ** 2 + ((row - 2.8) / 3.8) ** 2
        depth_cm = max(640 * math.exp(-1.6 * from_centre) + 20 * math.sin(2 * point), 10)
        yield f"P{point + 1},{820_000 + 500 * column},{9_745_000 + 500 * row},{depth_cm:.0f}"


def _dipwells() -> Iterator[str]:
    yield "Date,Canal side (cm),Mid block (cm),Forest edge (cm)"
    for week in range(53):
        dryness = math.exp(-(((week - 36) / 8) ** 2))
        levels_cm = (
            -usual_cm - 45 * dryness + 6 * math.sin(1.7 * week + usual_cm)
            for usual_cm in (58, 36, 12)
        )
        day = date(2023, 1, 1) + timedelta(weeks=week)
        yield ",".join([day.isoformat(), *(f"{level_cm:.0f}" for level_cm in levels_cm)])


EXAMPLES = {
    "cores": Example("invented-cores.csv", _cores),
    "cores_later": Example("invented-cores-later.csv", lambda: _cores(sunk_cm=60)),
    "probes": Example("invented-probes.csv", _probes),
    "dipwells": Example("invented-dipwells.csv", _dipwells),
}
