"""Invented files for a study: a row of 1 km cells, with two villages, wells and cores.

From the west: three cells of oil palm, one of shrub, two of forest and one of water. By the later
map, one cell of forest has become oil palm. The peat is 4 m thick throughout.
"""

import pandas as pd

from peatsim.land.strata import Strata
from peatsim.land.strata_sheet import from_sheet, sheet_of
from peatsim.plans.breakdowns import eq10_totals
from peatsim.plans.ready import table_plan
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study
from tests.reading.geodata.made import NORTH, WEST, block, geotiff, vector

WELL_DEPTHS_CM = {"A": 60, "B": 70, "C": 80}
_READINGS = "".join(
    f"{well},{day},{cm + swing}\n"
    for well, cm in WELL_DEPTHS_CM.items()
    for day, swing in (("2021-01-15", -5), ("2022-01-20", 5))
)
_PLACES = "".join(
    f"{well},{WEST + 500 + 1000 * at},{NORTH - 500}\n" for at, well in enumerate(WELL_DEPTHS_CM)
)
FILES = {
    **geotiff([[2010, 2010, 2010, 2007, 2005, 2005, 5001]], "cover.tif", cell=1000),
    **geotiff([[2010, 2010, 2010, 2007, 2010, 2005, 5001]], "later.tif", cell=1000),
    **geotiff([[4.0] * 7], "peat.tif", cell=1000),
    **vector("zones.gpkg", [block(0, 0, 2, 1), block(2, 0, 7, 1)], Desa=["Nipah", "Ramin"]),
    "wells.csv": f"Well,Date,Depth to water (cm)\n{_READINGS}".encode(),
    "places.csv": f"Well,X,Y\n{_PLACES}".encode(),
    "cores.csv": b"Core,Depth (cm),BD,Carbon (%)\n"
    + b"".join(b"C%d,0-400,0.1,50\n" % number for number in range(12)),
    "land.csv": b"Name,Area (ha),Peat thickness (m),Land use,Drainage depth (cm),Years drained\n"
    b"Estate,100,4,Oil palm,60,10\nIdle,50,4,Shrub,50,10\n",
}
MAPS = "--cover cover.tif --peat peat.tif --unit peat=m --cell-size-m 1000"
WELLS = "--wells wells.csv --well-places places.csv"
# Agus et al. 2011, Eq. 12.
TCO2_HA_YR_CM = 0.7 * 0.91


def study_of(rows, *plans, land=None, settings=None, **values):
    """Of strata, or of the rows of a table. With no plan, it runs the table's own."""
    strata = rows if isinstance(rows, Strata) else from_sheet(sheet_of(pd.DataFrame(rows)))
    settings = (settings or Settings()).changed(values)
    simulation = Simulation(strata, settings, land)
    return Study(simulation, plans or (table_plan(simulation.strata, settings),), settings)


def baseline_totals(study):
    return eq10_totals(study.simulation, study.simulation.baseline.future)
