"""The same plant in other units or another currency."""

from twps_core.scenario import Demand

UNIT_COSTS = ("holding_cost", "backorder_cost", "outsourcing_cost")


def with_columns(scenario, table, factor, *columns):
    def scaled(row):
        cells = {name: getattr(row, name) * factor for name in columns if getattr(row, name) is not None}
        return type(row)(**vars(row) | cells)

    return scenario.replace(**{table: tuple(map(scaled, getattr(scenario, table)))})


def in_smaller_units(scenario, parts):
    """Every plan of the scenario is a plan of this one, at the same cost."""
    stock = ("max_inventory", "opening_inventory", "opening_backlog", "safety_stock", "closing_inventory")
    scenario = with_columns(scenario, "products", parts, *stock, "max_outsourced")
    scenario = with_columns(scenario, "products", 1 / parts, *UNIT_COSTS)
    scenario = with_columns(scenario, "processing_times", (1 - 1e-12) / parts, "minutes_per_unit")
    demand = (Demand(row.product, tuple(units * parts for units in row.units)) for row in scenario.demand)
    return scenario.replace(demand=tuple(demand))


def in_another_currency(scenario, rate):
    scenario = with_columns(scenario, "products", rate, *UNIT_COSTS)
    scenario = with_columns(scenario, "wages", rate, "wage", "training_cost")
    scenario = with_columns(scenario, "periods", rate, "overtime_cost")
    return scenario.replace(overtime_cost=scenario.overtime_cost and scenario.overtime_cost * rate)
