"""What an answer rests on, in the terminal."""

from peatsim.cli.output import print_rows, printable
from peatsim.formatting import tonnes
from peatsim.i18n import _
from peatsim.policy.rests_on import TITLE, RestsOn


def print_rests_on(found: RestsOn) -> None:
    """Nothing if no input moves the answer, as where there is no plan."""
    if not found.applying:
        return
    rows = [
        [
            f"{row.doubt.label} ({row.origin.label}): {row.low_end} / {row.high_end}",
            tonnes(row.low),
            tonnes(row.high),
        ]
        for row in found.applying
    ]
    print()
    print_rows([[_(TITLE), _("Low end"), _("High end")], *rows])
    said = [found.verdict, *(text for text, _view in found.to_measure), found.note]
    print(*map(printable, filter(None, said)), sep="\n")
