"""What a heading says that its column measures.

The patterns are searched in a heading's words: lower case, no accents, single spaces.
"""

import re
from dataclasses import dataclass
from enum import Enum, auto

from peatsim.reading.tables import units
from peatsim.reading.tables.datums import NOT_FROM_THE_GROUND, SAID_NOT_FROM_THE_GROUND
from peatsim.reading.tables.headers import has_odd_unit, parse_header, words_in


class Says(Enum):
    WATER_LEVEL = auto()
    # "Level" or "Depth", which other things have too.
    SOME_LEVEL = auto()
    OVER_SENSOR = auto()
    PRESSURE = auto()
    SUBSIDENCE = auto()
    OTHER_QUANTITY = auto()
    NOTHING = auto()


def _any(words: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{words})\b")


_WATER_LEVEL = _any(
    r"(?:ground ?)?water ?(?:table|level|lvl|depth|height|elev\w*)s?|ground ?water|g ?water|"
    r"(?:depth|dist\w*) to water|drainage depth|wtd?|wt[lh]|wl|gw[ltd]?|dtw|swl|"
    r"tmat?|mat|muka air|(?:kedalaman|tinggi|ketinggian|elevasi|level|paras|aras) air|"
    r"air (?:tanah|bumi)|"
    r"freatic[oa]|phreatique|piezometri\w+|nappe|napa|lencol|"
    r"(?:nivel|niveau) d\w? ?l? ?(?:agua|eau)"
)
_SOME_LEVEL = _any(
    r"level|lvl|depth|reading|stage|kedalaman|bacaan|paras|nivel|niveau|profund\w+|profondeur"
)
_OVER_SENSOR = _any(
    r"water ?(?:head|column)|^head|(?:sensor|logger) depth|(?:above|over) (?:the )?sensor|"
    r"submer\w+|kolom air|di atas sensor|columna de agua|colonne d eau|coluna d\w? agua"
)
_PRESSURE = _any(r"pres|press|pressure|baro\w*|pbaro|tekanan|presion|pression|pressao|druck")
_PRESSURE_UNIT = _any(r"[kh] ?pa|psi[ag]?|m ?bar|(?:mm|in) ?hg")
# These are units only where a unit stands: "Sand bar" and "Site PA" are wells.
_SHORT_PRESSURE_UNIT = re.compile(r"(?:[(\[,_] ?)(?:Pa|[bB]ar|atm)\b")
_WATER_COLUMN_UNIT = re.compile(r"\b(c?m|mm|ft) ?(?:h ?2 ?o|wc)\b")
_OTHER_QUANTITY = _any(
    # Counters and clocks.
    r"^(?:no|nr|num|number|nomor|nomer|row|record|rec|rn|scan|count|seq\w*|obs|fid|x|y)$|"
    r"(?:record|row|reading|sample|scan|obs) (?:no|nr|num|number|id|count)|no urut|unnamed|"
    r"counts?|counter|n (?:obs|readings)|serial|objectid|^(?:\d+ )?ms$|msec|milli ?sec\w*|"
    r"sec|secs|seconds?|detik|minutes?|menit|elapsed|interval|doy|julian|epoch|unix|^time\w*|"
    r"^(?:year|tahun|thn|month|bulan|bln|day|days|hari|week|minggu|hours?|jam|ano|annee|mes|mois)$|"
    r"day of|easting|northing|utm|"
    # What is worked out from the levels.
    r"min|max|mini\w+|maxi\w+|maks\w*|lowest|highest|terendah|tertinggi|sd|std\w*|se$(?<=. se)|"
    r"deviation|error|range|change|diff\w*|delta|selisih|anomaly|fluctuation|limit|threshold|"
    r"ambang|batas|baku mutu|target|^(?:mean|average|avg|median|total|rata rata|rerata)$|"
    r"flag|qc|quality|status|"
    # The weather, the soil and the logger.
    r"rain|rainfall|precip\w*|prcp|ppt|hujan|^ch$|lluvia|pluie|pluvi\w+|chuva|evap\w*|p?et$|"
    r"temp|temper\w+|tmp|suhu|t ?(?:air|soil|water)|tob|deg ?[cf]|celsius|"
    r"\w*moist\w*|wetness|kelemba\w+|lengas|kadar air|humed\w+|h?umid\w+|rh|swc|vwc|sm|"
    r"water content|batt?|batter\w+|batera?i\w*|volt\w*|vbat\w*|m ?v$|signal|rssi|"
    r"cond|conduc\w+|konduk\w+|ec|dhl|tds|salin\w+|ph|p h|orp|redox|eh|oxygen|turbid\w+|"
    r"wind|angin|radia\w+|solar|ppfd|flux|fluks|emis\w+|nee|gpp|reco|co 2|ch 4|n 2 o|"
    r"par|vpd|tension|potential|suction|ndvi|soi|enso|nino|oni|dmi|iod|spe?i|index|indeks|"
    r"discharge|debit|flow|"
    # Heights that are not those of the water table below the ground.
    r"offset|stick ?up|^(?:distance|jarak)(?! to water| \d)|cable|kabel|thickness|ketebalan|tebal|"
    r"^(?:peat|well|pipe|casing|snow|thaw|screen|total|soil|ground|surface) "
    r"(?:depth|length|height)|^(?:peat|ground|surface) level|depth of (?:the )?(?:peat|well)|"
    r"(?:kedalaman|tinggi|panjang) (?:gambut|pipa|sumur)"
)
_SUBSIDENCE = _any(
    r"subsid\w+|ambles\w*|penurunan|settlement|sinking|lowering|heave|"
    r"(?:surface|ground|peat) (?:movement|motion|loss)|poles?|stakes?|rods?|pegs?|markers?|"
    r"patok|tiang|tongkat"
)
_NOT_FROM_THE_GROUND = re.compile(NOT_FROM_THE_GROUND)
_OPEN_WATER = _any(r"canal|kanal|river|sungai|saluran|parit|ditch|rio|riviere|tide|pasang|weir")
_BESIDE = _any(r"side|near|from|edge|bank|dekat|dari|tepi|pinggir|wtd|tmat|table|tanah|\d+ m")
_A_WELL = _any(
    r"(?:dip ?)?wells?|pipe|pipa|tube|piezo\w*|pz|dw|sumur|telaga|perigi|pozo|puits|poco|"
    r"titik (?:pantau|penaatan)|tp|station|stasiun|logger|sensor"
)
# Words that tell two figures for one well apart, and not two wells.
_VERSION = _any(
    r"mean|avg|average|median|daily|rata|rerata|raw|corr\w*|comp\w*|adj\w*|cal\w*|filled|manual|"
    r"auto\w*|measured|rounded|level|depth|below|above|from|the|of|to|top|ground|surface|casing|"
    r"water|toc|btoc|bgs"
)
_SERIAL_NUMBERS = re.compile(r" ?\((?:[^()]*S/N[^()]*|\d{5,})\)")
_OTHER_UNIT = re.compile(r"[°º%‰µ�]|[(\[][^()\[\]]*\w/\w[^()\[\]]*[)\]]|[(\[](?:[CFVs]|ms)[)\]]")
_LENGTHS = units.by_spelling(units.LENGTH_CM)
_OTHER_SHORT_UNITS = ("c", "degc", "f", "degf", "%", "pa", "bar")
_LONGEST_HEADING = 200


@dataclass(frozen=True)
class Heading:
    """``unit`` is a length's spelling, "" or "?" if unknown. ``own_name`` sets its well apart."""

    says: Says
    words: str
    unit: str
    own_name: str

    @property
    def has_another_zero(self) -> bool:
        """Whether it is measured from a benchmark, the sea or the top of a pipe."""
        return self.says not in (Says.OVER_SENSOR, Says.NOTHING) and bool(
            _NOT_FROM_THE_GROUND.search(self.words)
        )


def words_of(text: str) -> str:
    """
    >>> words_of("NivelFreático_2 (cm)")
    'nivel freatico 2 cm'
    """
    return " ".join(words_in(text[:_LONGEST_HEADING]))


def without_serial_numbers(header: str) -> str:
    return _SERIAL_NUMBERS.sub("", header[:_LONGEST_HEADING]) or header


def is_unit(text: str) -> bool:
    """Of a length, a pressure or a temperature."""
    words = words_of(text)
    named = _PRESSURE_UNIT.fullmatch(words) or _WATER_COLUMN_UNIT.fullmatch(words)
    return bool(named) or units.squash(text) in (*_LENGTHS, *_OTHER_SHORT_UNITS)


def names_the_water_table(text: str) -> bool:
    return bool(_WATER_LEVEL.search(words_of(text)))


def names_a_well(text: str) -> bool:
    return bool(_A_WELL.search(words_of(text)))


def names_poles(text: str) -> bool:
    return bool(_SUBSIDENCE.search(words_of(text)))


def read_heading(header: str, unit_elsewhere: str = "") -> Heading:
    """
    >>> [read_heading(text).says.name for text in ("gwater_mean", "gwater_min", "P1 [bar]", "B7")]
    ['WATER_LEVEL', 'OTHER_QUANTITY', 'PRESSURE', 'NOTHING']
    """
    text = re.sub(r" #\d+$", "", without_serial_numbers(header))
    unit = _own_unit(text)
    bare = words_of(re.sub(r"[(\[].*", "", text))
    if unit_elsewhere and not unit:
        text = f"{text} ({unit_elsewhere})"
        unit = _own_unit(text)
    words = words_of(text)
    says = _says(text, words, bare)
    if column := _WATER_COLUMN_UNIT.search(words):
        # Centimetres of water are a pressure, unless the heading says what they have become.
        unit = column[1]
        says = Says.PRESSURE if says in (Says.NOTHING, Says.SOME_LEVEL) else says
    if unit not in ("", "?", *_LENGTHS):
        unit, says = "", says if says is Says.PRESSURE else Says.OTHER_QUANTITY
    own_name = _VERSION.sub("", _SOME_LEVEL.sub("", _WATER_LEVEL.sub("", words)))
    return Heading(says, words, unit, " ".join(word for word in own_name.split() if word != unit))


def _own_unit(text: str) -> str:
    # In "Well at 50 m" the metres belong to the name.
    header = parse_header(re.sub(r"(?<=\d) ?c?m$", "", text))
    unit = "?" if has_odd_unit(header) and names_the_water_table(text) else header.unit
    # "Well M" and "Pipe G" are names.
    is_name = re.search(r"(?<![A-Za-z])[A-Z]{1,2}$", text) and not names_the_water_table(text)
    return "" if is_name and unit != "cm" else unit


def _says(text: str, words: str, bare: str) -> Says:
    is_level = _WATER_LEVEL.search(words)
    if _PRESSURE_UNIT.search(words) or _SHORT_PRESSURE_UNIT.search(text):
        return Says.PRESSURE
    if _PRESSURE.search(words) and not (is_level or _OVER_SENSOR.search(words)):
        return Says.PRESSURE
    if _SUBSIDENCE.search(words) and not is_level:
        return Says.SUBSIDENCE
    if _OTHER_UNIT.search(text) or _OTHER_QUANTITY.search(words) or _OTHER_QUANTITY.search(bare):
        return Says.OTHER_QUANTITY
    if _OVER_SENSOR.search(words):
        return Says.OVER_SENSOR
    if not (is_level or _SOME_LEVEL.search(words)):
        return Says.OTHER_QUANTITY if re.search(SAID_NOT_FROM_THE_GROUND, words) else Says.NOTHING
    if _OPEN_WATER.search(words) and not _BESIDE.search(words):
        return Says.OTHER_QUANTITY
    return Says.WATER_LEVEL if is_level else Says.SOME_LEVEL


def is_open_water(heading: Heading) -> bool:
    """A column headed "Canal" may be a well beside one, or the canal itself."""
    return bool(_OPEN_WATER.search(heading.words)) and not _BESIDE.search(heading.words)
