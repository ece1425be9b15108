"""The flags of ``peatsim landscape`` that give maps, and answer questions about them."""

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from peatsim.cli.table_options import flag, pairs
from peatsim.errors import InputError
from peatsim.i18n import _

_BY_LAYER = ("polygons", "attribute", "layer", "crs", "no_data")


def _thicknesses(entries: list[str] | None) -> tuple[dict[str, str], str | None]:
    """Those by code, and the one with no code. The sign in ">=3m" parts no code from a class."""
    for_all = [one for one in entries or () if "=" not in one.lstrip("<>= ")]
    if len(set(for_all)) > 1:
        raise InputError(_("--thickness is given twice with no code. Keep one."))
    coded = [one for one in entries or () if one not in for_all]
    return pairs("--thickness", coded), next(iter(for_all), None)


@dataclass(frozen=True)
class MapFlags:
    """A field for each flag, named as in ``MapFiles`` or ``MapOptions``."""

    cover: Annotated[
        Path | None,
        flag(
            "Land cover: GeoTIFF, shapefile, GeoPackage, GeoJSON, KML, KMZ or zip. Or one land "
            "use for all the land, such as oil_palm.",
            "MAP",
        ),
    ] = None
    peat: Annotated[
        Path | None, flag("Peat thickness, classes of it, its extent, or probe points.", "MAP")
    ] = None
    cover_legend: Annotated[
        Path | None,
        flag("What the cover codes mean; or worldcover, mapbiomas or dynamic_world.", "TABLE"),
    ] = None
    peat_legend: Annotated[Path | None, flag("What the peat codes mean.", "TABLE")] = None
    boundary: Annotated[Path | None, flag("Only land within it counts.", "MAP")] = None
    zones: Annotated[Path | None, flag("Villages or concessions to sum by.", "MAP")] = None
    elevation: Annotated[Path | None, flag("The ground's elevation.", "MAP")] = None
    drainage_base_m: Annotated[
        float | None, flag("The elevation that canals drain to. Default: 0.", "M")
    ] = None
    later_cover: Annotated[Path | None, flag("The cover that the baseline turns to.", "MAP")] = None
    years_between: Annotated[int | None, flag("From --cover to --later-cover.", "YEARS")] = None
    cell_size_m: Annotated[float | None, flag("Default: the maps' own.", "M")] = None
    depth_cm: Annotated[
        list[str] | None, flag("Drainage depth by land use, cover name or code.", "COVER=CM")
    ] = None
    drained_years_ago: Annotated[int | None, flag("For all drained land.", "YEARS")] = None
    vegetation_age_years: Annotated[int | None, flag("For all land.", "YEARS")] = None
    thickness: Annotated[
        list[str] | None, flag("For all the peat: 3m. Or for a code: 2=100-200cm.", "[CODE=]CLASS")
    ] = None
    attribute: Annotated[
        list[str] | None, flag("Where a map's class is: cover=PL2019_ID.", "MAP=NAME")
    ] = None
    layer: Annotated[list[str] | None, flag("Which layer or band: peat=2.", "MAP=NAME")] = None
    crs: Annotated[list[str] | None, flag("A projection: peat=EPSG:32748.", "MAP=CODE")] = None
    no_data: Annotated[
        list[str] | None, flag("A raster's empty value: cover=0, or cover=none.", "MAP=VALUE")
    ] = None
    polygons: Annotated[
        list[str] | None, flag("As --where, for one map: boundary=Status=Estate.", "MAP=FILTER")
    ] = None
    extend_probes: Annotated[
        bool,
        typer.Option("--extend-probes", help="Beyond the outermost probes, use the nearest one."),
    ] = False

    @property
    def paths(self) -> dict[str, Path]:
        """The files that were given, by key of ``MapFiles``."""
        return {key: value for key, value in vars(self).items() if isinstance(value, Path)}

    @property
    def answers(self) -> dict[str, Any]:
        """The other flags that were given, by field of ``MapOptions``."""
        given = {key: value for key, value in vars(self).items() if key not in self.paths}
        given["thickness"], given["all_thickness"] = _thicknesses(self.thickness)
        given["depth_cm"] = pairs("--depth-cm", self.depth_cm)
        given["extend_probes"] = self.extend_probes or None
        for name in _BY_LAYER:
            entries = pairs(f"--{name.replace('_', '-')}", given[name]).items()
            given[name] = {layer.lower().replace("-", "_"): value for layer, value in entries}
        return {key: value for key, value in given.items() if value not in (None, {})}
