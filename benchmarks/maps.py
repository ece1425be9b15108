"""Do a million cells reach the map quickly? Run ``python -m benchmarks.maps``.

Each case goes from files' bytes to the map's picture in a fresh process, loading the map
libraries on the way. Thickness and elevation are continuous and rough, every cell is peat, forest
is lost and idle land burns at a trend, and the plan has all the levers.
"""

import multiprocessing
import resource
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np

from peatsim.plans.measures import Plan
from peatsim.plans.notices import study_notices
from peatsim.plans.ready import Lever, with_levers
from peatsim.plans.settings import Settings
from peatsim.plans.simulation import Simulation
from peatsim.plans.study import Study

CELLS, YEARS, GROWTH = 1_000_000, 50, 10
MOST_SECONDS, WORST_TIME_RATIO, MOST_MEMORY_MB = 15, 12, 1500
_CRS, _WEST, _NORTH, _SIDE_M = "EPSG:32748", 450_000, 9_800_000, 50_000
_COVERS = (2005, 20051, 2006, 2010, 20071, 2014, 20091, 20092, 20093, 2012)
_PATCHES, _VILLAGES = 10_000, 40
TREND = {"forest_loss_pct_yr": 1, "idle_fire_probability_per_yr": 0.022}


class Cost(NamedTuple):
    strata: int
    reading_s: float
    simulating_s: float
    drawing_s: float
    whole_s: float
    processor_s: float
    longest_silence_s: float
    peak_mb: float


def _patches(count: int, random: np.random.Generator) -> Any:
    import shapely

    land = shapely.box(_WEST, _NORTH - _SIDE_M, _WEST + _SIDE_M, _NORTH)
    seeds = random.uniform(land.bounds[:2], land.bounds[2:], (count, 2))
    cells = shapely.get_parts(shapely.voronoi_polygons(shapely.multipoints(seeds), extend_to=land))
    return shapely.segmentize(shapely.intersection(cells, land), 20)


def write_maps(folder: Path, cells: int, as_polygons: bool) -> None:
    """The same dome at any number of cells. Polygons are in degrees, as national maps are."""
    import pyogrio
    import rasterio.features
    import shapely
    from pyproj import Transformer

    def write_polygons(name: str, shapes: Any, field: str, values: Any) -> None:
        move = Transformer.from_crs(_CRS, "EPSG:4326", always_xy=True).transform
        wkb = shapely.to_wkb(shapely.transform(shapes, lambda xy: np.column_stack(move(*xy.T))))
        path = str(folder / f"{name}.gpkg")
        pyogrio.raw.write(path, wkb, [values], [field], crs="EPSG:4326", geometry_type="Polygon")

    random, side = np.random.default_rng(1), round(cells**0.5)
    transform = rasterio.Affine(_SIDE_M / side, 0, _WEST, 0, -_SIDE_M / side, _NORTH)
    patches, codes = _patches(_PATCHES, random), random.choice(_COVERS, _PATCHES)
    arch = np.sin(np.linspace(0, np.pi, side))
    rasters = {
        name: (1 + top_m * np.outer(arch, arch) + random.uniform(0, 2, (side, side))).astype("f4")
        for name, top_m in (("peat", 10), ("elevation", 12))
    }
    if as_polygons:
        write_polygons("cover", patches, "PL2019_ID", codes)
        names = np.array([f"Village {place}" for place in range(_VILLAGES)], object)
        write_polygons("zones", _patches(_VILLAGES, random), "NAMOBJ", names)
    else:
        shapes = zip(patches, codes.tolist(), strict=True)
        rasters["cover"] = rasterio.features.rasterize(
            shapes, (side, side), transform=transform, dtype="uint16"
        )
    for name, values in rasters.items():
        how = {"crs": _CRS, "transform": transform, "dtype": values.dtype, "compress": "lzw"}
        with rasterio.open(folder / f"{name}.tif", "w", "GTiff", side, side, 1, **how) as file:
            file.write(values, 1)


def measure(folder: Path) -> Cost:
    files = {path.stem: {path.name: path.read_bytes()} for path in folder.iterdir()}
    settings = Settings().changed({"years": YEARS, "budget_usd": 1e8, **TREND})
    plan = with_levers(Plan(), dict.fromkeys(Lever, 50))
    processor_started, times = time.process_time(), [time.perf_counter()]

    def mark(share: float = 1) -> float:
        times.append(time.perf_counter())
        return times[-1]

    from peatsim.charts.maps import Atlas, map_picture
    from peatsim.land.maps.map_reading import read_maps

    found = read_maps(files, progress=mark)
    read = mark()
    study = Study(Simulation(found.strata, settings, found), (plan,), settings)
    study.simulation.prepare(study.plans, mark)
    simulated = mark()
    study_notices(study)
    map_picture(Atlas.of_files(found, files), study, "emissions")
    ended = mark()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return Cost(
        len(found.strata.frame),
        *(read - times[0], simulated - read, ended - simulated, ended - times[0]),
        time.process_time() - processor_started,
        max(later - earlier for earlier, later in pairwise(times)),
        peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024),
    )


def main() -> int:
    print(f"{YEARS} years, in seconds. Silence is the longest time without news of progress.")
    print("cover          cells  strata  reading  simulating  drawing  whole  processor  silence")
    costs = []
    fresh = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, fresh, max_tasks_per_child=1) as pool:
        for cells, as_polygons in ((CELLS, True), (CELLS, False), (GROWTH * CELLS, False)):
            with TemporaryDirectory() as folder:
                pool.submit(write_maps, Path(folder), cells, as_polygons).result()
                costs.append(cost := pool.submit(measure, Path(folder)).result())
            print(
                f"{'polygons' if as_polygons else 'raster':9}{cells:11,}{cost.strata:8,}"
                f"{cost.reading_s:9.2f}{cost.simulating_s:12.2f}{cost.drawing_s:9.2f}"
                f"{cost.whole_s:7.2f}{cost.processor_s:11.2f}{cost.longest_silence_s:9.2f}"
                f"{cost.peak_mb:7.0f} MB"
            )
    *small, large = costs
    ratio = large.whole_s / small[-1].whole_s
    print(f"{GROWTH} times the cells take {ratio:.1f} times as long (at most {WORST_TIME_RATIO}).")
    print(f"{CELLS:,} cells may take {MOST_SECONDS} s and {MOST_MEMORY_MB:,} MB.")
    too_dear = any(cost.whole_s > MOST_SECONDS or cost.peak_mb > MOST_MEMORY_MB for cost in small)
    return int(too_dear or ratio > WORST_TIME_RATIO)


if __name__ == "__main__":
    sys.exit(main())
