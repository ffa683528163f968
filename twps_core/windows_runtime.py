"""Microsoft's C++ runtime, which Numba and OR-Tools need on Windows and do not bring."""

import ctypes
import sys

MISSING_RUNTIME = (
    "The planner needs the Microsoft Visual C++ Redistributable (x64), and this computer does not have it: "
    "MSVCP140.dll is missing. Install it from https://aka.ms/vs/17/release/vc_redist.x64.exe "
    "and start again. Installing it needs an administrator."
)


def is_runtime_missing() -> bool:
    if sys.platform == "win32":
        try:
            ctypes.WinDLL("msvcp140.dll")  # Looked for in the same folders as for an extension module.
        except OSError:
            return True
    return False
