"""A plan as a workbook. It opens on a sheet for HR, and the plan's own tables follow."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_range

from twps_core.dates.labels import period_word
from twps_core.files.plan_writing import result_summary, result_tables
from twps_core.files.writing import HEADING_COLOUR, workbook_bytes, write_cell
from twps_core.plan import Costing, Result, ScheduleChanges, orders
from twps_core.scenario import Cell, Grid, Scenario
from twps_core.wording import counted, period_count

_A4 = 9
_NARROWEST, _WIDEST = 9, 36
_LINE_HEIGHT = 15
_COUNT, _DIFFERENCE = '#,##0;-#,##0;"–"', "+#,##0;-#,##0;0"


class _Column(NamedTuple):
    """A column with a `number_format` holds numbers."""

    heading: str
    cells: Sequence[Any]
    number_format: str = ""
    has_total: bool = True


def result_workbook(result: Result, warning: str = "", changes: ScheduleChanges | None = None) -> bytes:
    """A `warning` stands at the top. `changes` are since an agreed schedule, and default to the result's."""
    scenario, tables = result.scenario, result_tables(result)
    warnings = [text for text in (warning, *result.notices, *result.reasons) if text]
    since = "the agreed schedule" if changes else "the schedule before"
    changes = changes or result.changes

    def write_first(book: Any) -> None:
        sheet = _Sheet(book, "Hiring schedule", scenario, warnings)
        if result.costing:
            sheet.say(_overview(scenario, result.costing))
            sheet.table("People to start", _by_period(scenario, result.costing))
            sheet.table("Their contracts", _contracts(scenario, result.costing, tables["hires"]))
        else:
            sheet.say("There is no plan.")
        sheet.finish()
        if changes:
            sheet = _Sheet(book, "Changes", scenario, warnings)
            moved = f"{counted(changes.added, 'contract')} added and {changes.dropped:,} dropped"
            sheet.say(f"Since {since}: {moved if changes.lines else 'nothing has changed'}.")
            sheet.table("What to change", _changes(scenario, changes))
            sheet.finish()

    tables.pop("changes", None)
    return workbook_bytes(tables | {"summary": _summary(result)}, write_first=write_first)


def _overview(scenario: Scenario, costing: Costing) -> str:
    labels, renewed = scenario.period_labels, sum(hire.renewed for hire in costing.hires)
    words = f"{labels[0]} to {labels[-1]}: {counted(costing.people_hired, 'temporary worker')} to hire"
    words += f", and {counted(renewed, 'contract')} to renew." if renewed else "."
    if scenario.lead_time:
        words += f" Each order is due {period_count(scenario.lead_time, scenario)} before its start."
    return words


def _by_period(scenario: Scenario, costing: Costing) -> list[_Column]:
    starts, renewed = costing.starts.sum(axis=0), dict.fromkeys(scenario.period_labels, 0)
    for hire in costing.hires:
        renewed[hire.start] += hire.renewed
    by_stage = zip(scenario.stage_names, starts.tolist(), strict=True)
    on_site = costing.temporary.sum(axis=(0, 1))
    return [
        _Column(period_word(scenario.period_labels).capitalize(), scenario.period_labels),
        *(_Column(stage, workers, _COUNT) for stage, workers in by_stage if any(workers)),
        _Column("All stages", starts.sum(axis=0).tolist(), _COUNT),
        *[_Column("Of whom stay on", list(renewed.values()), _COUNT)] * scenario.renewals,
        _Column("Temporaries on site", on_site.tolist(), _COUNT, False),
        _Column(
            "On site, with regulars", (on_site + scenario.arrays.regular_workers).tolist(), _COUNT, False
        ),
    ]


def _contracts(scenario: Scenario, costing: Costing, written: Grid) -> list[_Column]:
    hires, first = costing.hires, scenario.period_labels[0]
    cells = {name: [row[place] for row in written.rows] for place, name in enumerate(written.columns)}
    due = [
        {None: "Ordered", first: f"{first} (now)"}.get(order.due, order.due)
        for order in orders(scenario, costing)
    ]
    has_cents = any(round(amount, 2) % 1 for hire in hires for amount in (hire.wage_cost, hire.training_cost))
    currency = scenario.currency.replace('"', "")[:20]
    money = "#,##0" + ".00" * has_cents + f' "{currency}"' * bool(currency)
    wages = f"Wages to {scenario.period_labels[-1]}" if costing.committed["wages_past_horizon"] else "Wages"
    return [
        *_line_columns(scenario, hires),
        _Column("Until the end of", [end or "after the plan" for end in cells["end"]]),
        *[_Column("Order by the start of", due)] * bool(scenario.lead_time),
        _Column("People", cells["workers"], _COUNT),
        *[_Column("Of whom stay on", cells["renewed"], _COUNT)] * scenario.renewals,
        _Column(wages, cells["wage_cost"], money),
        _Column("Training", cells["training_cost"], money),
    ]


def _changes(scenario: Scenario, changes: ScheduleChanges) -> list[_Column]:
    lines = changes.lines
    return [
        *_line_columns(scenario, lines),
        _Column("People before", [line.before for line in lines], _COUNT, False),
        _Column("People now", [line.after for line in lines], _COUNT, False),
        _Column("Change", [line.after - line.before for line in lines], _DIFFERENCE),
    ]


def _line_columns(scenario: Scenario, lines: Sequence[Any]) -> list[_Column]:
    """What tells the lines of a schedule apart. Shared crews have no product."""
    return [
        _Column("Starts", [line.start for line in lines]),
        _Column("Stage", [line.stage for line in lines]),
        *[_Column("Product", [line.product for line in lines])] * (not scenario.shared_crews),
        _Column("Contract length", [period_count(line.length, scenario) for line in lines]),
    ]


def _summary(result: Result) -> Grid:
    rows: list[tuple[Cell, Cell]] = [
        ("scenario", result.scenario.name),
        ("currency", result.scenario.currency),
    ]
    for name, value in result_summary(result).items():
        figures = (
            value if isinstance(value, dict) else {name: " ".join(value) if name == "reasons" else value}
        )
        rows += [(key, round(x, 4) if isinstance(x, float) else x) for key, x in figures.items()]
    return Grid(("figure", "value"), tuple(rows))


class _Sheet:
    """A sheet for reading and printing, written from the top down."""

    def __init__(self, book: Any, title: str, scenario: Scenario, warnings: Sequence[str]) -> None:
        self._book, self._sheet, self._row = book, book.add_worksheet(title), 0
        self._widths: dict[int, int] = {}
        for warning in warnings:
            self.say(warning, bold=True, font_color="#C00000")
        self._sheet.set_row(self._row, 1.6 * _LINE_HEIGHT)
        self.say(": ".join(filter(None, (title, scenario.name))), bold=True, font_size=15)

    def say(self, text: str, **style: Any) -> None:
        write_cell(self._sheet, self._row, 0, text, self._book.add_format(style))
        self._row += 1

    def table(self, title: str, columns: Sequence[_Column]) -> None:
        """With a row of totals. A table with no rows is left out."""
        count = len(columns[0].cells)
        if not count:
            return
        self._row += 1
        self.say(title, bold=True, font_size=12)
        top, last = self._row, self._row + count + 1
        self._sheet.set_row(top, 2 * _LINE_HEIGHT + 2)
        for c, column in enumerate(columns):
            style = {"num_format": column.number_format or "@", "valign": "top", "indent": 1}
            style |= {
                "align": "right" if column.number_format else "left",
                "text_wrap": not column.number_format,
            }
            heading = style | {
                "bold": True,
                "bg_color": HEADING_COLOUR,
                "text_wrap": True,
                "valign": "vcenter",
            }
            write_cell(self._sheet, top, c, column.heading, self._book.add_format(heading))
            body = self._book.add_format(style | {"bottom": 1, "bottom_color": "#D9DEE4"})
            for r, cell in enumerate(column.cells, top + 1):
                write_cell(self._sheet, r, c, cell, body)
            total = self._book.add_format(style | {"bold": True, "top": 1})
            if column.number_format and column.has_total:
                formula = f"=SUM({xl_range(top + 1, c, last - 1, c)})"
                self._sheet.write_formula(last, c, formula, total, sum(column.cells))
            else:
                self._sheet.write(last, c, "" if c else "Total", total)
            self._widths[c] = max(self._widths.get(c, _NARROWEST), _width(column))
        self._row = last + 1

    def finish(self) -> None:
        for c, width in self._widths.items():
            self._sheet.set_column(c, c, width + 4)
        self._sheet.hide_gridlines(2)
        self._sheet.set_paper(_A4)
        self._sheet.set_landscape()
        self._sheet.fit_to_pages(1, 0)
        self._sheet.set_footer("&L&A&RPage &P of &N")


def _width(column: _Column) -> int:
    """In characters. A heading has two lines, a longer name wraps, and a number must never be cut."""
    heading = min(max(len(column.heading) // 2 + 2, *map(len, column.heading.split())), _WIDEST)
    if not column.number_format:
        return max(heading, min(max(map(len, column.cells)), _WIDEST))
    currency = column.number_format.partition(" ")[2]
    return max(heading, len(f"{sum(map(abs, column.cells)):,.2f}{currency}"))
