"""Names that may be one name, spelt in two ways."""

import re
import unicodedata

import pandas as pd

from peatsim.field.findings import Findings
from peatsim.i18n import _

# Spaces and punctuation, except between digits: 1-11 is not 11-1.
_LOOSE_MARKS = re.compile(r"(?<!\d)[\W_]|[\W_](?!\d)")


def note_lookalikes(names: "pd.Series[str]", findings: Findings) -> None:
    seen: dict[str, str] = {}
    pairs = []
    for name in names.drop_duplicates().tolist():
        bare = _LOOSE_MARKS.sub("", unicodedata.normalize("NFKC", name).casefold())
        if (other := seen.setdefault(bare, name)) != name:
            pairs += [other, name]
    wording = _("These names look alike, but were kept apart. Is one misspelt? {names}")
    findings.doubt(wording, names=pairs)
