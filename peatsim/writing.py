"""The one way to write a user's file: whole or not at all, and never over an input."""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypeVar

from peatsim.errors import InputError, quoted
from peatsim.i18n import _

# On Windows, a virus scanner or a syncing folder holds a new file for a moment.
_LOCKED = (errno.EACCES, errno.EBUSY, errno.EPERM)
_RETRY_PAUSES_S = (0.05, 0.1, 0.2, 0.4, 0.8)

Returned = TypeVar("Returned")


def patiently(use_file: Callable[[], Returned]) -> Returned:
    """Call it, and try again for a second or two while another program has the file locked."""
    for pause_s in _RETRY_PAUSES_S:
        try:
            return use_file()
        except OSError as error:
            if error.errno not in _LOCKED:
                raise
            time.sleep(pause_s)
    return use_file()


def _files_of(given: Path) -> list[Path]:
    """All that a folder holds, or a file with the side files that are read with it."""
    from peatsim.reading.geodata.files import SIDECARS

    if given.is_dir():
        return list(given.glob("*"))
    names = {(stem + end).lower() for stem in (given.stem, given.name) for end in SIDECARS}
    return [given, *(beside for beside in given.parent.glob("*") if beside.name.lower() in names)]


def refuse_input(path: Path, inputs: Iterable[Path]) -> None:
    """Raise ``InputError`` if ``path`` is one of these files, by any name, or in these folders."""
    for given in inputs:
        with suppress(OSError):
            if any(file.exists() and path.samefile(file) for file in _files_of(given)):
                wording = _("{path} is an input itself; choose another name.")
                raise InputError(wording.format(path=quoted(path, 200)))


def write_whole(
    path: Path,
    data: bytes,
    inputs: Iterable[Path] = (),
    make_way: Callable[[], object] = lambda: None,
) -> None:
    """An earlier file survives a full disk or a flat battery. Those raise ``OSError``.

    The data go to a draft beside the file, which then takes its place. ``make_way`` is called
    between the two steps.
    """
    refuse_input(path, inputs)
    target = Path(os.path.realpath(path))
    if target.exists() and not (target.is_file() and os.access(target, os.W_OK)):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    # Not by tempfile: on Windows it tries name after name in a folder that cannot be written.
    draft = target.with_name(f"peatsim-{secrets.token_hex(8)}.part")
    try:
        with patiently(lambda: draft.open("wb")) as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        # There may be no earlier file, and a memory stick keeps no permissions.
        with suppress(OSError):
            shutil.copymode(target, draft)
        make_way()
        patiently(partial(draft.replace, target))
    finally:
        with suppress(OSError):
            draft.unlink()
