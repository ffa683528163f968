"""The work of `twps demand`."""

import sys
from dataclasses import replace
from pathlib import Path

from twps_core.cli.terminal import printable, report_notices, tell
from twps_core.files.choices import Question
from twps_core.files.forecast import ForecastChoices, read_forecast
from twps_core.files.sheets.book import read_file
from twps_core.files.writing import csv_bytes, csv_text
from twps_core.scenario import InputError, Problem
from twps_core.wording import listed


def print_demand(path: Path, choices: ForecastChoices, semicolons: bool) -> None:
    forecast = read_forecast(path.name, read_file(path), choices)
    if forecast.demand is None:
        raise InputError(map(_with_other_flags, forecast.problems))
    report_notices(forecast.notices)
    if forecast.has_days:
        report_notices(["Each day is a period. To add days up, use --group week or --group month."])
    tell(forecast.summary)
    text = csv_text(forecast.demand, semicolons)
    if sys.stdout.isatty():
        print(*map(printable, text.splitlines()), sep="\n")
    else:  # Excel needs a byte-order mark only for letters outside ASCII, and other programs trip over it.
        sys.stdout.buffer.write(text.encode() if text.isascii() else csv_bytes(forecast.demand, semicolons))


def _with_other_flags(problem: Problem) -> Problem:
    """The terminal lists the answers to a question's own flag under it."""
    if not (isinstance(problem, Question) and problem.other_options):
        return problem
    flags = listed([f"--{option}" for option in (problem.option, *problem.other_options)], "or")
    return replace(problem, message=f"{problem.message} Use {flags}.")
