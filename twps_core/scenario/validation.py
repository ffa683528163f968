"""Check that the tables agree with each other."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from twps_core.scenario.problems import InputError, Problem, did_you_mean
from twps_core.scenario.tables import MAX_CELLS, MAX_PERIODS, MAX_PRODUCTS, MAX_STAGES, Grid
from twps_core.scenario.typed import TypedRow, TypedTables, type_tables
from twps_core.wording import listed

# Looking for near misses is slow, and past the first few nobody reads them.
_MOST_HINTS = 50

# A product and a stage. Either is None where its cell was wrong.
Station = tuple[str | None, str | None]


def validate(grids: Mapping[str, Grid]) -> TypedTables:
    """The tables' typed values. Raises one InputError with every problem found."""
    typed = type_tables(grids)
    checks = (_sizes, _unknown_names, _missing_rows, _wages, _crews, _overtime, _pinned_lengths)
    problems = typed.problems + [problem for check in checks for problem in check(typed)]
    if problems:
        raise InputError(problems)
    return typed


def unused_notices(typed: TypedTables) -> Iterator[str]:
    """Limits that were filled in, but do nothing without another rule."""
    limited = (row.values.get("max_workers") is not None for row in typed.rows["productivity"])
    if not typed.settings["shared_crews"] and any(limited):
        yield "The places of a whole stage (max_workers in productivity) count only where crews are shared."
    if unpriced := [
        row.name
        for row in typed.rows["products"]
        if row.values["max_outsourced"] and row.values["outsourcing_cost"] is None
    ]:
        yield f"With no outsourcing cost, none of {listed(unpriced, 'or', most=3)} is bought in."


def size_problems(products: int, stages: int, periods: int) -> list[Problem]:
    """The limits that a plant of this size is past."""
    counts = (
        ("demand", products, MAX_PRODUCTS, "products", "Group products into families."),
        ("productivity", stages, MAX_STAGES, "stages", "Merge some stages."),
        ("demand", periods, MAX_PERIODS, "periods", "Plan fewer or longer periods."),
        ("demand", products * stages * periods, MAX_CELLS, "product × stage × period cells", "Plan fewer."),
    )
    return [
        Problem(f"There are {count:,} {what}, and the limit is {most:,}. {advice}", table)
        for table, count, most, what, advice in counts
        if count > most
    ]


def offered_lengths(settings: Mapping[str, Any], mix: Mapping[int, float]) -> dict[int, float]:
    """The wage factor of each contract length that may be hired, shortest first."""
    if mix and not settings.get("single_length"):
        return {length: mix[length] for length in sorted(mix) if length <= longest_allowed(settings)}
    return {settings["contract_length"]: mix.get(settings["contract_length"], 1.0)}


def longest_allowed(settings: Mapping[str, Any]) -> float:
    """The longest contract that keeps both the legal limit and the longest stay."""
    return min(settings.get(name) or math.inf for name in ("max_contract_length", "max_stay"))


def _names(typed: TypedTables, table: str, column: str) -> dict[str, None]:
    return dict.fromkeys(row.values[column] for row in typed.rows.get(table, ()) if column in row.values)


def _station(row: TypedRow) -> Station:
    return row.values.get("product"), row.values.get("stage")


def _known_stations(typed: TypedTables, table: str) -> Iterable[TypedRow]:
    products, stages = {"", *_names(typed, "demand", "product")}, _names(typed, "productivity", "stage")
    return [r for r in typed.rows.get(table, ()) if _station(r)[0] in products and _station(r)[1] in stages]


def _sizes(typed: TypedTables) -> list[Problem]:
    rows = typed.rows
    return size_problems(
        len(rows.get("demand", ())), len(rows.get("productivity", ())), len(typed.period_labels)
    )


def _unknown_names(typed: TypedTables) -> Iterator[Problem]:
    homes: dict[str, tuple[str, Collection[str]]] = {
        "product": ("demand", _names(typed, "demand", "product")),
        "stage": ("productivity", _names(typed, "productivity", "stage")),
        "period": ("demand", dict.fromkeys(typed.period_labels)),
        "start": ("demand", dict.fromkeys(typed.period_labels)),
    }
    found = 0
    for rows in typed.rows.values():
        for column, (home, known) in homes.items():
            if home not in typed.rows or (home == "demand" and not known):
                continue
            for row in rows:
                name = row.values.get(column)
                if name and name not in known:
                    found += 1
                    hint = did_you_mean(name, known) if found <= _MOST_HINTS else ""
                    advice = hint or " Add it there, or remove this row."
                    yield row.problem(column, f'"{name}" is not in the {home} table.{advice}')


def _missing_rows(typed: TypedTables) -> Iterator[Problem]:
    stocked = _names(typed, "products", "product")
    # A wrong or blank time has its own message, so it counts as a stage here.
    worked = {
        row.values.get("product")
        for row in typed.rows.get("processing_times", ())
        if row.values.get("minutes_per_unit") != 0
    }
    for product in _names(typed, "demand", "product"):
        if "products" in typed.rows and product not in stocked:
            message = f'"{product}" is in the demand table but missing here. Add a row for it.'
            yield Problem(message, "products", column="product", value=product)
        if "processing_times" in typed.rows and product not in worked:
            message = f'"{product}" passes no stage. Enter its minutes per unit for at least one stage.'
            yield Problem(message, "processing_times", column="product", value=product)


def _worked_stations(typed: TypedTables) -> dict[Station, None]:
    rows = _known_stations(typed, "processing_times")
    return dict.fromkeys(_station(row) for row in rows if row.values.get("minutes_per_unit") != 0)


def _wages(typed: TypedTables) -> Iterator[Problem]:
    """Each crew needs a wage: its own row's, or else that of the row that stands in for it."""
    if "wages" not in typed.rows:
        return
    wages, worked = {_station(row): row for row in typed.rows["wages"]}, _worked_stations(typed)
    amounts = ("wage", "training_cost")

    def is_begun(station: Station) -> bool:
        return station in wages and any(wages[station].values.get(name, 0) is not None for name in amounts)

    # By crew: the rows that could give its wage, in groups. The first group with a row begun counts.
    sources: dict[Station, list[list[Station]]] = {}
    for product, stage in worked:
        if typed.settings.get("shared_crews"):
            sources.setdefault(("", stage), [[("", stage)], []])[1].append((product, stage))
        else:
            sources[product, stage] = [[(product, stage)], [("", stage)]]
    used: dict[Station, None] = {}
    for crew, groups in sources.items():
        begun = next(filter(None, (list(filter(is_begun, group)) for group in groups)), [crew])
        used |= dict.fromkeys(begun)
    for product, stage in used:
        if row := wages.get((product, stage)):
            blanks = (name for name in amounts if row.values.get(name, 0) is None)
            yield from (row.blank(name, "a number, 0 or more") for name in blanks)
        elif product:
            message = f'"{product}" passes "{stage}" but has no wage there. Add a row for it.'
            yield Problem(message, "wages", column="product", value=product)
        else:
            message = f'"{stage}" has no wage. Add a row for it, with the product left blank.'
            yield Problem(message, "wages", column="stage", value=stage)


def _crews(typed: TypedTables) -> Iterator[Problem]:
    """Running contracts and pins must name a crew that the plant has."""
    if "processing_times" not in typed.rows or "shared_crews" not in typed.settings:
        return
    worked, is_shared = _worked_stations(typed), typed.settings["shared_crews"]
    stages = {stage for _, stage in worked}
    for table in ("running_contracts", "pinned_hires"):
        for row in _known_stations(typed, table):
            (product, stage), workers = _station(row), row.values.get("workers")
            if is_shared and product and table == "pinned_hires":
                message = "Crews are shared, so a hire is for a whole stage. Leave the product blank."
                yield row.problem("product", message)
            elif is_shared and stage not in stages and workers:
                message = f'No product passes "{stage}", so nobody can work there. Choose another stage.'
                yield row.problem("stage", message)
            elif not is_shared and not product:
                yield row.blank("product", "a product's name, since crews are not shared")
            elif not is_shared and (product, stage) not in worked and workers:
                message = f'"{product}" skips "{stage}", so nobody can work there. Choose another stage.'
                yield row.problem("stage", message)


def _overtime(typed: TypedTables) -> Iterator[Problem]:
    if typed.settings.get("overtime_cost", 0) is not None:
        return
    calendar = {row.values.get("period"): row for row in typed.rows.get("periods", ())}
    message = "Overtime is allowed but has no cost. Enter overtime_cost, the cost of one hour."
    unpriced_by_setting = False
    for label in typed.period_labels:
        row = calendar.get(label)
        if row and row.values.get("overtime_cost", 0) is not None:
            continue
        if row and row.values.get("max_overtime_hours") is not None:
            if row.values["max_overtime_hours"]:
                yield row.problem("overtime_cost", message)
        elif typed.settings.get("max_overtime_hours"):
            unpriced_by_setting = True
    if unpriced_by_setting:
        row = next(r for r in typed.rows["settings"] if r.name == "max_overtime_hours")
        yield row.problem("value", message)


def _pinned_lengths(typed: TypedTables) -> Iterator[Problem]:
    settings = typed.settings
    if not settings.get("contract_length") or "contracts" not in typed.rows:
        return
    mix = {row.values["length"]: 1.0 for row in typed.rows["contracts"] if "length" in row.values}
    offered = offered_lengths(settings, mix)
    for row in typed.rows.get("pinned_hires", ()):
        length = row.values.get("length")
        if length is not None and length not in offered:
            yield row.problem(
                "length",
                f"A contract length of {length} is not on offer ({', '.join(map(str, offered)) or 'none is'})"
                ". Change the pin's length, leave it blank, or remove the pin.",
            )
