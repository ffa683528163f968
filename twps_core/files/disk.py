"""Writing files whole or not at all."""

import os
import secrets
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from twps_core.files.choices import refusal
from twps_core.scenario import InputError


def check_writable(folder: Path) -> None:
    """Refuse a folder that could not be made or written to, and leave nothing behind."""
    try:
        nearest = next(each for each in (folder, *folder.absolute().parents) if each.exists())
        # Not `tempfile`: on Windows it can take a refusal for a name in use, and try others for hours.
        probe = _part_file(nearest)
        probe.open("xb").close()
        probe.unlink()
    except OSError as error:
        raise _cannot_write(error, folder) from None


def _part_file(folder: Path) -> Path:
    return folder / f".{secrets.token_hex(8)}.part"


def _cannot_write(error: OSError, place: object) -> InputError:
    advice = "Choose another place, or close the file if it is open."
    return refusal(f"Cannot write here: {error.strerror}. {advice}", str(place))


def write_file(path: Path, data: bytes) -> None:
    write_files(path.parent, {path.name: data})


def write_files(folder: Path, files: Mapping[str, bytes], remove: Iterable[str] = ()) -> None:
    """Nothing in the folder changes until every new file is safely on the disk."""
    staged = {folder / name: _part_file(folder) for name in files}
    outdated = [folder / name for name in remove if name not in files]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for path in (*staged, *outdated):
            if path.exists():
                path.open("r+b").close()  # Fails now, not half-way, if Excel has the file open.
        for path, part in staged.items():
            with part.open("xb") as file:
                file.write(files[path.name])
                file.flush()
                os.fsync(file.fileno())
        for path in outdated:
            path.unlink(missing_ok=True)
        for path, part in staged.items():
            part.replace(path)
    except OSError as error:
        place = folder if not error.filename or str(error.filename).endswith(".part") else error.filename
        raise _cannot_write(error, place) from None
    finally:
        for part in staged.values():
            with suppress(OSError):
                part.unlink()
