"""The `twps` command."""

import io
import sys
from collections.abc import Sequence
from typing import Any

from typer.main import get_command

from twps_core.cli.commands import commands
from twps_core.cli.terminal import BAD_INPUT, report_problems
from twps_core.scenario import InputError, Problem
from twps_core.windows_runtime import MISSING_RUNTIME, is_runtime_missing


def main(arguments: Sequence[str] | None = None) -> None:
    """Exit 0: done. 1: no plan, or a plan that breaks a rule. 2: bad input or usage."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # An old console cannot show every name.
            stream.reconfigure(errors="backslashreplace")
    twps = get_command(commands)
    _show_no_value_after_flags(twps)
    try:
        twps(arguments, prog_name="twps")
    except InputError as error:
        report_problems(error.problems)
        sys.exit(BAD_INPUT)
    except (ImportError, OSError):
        if not is_runtime_missing():
            raise
        report_problems([Problem(MISSING_RUNTIME)])
        sys.exit(BAD_INPUT)


def _show_no_value_after_flags(group: Any) -> None:
    """Typer's help puts `<bool>` after a flag that takes no value, even after --help."""
    top = group.context_class(group, **group.context_settings)
    for command in (group, *group.commands.values()):
        for parameter in command.get_params(command.context_class(command, parent=top)):
            if getattr(parameter, "is_flag", False):
                parameter.metavar = ""
