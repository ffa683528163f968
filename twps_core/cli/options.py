"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Option


def in_panel(panel: str, help: str, *names: str, **more: Any) -> Any:
    return Option(*names, help=help, rich_help_panel=panel, **more)


def _reading(help: str, *names: str, **more: Any) -> Any:
    return in_panel("Reading files", help, *names, **more)


def _search(help: str, **more: Any) -> Any:
    return in_panel("Search", help, **more)


def _paper(help: str, *names: str) -> Any:
    return in_panel("The paper's annealer (--method paper)", help, *names)


Source = Annotated[
    str,
    Argument(metavar="SCENARIO", help="A folder, a zip, a workbook, or a sample's name such as pc-assembly."),
]
Out = Annotated[Path, Option(metavar="DIR", help="The folder to write to.")]
Length = Annotated[
    int | None, Option(min=1, metavar="N", help="Use this contract length, in place of the scenario's own.")
]
Semicolons = Annotated[
    bool, Option("--semicolons", help="Write CSV with semicolons and decimal commas, for a European Excel.")
]

Decimal = Annotated[
    Literal["point", "comma"] | None, _reading("The decimal mark, if the file leaves it open.")
]
Encoding = Annotated[
    str | None, _reading("The code page of text that is not Unicode, such as cp1256.", metavar="NAME")
]

Method = Annotated[Literal["auto", "anneal", "scip", "cpsat", "paper"], _search("How to look for a plan.")]
TimeLimit = Annotated[float, _search("Seconds for a plan, the one-off compile aside.", metavar="SECONDS")]
Keep = Annotated[
    Path | None,
    _search("Change this plan's schedule only where that pays. A folder, or its hires.csv.", metavar="PLAN"),
]
ChangeCost = Annotated[
    float | None,
    _search(
        "With --keep: what a contract added or dropped must save, in % of its cost. By default, 3.",
        metavar="PERCENT",
    ),
]
Seed = Annotated[int, _search("With --iterations, a seed repeats a plan.", metavar="N")]
Threads = Annotated[int | None, _search("Cores to use. By default, all.", min=1, metavar="N")]
Iterations = Annotated[int | None, _search("End each annealing chain after this many.", min=1, metavar="N")]

InitialTemperature = Annotated[float | None, _paper("T0. By default, 100,000.")]
Cooling = Annotated[float | None, _paper("γ in T ← T/(1+γT). By default, chosen to suit the run.")]
KMax = Annotated[int | None, _paper("Production moves tried with each move of a regular. By default, 5.")]
