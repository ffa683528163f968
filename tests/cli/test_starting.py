"""What `twps` says when it cannot start, and what its help shows."""

import errno
import os
import runpy
import socket
import sys
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest

from twps_core import cli, windows_runtime
from twps_core.cli.commands import commands

NAMES = [command.callback.__name__ for command in commands.registered_commands]


@pytest.mark.parametrize("name", ["", *NAMES])
def test_help_shows_no_value_after_a_flag(twps, name):
    shown = twps(f"{name} --help").out
    assert "Show this message" in shown
    assert "<bool>" not in shown


@pytest.fixture
def windows_without_runtime(monkeypatch):
    def load(name):
        raise FileNotFoundError(f"Could not find module {name}")

    monkeypatch.setattr(windows_runtime, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(windows_runtime.ctypes, "WinDLL", load, raising=False)
    monkeypatch.setitem(sys.modules, "twps_core.cli.solving", None)  # Importing it now fails.


@pytest.mark.parametrize("line", ["app", "solve pc-assembly --out plan"])
def test_a_missing_runtime_is_named_with_where_to_get_it(twps, windows_without_runtime, monkeypatch, line):
    monkeypatch.setattr("twps_core.cli.dashboard._check_address", lambda *_: pytest.fail("It went on"))
    ran = twps(line)
    assert ran.code == 2
    assert "Visual C++" in ran.err
    assert "vc_redist.x64.exe" in ran.err


def test_streamlit_run_names_a_missing_runtime_too(windows_without_runtime, monkeypatch):
    monkeypatch.setattr("pages.components.server.streamlit_internals.has_runtime", lambda: False)
    with pytest.raises(SystemExit, match=r"vc_redist\.x64\.exe"):
        runpy.run_path(str(Path(__file__).parents[2] / "app.py"))


def test_other_failed_imports_are_not_blamed_on_the_runtime(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "twps_core.cli.solving", None)
    with pytest.raises(ImportError):
        cli.main(["solve", "pc-assembly", "--out", str(tmp_path)])


def test_a_second_start_points_to_the_first(twps):
    with socket.create_server(("127.0.0.1", 0)) as first:
        port = first.getsockname()[1]
        ran = twps(f"app --port {port}")
    assert ran.code == 2
    assert f"running already, open http://127.0.0.1:{port}" in ran.err


def test_a_folder_that_refuses_new_files_is_tried_once(twps, monkeypatch, tmp_path):
    """As on a read-only Windows share, where `os.access` says that the folder can be written to."""
    tries = []

    def refusing(real):
        def refuse(path, *more, **options):
            if tmp_path not in (Path(path).absolute(), Path(path).absolute().parent):
                return real(path, *more, **options)
            tries.append(path)
            assert len(tries) == 1
            raise PermissionError(errno.EACCES, "Access is denied")

        return refuse

    monkeypatch.setattr(os, "open", refusing(os.open))
    monkeypatch.setattr(Path, "open", refusing(Path.open))
    monkeypatch.setattr(tempfile, "_os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    ran = twps("solve pc-assembly --out plan")
    assert ran.code == 2
    assert "Cannot write here: Access is denied" in ran.err
