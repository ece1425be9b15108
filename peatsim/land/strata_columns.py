"""What a table of strata holds. Ranges are those of a single scenario."""

from dataclasses import dataclass, replace
from typing import Annotated, Any

from peatsim.accounts.terms import Terms
from peatsim.definitions.spec import CM, YEARS, Section, Spec
from peatsim.errors import quoted
from peatsim.i18n import N_, _
from peatsim.reading.tables import Column, ColumnKind, units
from peatsim.reading.tables.datums import NOT_FROM_THE_GROUND
from peatsim.scenario import Change
from peatsim.scenario.validation import SCENARIO_INPUTS, Input, inputs


@dataclass(frozen=True)
class Field:
    """``column`` finds it in a file; ``item`` says which values will do."""

    item: Input
    column: Column

    @property
    def label(self) -> str:
        return _(self.column.label)

    @property
    def title(self) -> str:
        """The label with its unit: a header that the reader knows in either language."""
        unit = _(self.item.spec.unit) if self.item.spec else ""
        unit = "0-1" if self.column.units is _CHANCE else unit
        said = not unit or unit in self.label.casefold().split()
        return self.label if said else f"{self.label} ({unit})"

    @property
    def accepted(self) -> str:
        if not self.item.choices:
            return self.item.accepted
        return _("one of: {choices}").format(choices=", ".join(c.label for c in self.item.choices))

    def complaint(self, value: object) -> str:
        wording = _("{name} is {value}; use {accepted}.")
        return wording.format(name=self.label, value=quoted(value), accepted=self.accepted)


class _Measured(Section):
    depth_error_cm: Annotated[float, Spec(N_("Standard error of the depth"), CM, 0, 150)]


_CHANGE = inputs(Change)
# By the key of a field: the input that says which values will do.
_INPUTS = {
    **{key.removeprefix("peat."): item for key, item in SCENARIO_INPUTS.items()},
    **{f"{which}_{key}": _CHANGE[key] for which in ("project", "converted") for key in _CHANGE},
    **inputs(Terms),
    **inputs(_Measured),
    "project_years": SCENARIO_INPUTS["conversion_years"],
}


def _field(key: str, column: Column) -> Field:
    """A column is text, or else a number in the input's range: of years, unless it has units."""
    item = _INPUTS[key]
    if item.spec is None:
        return Field(item, replace(column, kind=ColumnKind.TEXT))
    is_open = column.possible == Column.possible
    possible = (item.spec.low, item.spec.high) if is_open else column.possible
    return Field(item, replace(column, units=column.units or _YEARS, possible=possible))


def _qualified(*languages: tuple[str, str]) -> str:
    """Each language's marks joined to each of its names, with no other words allowed."""
    return ", ".join(
        f"={mark} {name.strip('= ')}"
        for marks, names in languages
        for mark in marks.split(",")
        for name in names.split(",")
    )


_LAND_USE = "land use, land cover, crop, use"
_LAND_USE_ID = "penggunaan lahan, tutupan lahan, penutupan lahan"
_DEPTH = "drainage depth, water table depth, water table, water level, =drainage"
_DEPTH_ID = "kedalaman drainase, tinggi muka air tanah, muka air tanah, tmat, =drainase"
_TODAY, _TODAY_ID = "baseline, current, existing", "saat ini, sekarang, eksisting"
_PROJECT = "project, target, new, planned, rewetted, after, after rewetting"
_PROJECT_ID = "proyek, target, baru, rencana, setelah, setelah pembasahan"
_CONVERTED, _CONVERTED_ID = "converted, conversion, future", "konversi"
# Either sign gets through the reader: dipwell records count down from the surface.
_DEPTH_COLUMN: dict[str, Any] = {
    "kind": ColumnKind.INTERVAL,
    "units": units.LENGTH_CM,
    "typical": (5, 300),
    "possible": (-300, 300),
    "unit_group": "drainage",
    "excluding": NOT_FROM_THE_GROUND,
}
_CHANCE = (
    units.Unit(N_("fraction"), 1, "frac fraksi 01 yr 1yr yr1 peryr peryear pertahun"),
    units.Unit("%", 0.01, "percent persen %yr %yr1 %year %tahun"),
)
_YEARS = (units.Unit(YEARS, 1, "year yr yrs y tahun thn th"),)
# A count of years, or a calendar year.
_ANY_YEAR = (0, 2200)
# Read as it stands, and then divided by the area.
COST_IN_ALL = units.Unit(N_("USD for the whole stratum"), 1, usual=False)

_COLUMNS = {
    "name": Column(
        "name",
        N_("Name"),
        "name, nama, stratum, strata, block, blok, site, lokasi, unit, zone, zona, khg, "
        "compartment, petak, polygon, poligon, id, kode, code",
    ),
    "area_ha": Column(
        "area",
        N_("Area"),
        "area, luas, luasan, luas lahan, luas area, extent, =size, =hectares [ha], =ha [ha], "
        "=hektare [ha], =hektar [ha], =peat [unit], =peatland [unit], =gambut [unit], "
        "shape area [map unit]",
        units=units.AREA_HA,
        required=True,
    ),
    "thickness_m": Column(
        "thickness",
        N_("Peat thickness"),
        "peat thickness, peat depth, ketebalan gambut, kedalaman gambut, tebal gambut, =thickness, "
        "thickness class, depth class, kelas ketebalan, kelas kedalaman, kelas gbt, kdlmn gbt, "
        "peat thick, kelas gambut, peat class, =ketebalan, =tebal, =depth, =kedalaman, "
        "=peat [unit], =gambut [unit]",
        kind=ColumnKind.INTERVAL,
        units=units.LENGTH_M,
        typical=(0.1, 20),
        possible=(0, 30),
        excluding=NOT_FROM_THE_GROUND,
    ),
    "land_use": Column(
        "land_use",
        N_("Land use"),
        f"{_LAND_USE}, {_LAND_USE_ID}, tata guna lahan, guna lahan, lulc, cover, tutupan, "
        "penutup lahan, land use land cover, land cover class, land cover type, land use class, "
        "land use type, cover class, cover type, vegetation type, kelas tutupan lahan, "
        "kelas penutupan lahan, jenis tutupan lahan, jenis penggunaan lahan, "
        "jenis penutupan lahan, tipe tutupan lahan, kelas tutupan, tuplah, pl, lc, "
        "class level, cover level, land cover level, land use level, lulc level, kelas level, "
        "tingkat kelas, subclass, sub class, subkelas, sub kelas, subcategory, detail, rincian, "
        + _qualified((_TODAY, _LAND_USE), (_TODAY_ID, _LAND_USE_ID)),
        required=True,
    ),
    "drainage_depth_cm": Column(
        "drainage_depth",
        N_("Drainage depth"),
        f"{_DEPTH}, {_DEPTH_ID}, groundwater level, kedalaman muka air tanah, "
        "muka air, tma, wtd, gwl",
        **_DEPTH_COLUMN,
    ),
    "drained_years_ago": Column(
        "years_drained",
        N_("Years drained"),
        "years drained, drained years ago, years since drainage, drainage age, drainage age years, "
        "already drained for years, lama drainase, lama drainase tahun, tahun sejak drainase, "
        "umur drainase, umur drainase tahun, tahun dikeringkan, lama dikeringkan tahun, "
        "lama dikeringkan, tahun terdrainase, lama terdrainase tahun, drainage years, "
        "year drained, drainage year, drained since, year of drainage, tahun drainase",
        possible=_ANY_YEAR,
    ),
    "project_land_use": Column(
        "project_land_use",
        N_("Project land use"),
        _qualified((_PROJECT, _LAND_USE), (_PROJECT_ID, _LAND_USE_ID)),
    ),
    "project_drainage_depth_cm": Column(
        "project_depth",
        N_("Project drainage"),
        _qualified((_PROJECT, _DEPTH + ", depth"), (_PROJECT_ID, _DEPTH_ID)),
        **_DEPTH_COLUMN,
    ),
    "project_year": Column(
        "project_year",
        N_("Project year"),
        "project year, project start, project start year, start year, rewetting year, "
        "change year, tahun proyek, tahun mulai, tahun mulai proyek, mulai proyek, "
        "tahun pembasahan",
        possible=_ANY_YEAR,
    ),
    "vegetation_age_years": Column(
        "plant_age",
        N_("Age of plants"),
        "age of plants, age of plants years, plant age, plant age years, vegetation age, "
        "vegetation age years, stand age, stand age years, umur tanaman, umur tanaman tahun, "
        "planting year, year planted, tahun tanam, thn tanam, tahun penanaman",
        possible=_ANY_YEAR,
    ),
    "maturity": Column(
        "maturity",
        N_("Maturity"),
        "maturity, maturity class, kematangan, tingkat kematangan",
    ),
    "fire_probability_per_yr": Column(
        "fire_chance",
        N_("Yearly chance of wildfire"),
        "yearly chance of wildfire, fire probability, fire probability per yr, fire chance, "
        "fire risk, peluang kebakaran, peluang kebakaran per tahun, peluang kebakaran tahunan, "
        "risiko kebakaran",
        units=_CHANCE,
        typical=(0.002, 1),
    ),
    "vegetation_cleared_tc_ha": Column(
        "cleared",
        N_("Vegetation cleared"),
        "vegetation cleared, vegetasi yang dibuka, vegetasi dibuka, vegetasi yang ditebang",
        units=units.STOCK_T_HA,
    ),
    "height_above_drainage_base_m": Column(
        "height",
        N_("Height above the drainage base"),
        "height above drainage base, tinggi di atas batas drainase",
        units=units.LENGTH_M,
    ),
    "restoration_usd_ha": Column(
        "restoration_cost",
        N_("Restoration cost"),
        "restoration cost, rewetting cost, =restoration [unit], biaya restorasi, "
        "biaya pembasahan, biaya pemulihan",
        units=(*units.COST_USD_HA, COST_IN_ALL),
        possible=(0, 1e12),
        excluding="annual|yearly|tahunan",
    ),
    "converted_land_use": Column(
        "converted_land_use",
        N_("Converted to"),
        "=converted to, =conversion to, =to be converted to, =baseline change, "
        "=dikonversi menjadi, =konversi menjadi, "
        + _qualified((_CONVERTED, _LAND_USE), (_CONVERTED_ID, _LAND_USE_ID)),
    ),
    "converted_drainage_depth_cm": Column(
        "converted_depth",
        N_("Drainage once converted"),
        "drainage once converted, drainage after conversion, drainase setelah konversi, "
        + _qualified((_CONVERTED, _DEPTH + ", depth"), (_CONVERTED_ID, _DEPTH_ID)),
        **_DEPTH_COLUMN,
    ),
    "conversion_years": Column(
        "conversion_years",
        N_("Conversion years"),
        "conversion years, years to convert, years of conversion, lama konversi, "
        "lama konversi tahun",
    ),
    "project_years": Column(
        "project_years",
        N_("Years to carry out the project"),
        "years to carry out project, years to carry out the project, years to rewet, "
        "project conversion years, lama pelaksanaan proyek, lama pembasahan",
    ),
    "depth_error_cm": Column(
        "depth_error",
        N_("Standard error of the depth"),
        "depth standard error, drainage depth standard error, water table standard error, "
        "depth error, drainage depth error, depth se, drainage depth se, water table se, wtd se, "
        "galat baku kedalaman, galat baku kedalaman drainase, galat baku tmat, galat kedalaman",
        units=units.LENGTH_CM,
        unit_group="drainage",
    ),
    "bulk_density_t_m3": Column(
        "bulk_density",
        N_("Bulk density"),
        "bulk density, dry bulk density, =bd, =dbd, bobot isi, berat isi, berat volume, "
        "bobot volume, kerapatan lindak",
        units=units.DENSITY_G_CM3,
        typical=(0.01, 2.5),
    ),
    "carbon_pct": Column(
        "carbon",
        N_("Carbon content"),
        "=carbon content, =organic carbon, =peat carbon content, =carbon [unit], =c [unit], "
        "=c org, =kadar karbon, =kandungan karbon, =c organik, =karbon organik, =karbon [unit]",
        units=units.PERCENT,
        typical=(3, 70),
    ),
}
FIELDS = {key: _field(key, column) for key, column in _COLUMNS.items()}
STRATA_COLUMNS = tuple(field.column for field in FIELDS.values())
TEXT_KEYS = tuple(key for key, field in FIELDS.items() if field.item.spec is None)
# What most tables need. The others stay out of sight until they are asked for or filled.
MAIN_KEYS = tuple(FIELDS)[:9]
