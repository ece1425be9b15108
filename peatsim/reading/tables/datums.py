"""Patterns for words, in lower case, that say a height or depth does not start from the ground."""

import re

# With a number after it, such a short word is the name of a well.
_INITIALS = r"(?:t?bm|b?mp|b?toc|m? ?rl|nap|nh?n|ahd|ngf|m ?a?od|rim)(?! \d)"
_MARKS = (
    rf"{_INITIALS}|bench ?marks?|datum|peil\w*|m?(?:asl|dpl|dpal)|a?msl|m ?s ?n ?m|a s l|sea|laut|"
    r"navd|ngvd|egm|geoid|ellipsoid|reduced level|elev\w*|altitud\w*|cota|"
    r"measuring point|casing|collar|(?:top|lip) of (?:the )?(?:pipe|well|tube)|"
    r"(?:pipe|well|tube) top|(?:bibir|ujung|mulut|puncak) (?:atas )?(?:pipa|sumur)|"
    r"titik (?:ikat|acuan|referensi|nol)"
)
_RELATIVE_TO = r"rel(?:ative)?|wrt|ref|terhadap|thd"
_BEYOND = r"above|below|from|dari|di ?atas|di ?bawah|sobre|bajo"
_GROUND = r"ground|surface|soil|peat|land|floor|permukaan|tanah|gambut|lahan|suelo|superficie"
# What may follow those words and still name no zero: a unit, a source or a place.
_IDLE = (
    rf"(?:{_RELATIVE_TO}|{_BEYOND}|to|the|in|is|or|and|[cm]?m|ft|met\w+|\d+|(?:posi|nega)ti\w+)\b"
)
_NO_ZERO = rf"{_GROUND}|sensors?|loggers?|manual|dam|block|sekat"
_SOMETHING_ELSE = rf"(?!.*\b(?:{_NO_ZERO})\b)(?:{_IDLE} )*(?!{_IDLE})\w"

# After a unit, as in "cm below the surface" or "m asl".
WHERE_ZERO_IS = re.compile(
    rf"\b(?:{_MARKS}|{_RELATIVE_TO}|{_BEYOND}|{_GROUND}|(?:posi|nega)ti\w+|"
    r"up|down|depth|level|top|is|are)\b"
)
# In a heading: a known mark, or "above" anything but the ground. "50 m from" is a distance.
NOT_FROM_THE_GROUND = (
    rf"\b(?:{_MARKS})\b|(?<!\d m )\b(?:{_RELATIVE_TO}|{_BEYOND}) {_SOMETHING_ELSE}"
)
# In a sentence, where "below oil palm" and "from May" say nothing about the zero.
SAID_NOT_FROM_THE_GROUND = (
    rf"\b(?:{_MARKS})\b|\b(?:{_RELATIVE_TO}|(?:c?m|measured|diukur) (?:{_BEYOND}))(?<!\d m from)"
    rf"(?<!\d m dari) {_SOMETHING_ELSE}"
)
