"""Start the dashboard, from a checkout or from an installed package."""

import errno
import os
import socket
import subprocess
import sys
from pathlib import Path

from twps_core.scenario import InputError, Problem
from twps_core.windows_runtime import MISSING_RUNTIME, is_runtime_missing


def serve(host: str, port: int) -> None:
    """Hand this process over to Streamlit. Raises InputError if it could not start there."""
    if is_runtime_missing():
        raise InputError([Problem(MISSING_RUNTIME)])
    _check_address(host, port)
    print(f"The dashboard is starting at {_url(host, port)}. Ctrl-C stops it.", flush=True)
    if sys.stdout.isatty():
        print("Keep this window open while you use it.", flush=True)
    # -P keeps modules in the current folder from standing in for ours.
    command = [sys.executable, "-P", "-m", "streamlit", "run", str(_app_script())]
    command += [f"--server.address={host}", f"--server.port={port}"]
    # Streamlit's own welcome asks a host on the internet for this machine's public address.
    command += ["--logger.hideWelcomeMessage=true"]
    if "STREAMLIT_SERVER_HEADLESS" not in os.environ and not sys.stdout.isatty():
        command += ["--server.headless=true"]  # Started by a program, so no one is waiting for a browser.
    if os.name == "posix":
        os.execv(sys.executable, command)
    try:  # Windows cannot replace a process. There, Ctrl-C reaches both.
        sys.exit(subprocess.call(command))
    except KeyboardInterrupt:
        return


def _app_script() -> Path:
    package = Path(__file__).resolve().parents[1]
    return package / "app.py" if (package / "app.py").exists() else package.parent / "app.py"


def _url(host: str, port: int) -> str:
    shown = "localhost" if host in ("0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    return f"http://{shown}:{port}"


def _check_address(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError, TypeError) as error:
        reason = str(getattr(error, "strerror", error)).partition(" (while")[0]
        if getattr(error, "errno", None) == errno.EADDRINUSE:  # Windows words it as a number.
            reason = f"Address already in use. If the dashboard is running already, open {_url(host, port)}"
        message = f"Cannot listen on {host}, port {port}: {reason}. Choose another with --port or --host."
        raise InputError([Problem(message)]) from error
