"""How well a header names a wanted column, and in which unit.

A unit is all that the header says of it. "ha" is known, but "ha/yr" and "100 ha" are not, and the
reader asks about them.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from peatsim.reading.tables.columns import Column, ColumnKind
from peatsim.reading.tables.datums import WHERE_ZERO_IS
from peatsim.reading.tables.units import KNOWN, PERCENT, by_spelling, squash


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# Words that leave a header's meaning as it is.
_FILLER = _set(
    "of the in on per soil sediment sed peat sample samp layer lyr horizon hzn section content "
    "concentration conc value mean avg average measured id no nr number code name "
    "tanah gambut sampel contoh lapisan kadar kandungan nilai rata rerata nomor kode nama"
)
# Words that make it another quantity, or a remark about one.
_CONTRARY = _set(
    "sd se std stdev dev err error ci cv var uncertainty method methods flag qc type note notes "
    "comment source ref unit units date year age rate ratio stock stocks storage density dens "
    "mass weight accumulation flux cum cumulative wet fresh particle inorganic carbonate isotope "
    "delta d δ 13 14 n nitrogen p water root roots biomass litter count min max total 950 "
    "compaction compression elevation metode stok cadangan simpanan rasio nisbah basah air "
    "partikel berat kerapatan tanggal tahun distance jarak altitude"
)
# Brackets after the unit tell the method, in any words but these.
_STILL_CONTRARY = _set("sd se std stdev dev err error uncertainty wet fresh basah")
# After a per cent sign these only say "of what".
_BASIS = _set("by dry weight mass wt dw")
# Words that leave a unit as it is.
_IDLE = _FILLER | _BASIS | _set("dalam satuan unit units x us oven basis w b berat kering bk bgs")
# Wherever these stand in a header, they are part of its unit.
_OF_A_UNIT = re.compile(
    r"0{3,}|10{3,}|hundreds?|thousands?|[mb]illions?|mio|ratus|ribu(an)?|rb|juta(an)?|jt|co|"
    r"dm|km|yd|mi|miles?|sq|ac|rai|lb|tons?|tonnes?|bar|[kh]pa|psi|usd|rp|idr|rupiah|rm|myr|eur"
)
_OF_TIME = _set("yr yrs year years annum tahun thn month months bulan day days hari")
_CURRENCIES = str.maketrans({"$": " usd ", "€": " eur ", "£": " gbp ", "¥": " yen "})
_A_YEAR = re.compile(r"(19|20)\d\d")
_NAME_ENDINGS = _set("id no nr name code")
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_WORD = re.compile(r"[^\W\d_]+|\d+|[%‰]")
_LONGEST_HEADER = 120
_MOST_STRANGE = 3
_CLUE_LETTERS = 6
_KNOWN = by_spelling(KNOWN)


@dataclass(frozen=True)
class Header:
    """A header in parts: its name, the remarks in its brackets, and its whole unit, squashed."""

    words: tuple[str, ...]
    asides: tuple[str, ...]
    spelling: str

    @property
    def unit(self) -> str:
        """The spelling if it is empty or that of a known unit; otherwise "?"."""
        return self.spelling if not self.spelling or self.spelling in _KNOWN else "?"


@dataclass(frozen=True)
class Fit:
    """``strange`` and ``filler`` count the words left over; ``rank`` is the alias's place."""

    strange: int
    filler: int
    rank: int
    unit: str


def words_in(text: str) -> list[str]:
    bare = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return _WORD.findall(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).casefold())


def is_of_a_unit(word: str) -> bool:
    """Whether a word of a header can only be a unit or a part of one, known or not."""
    is_known = word in _KNOWN and word != "in" and not word.isdigit()
    return is_known or bool(_OF_A_UNIT.fullmatch(word))


def _spelling(words: list[str]) -> str:
    """Without idle words, such as "of dry weight". ``datums`` judges words such as "below"."""
    if "".join(words) in _KNOWN:
        return "".join(words)
    telling = WHERE_ZERO_IS.sub("", " ".join(words)).split()
    kept = (word for word in telling if word not in _IDLE and not _A_YEAR.fullmatch(word))
    return "per" * (telling[:1] == ["per"]) + "".join(kept)


@lru_cache(maxsize=4096)
def parse_header(text: str) -> Header:
    """
    >>> parse_header("DryBulkDensity_g_cm3")
    Header(words=('dry', 'bulk', 'density'), asides=(), spelling='gcm3')
    >>> [parse_header(f"Area ({unit})").unit for unit in ("in thousand ha", "ha/yr", "net")]
    ['thousandha', '?', '']
    """
    unit, asides = "", []
    # R writes the header "%C" as "X.C".
    text = re.sub(r"^X\.+(?=[A-Za-z]{1,3}$|[Oo]rg|[Cc]arb|[Aa]sh)", "% ", text)
    text = text.translate(_CURRENCIES)
    for inside in _BRACKETS.findall(text):
        words = words_in(inside)
        if "/" in inside or _spelling(words) in _KNOWN or any(map(is_of_a_unit, words)):
            unit += _spelling(words)
        else:
            asides += [word for word in words if not unit or word in _STILL_CONTRARY | _OF_TIME]
    words = words_in(_BRACKETS.sub(" ", text))
    for size in range(min(len(words) - 1, 5), 0, -1):
        ending = "".join(w for place, w in enumerate(words[-size:]) if w != "per" or place == 0)
        # "(0-1)" is a unit, but "Well 01" is a name.
        if not unit and ending in _KNOWN and not ending.isdigit():
            unit, words = ending, words[:-size]
    for sign in ("%", "percent", "pct", "perc", "persen", "fraction", "frac"):
        if sign in words and len(words) > 1:
            unit, words = unit or sign, [word for word in words if word != sign]
    return Header(tuple(words), tuple(asides), unit)


def has_odd_unit(header: Header) -> bool:
    """Whether its name holds a part of a unit, as in "Depth x10 (cm)" and "depth_dm"."""
    return "x 10" in " ".join(header.words) or any(map(_OF_A_UNIT.fullmatch, header.words))


def unit_for(header: Header, column: Column) -> str:
    """All that a header says of a column's unit, squashed. It need not be one of the column's.

    Words that the column's own names do not explain count if they are of a unit. So do any in
    brackets, where no unit is named.

    >>> area = Column("area", "Area", "area")
    >>> headers = "area_km2_2020", "Area (ha) x 1000", "Area (bahu)", "Forest area (2020)"
    >>> [unit_for(parse_header(text), area) for text in headers]
    ['km2', '1000ha', 'bahu', '']
    """
    explained = _vocabulary(column.aliases)
    spare = [word for word in header.words if word not in explained]
    asides = [word for word in header.asides if word not in explained]
    if not (has_odd_unit(header) or any(is_of_a_unit(w) or w in _OF_TIME for w in spare)):
        spare = []
    said = _spelling([*spare, *asides])
    # A lone "(2)" numbers the column or a footnote.
    return (
        header.spelling
        if said.isdigit() and len(said) < 3 and not spare
        else said + header.spelling
    )


@dataclass(frozen=True)
class _Alias:
    name: str
    words: frozenset[str]
    unit: str
    strict: bool


@cache
def _aliases(aliases: str) -> list[_Alias]:
    found = []
    for alias in filter(None, map(str.strip, aliases.split(","))):
        name, _bracket, unit = alias.partition("[")
        found.append(_Alias(squash(name), frozenset(words_in(name)), squash(unit), alias[0] == "="))
    return found


@cache
def _vocabulary(aliases: str) -> frozenset[str]:
    return frozenset(word for alias in _aliases(aliases) for word in alias.words)


@cache
def _ranks_by_clue(aliases: str) -> dict[str, list[int]]:
    """An alias can fit only a header that has its longest word, or that begins as it does."""
    ranks = defaultdict(list)
    for rank, alias in enumerate(_aliases(aliases)):
        ranks[max(alias.words, key=len, default="")].append(rank)
        ranks["^" + alias.name[:_CLUE_LETTERS]].append(rank)
    return dict(ranks)


def best_column(text: str, columns: Sequence[Column]) -> tuple[Column, Fit] | None:
    """The wanted column that a header most nearly names."""
    if len(text) > _LONGEST_HEADER or not any(map(str.isalpha, text)):
        return None
    # ``distinct`` numbers a header that repeats.
    text = re.sub(r" #\d+$", "", text)
    header = parse_header(text)
    joined = "".join(header.words)
    starts = ("^" + joined[:size] for size in range(_CLUE_LETTERS + 1))
    words = " ".join(words_in(text))
    clues = {*header.words, *header.asides, *starts}
    fits = []
    for column in columns:
        by_clue = _ranks_by_clue(column.aliases)
        ranks = {rank for clue in by_clue.keys() & clues for rank in by_clue[clue]}
        if not ranks or (column.excluding and re.search(column.excluding, words)):
            continue
        if fit := _fit(header, column, sorted(ranks)):
            fits.append((column, fit))
    return min(fits, key=lambda pair: (pair[1].strange, pair[1].filler), default=None)


def _fit(header: Header, column: Column, ranks: list[int]) -> Fit | None:
    spellings = by_spelling(column.units)
    stated = unit_for(header, column) if column.units else ""
    if stated in _KNOWN and stated not in spellings:
        return None
    if column.kind is ColumnKind.TEXT and header.unit not in ("", "?"):
        return None
    joined, words = "".join(header.words), set(header.words)
    everything = words.union(header.asides)
    basis = _BASIS if header.unit in by_spelling(PERCENT) or "by" in words else frozenset()
    fits = []
    for rank in ranks:
        alias = _aliases(column.aliases)[rank]
        if alias.unit == "unit" and header.unit in ("", "?"):
            continue
        unit = stated or alias.unit
        ending = joined[len(alias.name) :] if joined.startswith(alias.name) else None
        if ending == "" or (column.kind is ColumnKind.TEXT and ending in _NAME_ENDINGS):
            if not _CONTRARY.intersection(header.asides) - alias.words - basis:
                fits.append(Fit(0, len(header.asides) + bool(ending), rank, unit))
        elif ending and not header.unit and ending in spellings:
            fits.append(Fit(0, 0, rank, ending))
        elif alias.words <= everything and alias.words & words:
            spare = everything - alias.words
            strange = {word for word in words & spare - _FILLER - basis if not word.isdigit()}
            # A letter or two among unknown words says too little.
            vague = len(alias.name) < 3 and not header.unit
            odd_unit = header.unit == "?" and stated not in spellings
            strict = alias.strict or vague or odd_unit or column.kind is ColumnKind.TEXT
            if not spare & _CONTRARY - basis and len(strange) <= (0 if strict else _MOST_STRANGE):
                fits.append(Fit(len(strange), len(spare), rank, stated))
    return min(fits, key=lambda fit: (fit.strange, fit.filler), default=None)
