"""The start scripts choose a Python that works, or say which to get."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.specifiers import SpecifierSet

from scripts import make_environment
from scripts.make_environment import Python, describe, find_python, supported_versions

ROOT = Path(__file__).parents[1]


@pytest.fixture
def installed(monkeypatch):
    """Pretends that these Pythons answer, in this order."""

    def install(*pythons):
        monkeypatch.setattr(make_environment, "commands_to_try", lambda: pythons)
        monkeypatch.setattr(make_environment, "describe", lambda python: python and Python(["py"], *python))

    return install


def test_the_scripts_and_the_manual_name_the_package_s_range_of_versions():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    allowed = list(
        SpecifierSet(project["requires-python"]).filter(f"3.{minor}" for minor in range(99, 0, -1))
    )
    assert supported_versions() == allowed
    for file in ("scripts/environment", "scripts/run-windows.cmd", "docs/install.md"):
        assert f"Python {allowed[-1]} to {allowed[0]}" in (ROOT / file).read_text(encoding="utf-8")


def test_a_python_is_asked_what_it_is():
    assert describe([sys.executable]).version == "{}.{}".format(*sys.version_info)
    assert describe([sys.executable]).is_suitable
    assert describe(["no-such-python"]) is None
    assert describe([sys.executable, "-c", "print('Get Python from the Store')"]) is None


def test_pythons_without_wheels_are_passed_over(installed):
    unsuitable = [("3.15", "win-amd64", True), ("3.14", "win32", True), ("3.14", "win-amd64", False)]
    installed(None, *unsuitable, ("3.12", "win-amd64", True), ("3.11", "win-amd64", True))
    assert find_python().version == "3.12"


@pytest.mark.parametrize(
    ("version", "system", "is_the_system_s_fault"),
    [
        ("3.15", "win-amd64", False),
        ("3.10", "linux-x86_64", False),
        ("3.13", "darwin-x86_64", True),
        ("3.13", "win-arm64", True),
    ],
)
def test_with_no_suitable_python_it_says_what_it_found_and_what_to_get(
    installed, version, system, is_the_system_s_fault
):
    installed((version, system, True))
    with pytest.raises(SystemExit) as ended:
        find_python()
    assert f"Found: Python {version} ({system})" in ended.value.code
    assert "Install Python 3.14" in ended.value.code
    assert ("built only for" in ended.value.code) is is_the_system_s_fault


@pytest.mark.skipif(os.name != "posix", reason="It runs bash.")
def test_with_no_python_at_all_the_script_says_which_to_get(tmp_path):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    (tmp_path / "dirname").symlink_to(shutil.which("dirname"))
    command = [shutil.which("bash"), tmp_path / "scripts" / "environment"]
    ran = subprocess.run(command, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert ran.returncode == 1
    assert "Python 3.11 to 3.14" in ran.stderr


def test_each_script_has_the_line_endings_of_its_shell():
    windows = (ROOT / "scripts" / "run-windows.cmd").read_bytes()
    assert windows.isascii()
    assert windows.count(b"\n") == windows.count(b"\r\n") > 0
    assert b"\r" not in (ROOT / "scripts" / "run").read_bytes()
