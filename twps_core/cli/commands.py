"""The commands and their flags. Each imports its work when it runs, so that --help answers at once."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option, Typer

from twps_core.cli import options
from twps_core.cli.demand import demand
from twps_core.cli.terminal import report_notices, say

if TYPE_CHECKING:
    from twps_core.scenario import Scenario

commands = Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        say(f"twps {version('twps')}")
        raise Exit


@commands.callback()
def twps(
    version: Annotated[
        bool, Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Plan temporary hires on firm contracts, together with stock and backlog."""


@commands.command()
def app(
    host: Annotated[str, Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, Option(min=1, max=65535, metavar="N", help="The port to listen on.")] = 8501,
) -> None:
    """Open the dashboard."""
    from twps_core.cli.dashboard import serve

    serve(host, port)


@commands.command()
def solve(
    source: options.Source,
    out: options.Out,
    contract_length: options.Length = None,
    semicolons: options.Semicolons = False,
    method: options.Method = "auto",
    time_limit: options.TimeLimit = 10,
    seed: options.Seed = 0,
    threads: options.Threads = None,
    iterations: options.Iterations = None,
    keep: options.Keep = None,
    change_cost: options.ChangeCost = None,
    initial_temperature: options.InitialTemperature = None,
    cooling: options.Cooling = None,
    k_max: options.KMax = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
) -> None:
    """Find the cheapest plan and write it to a folder. Ctrl-C writes the best plan so far."""
    scenario = _scenario(source, decimal, encoding, contract_length)
    from twps_core.cli.solving import keep_options, paper_options, solve_to_folder

    paper = paper_options(method, initial_temperature=initial_temperature, cooling=cooling, k_max=k_max)
    search = {"time_limit": time_limit, "seed": seed, "threads": threads, "iterations": iterations}
    search |= keep_options(scenario, keep, change_cost)
    raise Exit(solve_to_folder(scenario, out, semicolons, method=method, paper=paper, **search))


@commands.command()
def sweep(
    source: options.Source,
    contract_length: Annotated[str, Option(metavar="LENGTHS", help="Such as 1..6, or 1,3,6.")],
    out: options.Out,
    semicolons: options.Semicolons = False,
    method: options.Method = "auto",
    time_limit: options.TimeLimit = 10,
    seed: options.Seed = 0,
    threads: options.Threads = None,
    iterations: options.Iterations = None,
    initial_temperature: options.InitialTemperature = None,
    cooling: options.Cooling = None,
    k_max: options.KMax = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
) -> None:
    """Plan at each of several contract lengths, and say which is cheapest."""
    scenario = _scenario(source, decimal, encoding)
    from twps_core.cli.solving import lengths_in, paper_options, sweep_to_folder

    lengths = lengths_in(contract_length)
    paper = paper_options(method, initial_temperature=initial_temperature, cooling=cooling, k_max=k_max)
    search = {"time_limit": time_limit, "seed": seed, "threads": threads, "iterations": iterations}
    raise Exit(sweep_to_folder(scenario, lengths, out, semicolons, method=method, paper=paper, **search))


@commands.command()
def check(
    source: options.Source,
    plan: Annotated[Path | None, Argument(metavar="[PLAN]", help="A folder that a plan is in.")] = None,
    contract_length: options.Length = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
) -> None:
    """List every problem of a scenario, or every rule that a plan breaks."""
    from twps_core.cli.checking import check_folder, describe

    scenario = _scenario(source, decimal, encoding, contract_length)
    raise Exit(describe(scenario) if plan is None else check_folder(scenario, plan))


commands.command()(demand)


@commands.command()
def template(
    destination: Annotated[Path, Argument(metavar="DEST", help="An .xlsx to write.")],
) -> None:
    """Write a blank workbook to fill in, with units and help."""
    from twps_core.files.scenario_writing import save_template

    save_template(destination)
    say(f"Written to {destination}")


@commands.command()
def convert(
    source: options.Source,
    destination: Annotated[Path, Argument(metavar="DEST", help="A folder, a .zip or an .xlsx.")],
    semicolons: options.Semicolons = False,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
) -> None:
    """Write a scenario as a folder of CSV files, a zip or a workbook."""
    from twps_core.files import save_scenario

    save_scenario(_scenario(source, decimal, encoding), destination, semicolons=semicolons)
    say(f"Written to {destination}")


def _scenario(
    source: str, decimal: options.Decimal, encoding: str | None, contract_length: int | None = None
) -> "Scenario":
    from twps_core.files import load_scenario

    scenario = load_scenario(source, decimal=decimal, encoding=encoding)
    report_notices(scenario.notices)
    return scenario if contract_length is None else scenario.replace(contract_length=contract_length)
