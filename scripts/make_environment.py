"""Make .venv and install this checkout in it, with the pins in the file given. Quick once that is done.

Any Python from 3.7 on can run this: it looks for one that the pinned packages have wheels for.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).absolute().parents[1]
VENV = ROOT / ".venv"
IS_WINDOWS = os.name == "nt"
VENV_PYTHON = str(VENV / ("Scripts/python.exe" if IS_WINDOWS else "bin/python"))

_SYSTEMS = {
    "win-amd64": "64-bit Windows on Intel or AMD",
    "darwin-arm64": "macOS on Apple silicon",
    "linux-x86_64": "Linux on x86-64",
    "linux-aarch64": "Linux on 64-bit Arm",
}
# Windows allows a path 259 characters, and the packages' own paths take up to about 150.
_LONGEST_WINDOWS_FOLDER = 100
_DESCRIBE = """
import json, platform, sys, sysconfig
system = sysconfig.get_platform() if sys.platform == 'win32' else sys.platform + '-' + platform.machine()
is_standard = sys.implementation.name == 'cpython' and not sysconfig.get_config_var('Py_GIL_DISABLED')
print(json.dumps(['%d.%d' % sys.version_info[:2], system, is_standard]))
"""


class Python(NamedTuple):
    """An installed Python. PyPy and free-threaded builds are not `is_standard`."""

    command: list[str]
    version: str
    system: str
    is_standard: bool

    @property
    def is_suitable(self) -> bool:
        return self.version in supported_versions() and self.system in _SYSTEMS and self.is_standard

    def __str__(self) -> str:
        return f"Python {self.version} ({self.system}{'' if self.is_standard else ', a special build'})"


def supported_versions() -> list[str]:
    """Newest first."""
    project = (ROOT / "pyproject.toml").read_text(encoding="utf-8")
    ((first, beyond),) = re.findall(r'requires-python = ">=3\.(\d+),<3\.(\d+)"', project)
    return [f"3.{minor}" for minor in reversed(range(int(first), int(beyond)))]


def describe(command: list[str]) -> Python | None:
    """None if the command starts no Python."""
    try:
        # Given as input, the program needs no quoting, and nothing can wait for a key.
        answer = subprocess.run([*command, "-I", "-"], input=_DESCRIBE.encode(), capture_output=True)
        return Python(command, *json.loads(answer.stdout.splitlines()[-1]))
    except (OSError, ValueError, IndexError):
        return None


def commands_to_try() -> list[list[str]]:
    named = [[os.environ["PYTHON"]]] if os.environ.get("PYTHON") else []
    versions = supported_versions()
    launched = [["py", f"-{version}"] for version in versions] if IS_WINDOWS else []
    names = [*(f"python{version}" for version in versions), "python3", "python"]
    return [*named, [sys.executable], *launched, *([path] for path in map(shutil.which, names) if path)]


def find_python() -> Python:
    found = []
    for python in filter(None, map(describe, commands_to_try())):
        if python.is_suitable:
            return python
        found.append(python)
    raise SystemExit(what_to_get(found))


def what_to_get(found: list[Python]) -> str:
    newest, *_, oldest = supported_versions()
    lines = [f"The planner needs Python {oldest} to {newest}, and no suitable one was found."]
    if found:
        lines.append(f"Found: {', '.join(dict.fromkeys(map(str, found)))}.")
    if found and not any(python.system in _SYSTEMS for python in found):
        lines.append(f"Its solvers are built only for: {'; '.join(_SYSTEMS.values())}.")
    installer = ' (choose "Windows installer (64-bit)")' if IS_WINDOWS else " or your package manager"
    lines.append(
        f"Install Python {newest} from https://www.python.org/downloads/{installer} and start again."
    )
    lines.append("Other versions can stay. If you have one already, put its path in the variable PYTHON.")
    return "\n".join(lines)


def run(command: list[str], advice: str) -> None:
    if subprocess.call(command, cwd=ROOT) != 0:
        raise SystemExit(advice)


def make_venv() -> None:
    python = find_python()
    print(f"Making .venv with Python {python.version}.", flush=True)
    advice = (
        f"Python could not make {VENV}. Check that you can write there, and that nothing in it is running."
    )
    if sys.platform == "linux":
        advice += " On Debian or Ubuntu, install python3-venv."
    run([*python.command, "-m", "venv", "--clear", str(VENV)], advice)


def install(requirements: Path) -> None:
    print(f"Installing {requirements.name}. The first time takes a few minutes.", flush=True)
    advice = "The packages could not be installed: the reason is above. Check the connection and start again."
    if IS_WINDOWS and len(str(ROOT)) > _LONGEST_WINDOWS_FOLDER:
        advice += " This folder's path may be too long for Windows: move it, for example to C:\\planner."
    pip = [VENV_PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    run([*pip, "--only-binary", ":all:", "--requirement", str(requirements)], advice)
    run([*pip, "--no-deps", "--editable", str(ROOT)], advice)
    # Python 3.11 reads this file in the system's code page, which garbles a folder such as C:\Users\José.
    for link in VENV.glob("Lib/site-packages/*twps.pth" if IS_WINDOWS else "lib/*/site-packages/*twps.pth"):
        link.write_text(os.path.relpath(ROOT, link.parent), encoding="ascii")


def main(requirements: str = "requirements.txt") -> None:
    present = describe([VENV_PYTHON])
    if not (present and present.is_suitable and any(Path(VENV_PYTHON).parent.glob("pip*"))):
        make_venv()
    # The folder is part of the stamp, since an environment that has been moved points to its old place.
    sources = [os.fsencode(ROOT), *((ROOT / name).read_bytes() for name in (requirements, "pyproject.toml"))]
    stamp, wanted = VENV / f"{Path(requirements).name}.installed", hashlib.sha256(b"".join(sources)).digest()
    if not stamp.exists() or stamp.read_bytes() != wanted:
        install(ROOT / requirements)
        stamp.write_bytes(wanted)


if __name__ == "__main__":
    main(*sys.argv[1:])
