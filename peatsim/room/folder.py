"""The room's folder. A file is written whole or not at all, and none is ever deleted."""

import secrets
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path

from peatsim.errors import InputError
from peatsim.i18n import _
from peatsim.writing import patiently, write_whole


@contextmanager
def using_folder() -> Iterator[None]:
    """Groups read this message too, so it holds no path."""
    try:
        yield
    except OSError as error:
        raise InputError(
            _(
                "The folder for hand-ins cannot be used: {reason}. The facilitator can choose"
                " another with --hand-ins."
            ).format(reason=error.strerror)
        ) from None


def read_start(path: Path, most_bytes: int) -> bytes:
    """One byte more than allowed, so that the reader can tell a file that is too large."""
    try:
        with patiently(lambda: path.open("rb")) as file:
            return file.read(most_bytes + 1)
    except OSError as error:
        raise InputError(
            _("It cannot be opened: {reason}.").format(reason=error.strerror)
        ) from None


def _new_subfolder(folder: Path) -> Path:
    subfolder = folder / (time.strftime("cleared-%Y-%m-%d-%H%M-") + secrets.token_hex(4))
    subfolder.mkdir()
    return subfolder


def setting_aside(folder: Path) -> Callable[[Path], None]:
    """A function that moves files to one dated subfolder, which is made when first needed."""
    subfolder = cache(partial(_new_subfolder, folder))

    def set_aside(path: Path) -> None:
        with using_folder():
            if path.exists():
                patiently(partial(path.rename, subfolder() / path.name))

    return set_aside


def keep_file(path: Path, data: bytes, make_way: Callable[[], object] = lambda: None) -> None:
    """Write it, and set aside a file that it replaces.

    ``make_way`` is called once the data are safely on the disk.
    """

    def keep_earlier() -> None:
        make_way()
        if path.exists():
            # A copy, so that the entry has a file at every moment.
            patiently(partial(shutil.copy2, path, _new_subfolder(path.parent)))

    with using_folder():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, data, make_way=keep_earlier)
