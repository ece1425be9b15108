"""Turn a user's file into text, whatever saved it."""

from peatsim.errors import InputError, quoted
from peatsim.i18n import N_, _

_USUAL = ["utf_8", "utf_16", "utf_32", "cp1252"]
_OTHERS = ["utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be", "cp1251", "cp932", "gb18030"]
# The library's own limit is for prose, and refuses a table that is full of signs.
_MOST_CHAOS = 1.0
_NOT_TEXT = N_(
    "The file is not readable text, nor any format that peatsim knows. It may be damaged."
)


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    r"""Return the text, with plain newlines, and the name of the encoding it was read in.

    >>> decode("g/cm³\r\n".encode("cp1252")), decode("years = 5".encode("utf-16"))
    (('g/cm³\n', 'cp1252'), ('years = 5', 'utf-16'))
    """
    encoding = encoding or _encoding_of(data)
    try:
        # Old programs end a file with Ctrl-Z or pad it with zeros.
        text = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\0")
    except (LookupError, ValueError):
        wording = _("The file cannot be read as {encoding}. Try utf-8, utf-16 or cp1252.")
        raise InputError(wording.format(encoding=quoted(encoding))) from None
    if "\0" in text:
        raise InputError(_(_NOT_TEXT))
    return text.replace("\r\n", "\n").replace("\r", "\n"), encoding


def _encoding_of(data: bytes) -> str:
    from charset_normalizer import from_bytes

    matches = from_bytes(data, threshold=_MOST_CHAOS, cp_isolation=_USUAL + _OTHERS)
    possible = [name for match in matches for name in match.could_be_from_charset]
    # The library's own first choice for UTF-8 with one "CO₂" in it is often a code page.
    if name := next((name for name in _USUAL + possible if name in possible), None):
        return name.replace("_", "-")
    raise InputError(_(_NOT_TEXT))


def is_guess(encoding: str) -> bool:
    return not encoding.startswith("utf")


def encoding_notices(data: bytes) -> list[str]:
    """For peatsim's own files, which it saves as UTF-8: an editor has changed this one."""
    encoding = _encoding_of(data)
    wording = _("The file was read as {encoding}. If names look wrong, save it as UTF-8.")
    return [wording.format(encoding=encoding)] if is_guess(encoding) else []
