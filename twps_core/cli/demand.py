"""The `twps demand` command and its flags."""

from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument

from twps_core.cli import options


def _forecast(help: str, **more: Any) -> Any:
    return options.in_panel("Where the forecast is, if the file leaves it open", help, **more)


Sheet = Annotated[list[str] | None, _forecast("The sheet. May be repeated.", metavar="NAME")]
Table = Annotated[list[str] | None, _forecast("Which of a sheet's tables. May be repeated.", metavar="N")]
Layout = Annotated[Literal["across", "down"] | None, _forecast("The way that periods run.")]
PeriodColumn = Annotated[
    list[str] | None, _forecast("The column that names periods. May be repeated.", metavar="COLUMN")
]
ProductColumn = Annotated[
    list[str] | None, _forecast("The column that names products. May be repeated.", metavar="COLUMN")
]
ValueColumn = Annotated[
    list[str] | None,
    _forecast("The column, key figure or version with the demand. May be repeated.", metavar="COLUMN"),
]
Drop = Annotated[
    list[str] | None,
    _forecast(
        'A row or column to leave out: its name, "row 5" or "column D". May be repeated.', metavar="NAME"
    ),
]
Keep = Annotated[
    list[str] | None, _forecast("A row or column that is demand. May be repeated.", metavar="NAME")
]
Blanks = Annotated[
    Literal["above", "apart"] | None, _forecast("Whether a blank label stands for the one above it.")
]
Scale = Annotated[
    int | None, _forecast("The units that a figure of 1 stands for.", metavar="N", min=1, max=10**9)
]
Group = Annotated[Literal["week", "month"] | None, _forecast("Add days up into ISO weeks, or months.")]
Name = Annotated[str | None, _forecast("The product's name, for a single series.", metavar="TEXT")]
First = Annotated[str | None, _forecast("The first period to keep.", metavar="PERIOD")]
Last = Annotated[str | None, _forecast("The last period to keep.", metavar="PERIOD")]
Dates = Annotated[Literal["day-first", "month-first"] | None, _forecast("How to read 03/04/2027.")]
Repeats = Annotated[Literal["add"] | None, _forecast("Add up a period that is there twice.")]
Totals = Annotated[
    Literal["drop", "keep"] | None,
    _forecast("Leave out, or keep, the rows and columns that look like totals."),
]


def demand(
    file: Annotated[Path, Argument(metavar="FILE", help="A forecast: CSV, TSV, xlsx, xls or ods.")],
    sheet: Sheet = None,
    table: Table = None,
    layout: Layout = None,
    period: PeriodColumn = None,
    product: ProductColumn = None,
    value: ValueColumn = None,
    drop: Drop = None,
    keep: Keep = None,
    blanks: Blanks = None,
    scale: Scale = None,
    group: Group = None,
    name: Name = None,
    first: First = None,
    last: Last = None,
    dates: Dates = None,
    repeats: Repeats = None,
    totals: Totals = None,
    decimal: options.Decimal = None,
    encoding: options.Encoding = None,
    semicolons: options.Semicolons = False,
) -> None:
    """Print your own forecast file as a clean demand.csv."""
    from twps_core.cli.forecasting import print_demand
    from twps_core.files.forecast import ForecastChoices

    choices = ForecastChoices(
        sheet=sheet or (),
        table=table or (),
        layout=layout,
        period=period or (),
        product=product or (),
        value=value or (),
        drop=drop or (),
        keep=keep or (),
        blanks=blanks,
        scale=scale,
        group=group,
        name=name,
        first=first,
        last=last,
        dates=dates,
        repeats=repeats,
        totals=totals,
        decimal=decimal,
        encoding=encoding,
    )
    print_demand(file, choices, semicolons)
