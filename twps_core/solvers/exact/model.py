"""The exact model: its variables with their costs, then one function for each rule."""

from typing import Literal

import numpy as np

from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.exact.program import ProgramBuilder
from twps_core.solvers.exact.ranges import Ranges, limit
from twps_core.solvers.exact.renewals import add_renewals
from twps_core.solvers.keeping import Kept

# Past this, a solver that works to a millionth cannot tell one unit from the next.
_MOST_WHOLE_UNITS = 10**6
# Whole numbers up to this survive the rounding error of a rate.
_MOST_STEPS = 10**13

Arithmetic = Literal["floats", "integers"]


class Model:
    """Attributes hold the indices of variables, by product p or crew g, j, by period t and contract kind k.

    It admits every plan worth having, so its bound is a true one. Where a solver's arithmetic cannot
    be exact it admits slightly more, so its solutions must be checked:

    - In `floats` (SCIP), a product made in millions is counted in fractional lots.
    - In `integers` (CP-SAT), capacity and overtime are counted in `steps`, fractions of a unit. Left to
      itself, CP-SAT would round overtime to whole numbers, and prove a bound that is too high.

    `margin` holds back that share of every crew's capacity, and so gives up the bound. Without
    `whole_units` only workers are whole. `kept` adds the charge for changes. With a `budget`, the model
    holds only for plans that cost no more, but follows the order of renewals exactly.
    """

    balance: Ints  # p, t: the rows of the stock balance
    capacity: Ints  # g, j, t: the rows that hold work to capacity

    def __init__(
        self,
        plant: PlantArrays,
        arithmetic: Arithmetic = "floats",
        margin: float = 0.0,
        *,
        whole_units: bool = True,
        kept: Kept | None = None,
        budget: float | None = None,
    ) -> None:
        self.plant, self.program, self.kept, self.budget = plant, ProgramBuilder(), kept, budget
        also = kept.hires.sum(axis=(2, 3)) if kept else 0.0
        self.ranges = Ranges(plant, also if budget is None else budget / least_contract_cost(plant))
        self.in_integers, self.margin = arithmetic == "integers", margin
        to_make = plant.to_make[:, None]
        in_bulk = (to_make > _MOST_WHOLE_UNITS) & (not self.in_integers)
        self.lot: Floats = np.where(in_bulk, 2 ** np.ceil(np.log2(np.maximum(to_make, 1) / 1e4)), 1.0)  # p, 1
        self.whole_units = (self.lot == 1) & whole_units  # p, 1
        self.steps: Floats = self._steps()[..., None]
        self._add_variables()
        for rule in RULES:
            rule(self)

    def _add_variables(self) -> None:
        plant, ranges, variables, lot = self.plant, self.ranges, self.program.variables, self.lot
        # What a renewal would save is charged apart, in `renewals`.
        saving = plant.training_cost[..., None, None] * plant.renewal_saving
        self.hires = variables(ranges.hires, cost=plant.contract_cost - saving)
        self.temporary = variables(ranges.temporary)
        self.regular = variables(ranges.regular)

        def units(most: Ints | Floats, cost: Floats) -> Ints:
            return variables(np.maximum(most, 0) / lot, cost=cost[:, None] * lot, whole=self.whole_units)

        self.production = units(ranges.production, 0 * plant.holding_cost)
        self.inventory = units(ranges.most_net, plant.holding_cost)
        self.backlog = units(-ranges.least_net, plant.backorder_cost)
        # p, t, or None where nothing may be bought
        self.outsourced = (
            units(ranges.outsourced, plant.outsourcing_cost) if plant.max_outsourced.any() else None
        )

    def _steps(self) -> Floats:
        """By g, j: the steps to a unit of work. In integers, enough to make rates whole, if that is safe."""
        plant = self.plant
        if self.in_integers:
            all_work = np.maximum(plant.work(plant.to_make[:, None])[..., 0], 1)
            return np.minimum(plant.work_steps, np.clip(_MOST_STEPS // all_work, 1, 10**7))
        lots = np.where(plant.worked, plant.unit_work * self.lot, np.inf)
        least = lots.min(axis=0, keepdims=True) if plant.shared_crews else lots
        return 1 / np.where(np.isfinite(least), least, 1)

    def in_steps(self, units: Floats) -> Floats:
        """What a worker makes, as the capacity rows count it."""
        steps = units * self.steps * (1 - self.margin)
        if not self.in_integers:
            return steps
        return np.floor(steps) if self.margin else np.ceil(steps * (1 - 10 * self.plant.rate_nudge))


def least_contract_cost(plant: PlantArrays) -> Floats:
    """By g, j: what the cheapest contract costs when it is a renewal. Infinite if there is none."""
    renewed = plant.contract_cost - plant.training_cost[..., None, None] * plant.renewal_saving
    return np.where(plant.may_hire, renewed, np.inf).min(axis=(2, 3), initial=np.inf)


def firm_contracts(model: Model) -> None:
    """On site = on site the period before + contracts that start − contracts that have ended."""
    plant, program = model.plant, model.program
    change = np.diff(plant.running, axis=2, prepend=0)
    rows = program.rows(at_least=change, at_most=change)
    program.add(rows, model.temporary)
    program.add(rows[:, :, 1:], model.temporary[:, :, :-1], -1)
    program.add(rows[..., None], model.hires, -1)
    for k, length in enumerate(plant.lengths):
        program.add(rows[:, :, length:], model.hires[:, :, :-length, k])


def stock_balance(model: Model) -> None:
    """Net stock = net stock the period before + production + what is outsourced − demand."""
    program, change = model.program, -model.plant.demand
    change[:, 0] += model.plant.opening_net
    rows = model.balance = program.rows(at_least=change / model.lot, at_most=change / model.lot)
    program.add(rows, model.production, -1)
    if model.outsourced is not None:
        program.add(rows, model.outsourced, -1)
    for stock, sign in ((model.inventory, 1), (model.backlog, -1)):
        program.add(rows, stock, sign)
        program.add(rows[:, 1:], stock[:, :-1], -sign)


def stock_limits(model: Model) -> None:
    """Safety and closing stock. The stock limit and a ban on backlog are the variables' ranges."""
    floor = model.plant.min_net
    rows = model.program.rows(at_least=np.where(floor > 0, floor / model.lot, -np.inf))
    model.program.add(rows, model.inventory)


def capacity(model: Model) -> None:
    """Each crew's work is at most what its temporaries, regulars and overtime can do."""
    plant, ranges, program = model.plant, model.ranges, model.program
    rows = model.capacity = program.rows(
        at_most=np.where(plant.staffed[:, :, None], np.zeros(plant.crew_shape), np.inf)
    )
    work = (plant.unit_work * model.lot)[:, :, None] * model.steps
    if model.in_integers:
        work = np.ceil(work) if model.margin else np.floor(work * (1 + 2e-14))
    program.add(rows, model.production[:, None, :], work)
    program.add(rows, model.temporary, -model.in_steps(ranges.temporary_rate))
    program.add(rows, model.regular, -model.in_steps(ranges.regular_rate))
    if plant.max_overtime_hours.any():
        program.add(rows, _overtime(model), -1)


def _overtime(model: Model) -> Ints:
    """Variables for the steps made in overtime, of which each assigned regular can add so many."""
    ranges, program = model.ranges, model.program
    each, per_hour = model.in_steps(ranges.overtime_units), ranges.overtime_rate * model.steps
    cost = np.divide(model.plant.overtime_cost, per_hour, out=np.zeros(each.shape), where=per_hour > 0)
    most = np.minimum(each * ranges.regular, np.ceil(ranges.work * model.steps))
    overtime = program.variables(most, cost=cost, whole=model.in_integers)
    rows = program.rows(at_most=np.where(each > 0, 0, np.inf))
    program.add(rows, overtime)
    program.add(rows, model.regular, -each)
    return overtime


def regular_pool(model: Model) -> None:
    model.program.add(model.program.rows(at_most=model.plant.regular_workers), model.regular)


def renewals(model: Model) -> None:
    add_renewals(model.program, model.plant, model.hires, model.ranges.hires, model.budget is not None)


def changes(model: Model) -> None:
    """Contracts = those to keep + those added − those dropped."""
    if kept := model.kept:
        program = model.program
        rows = program.rows(at_least=kept.hires, at_most=kept.hires)
        program.add(rows, model.hires)
        program.add(rows, program.variables(model.ranges.hires, cost=kept.charge), -1)
        program.add(rows, program.variables(kept.hires, cost=kept.charge))


def pins(model: Model) -> None:
    for pinned in (model.plant.pinned, model.plant.pinned_total[..., None]):
        least, most = np.where(pinned < 0, -np.inf, pinned), np.where(pinned < 0, np.inf, pinned)
        model.program.add(model.program.rows(at_least=least, at_most=most), model.hires)


def places(model: Model) -> None:
    most = np.broadcast_to(limit(model.plant.max_workers)[:, :, None], model.plant.crew_shape)
    rows = model.program.rows(at_most=most)
    model.program.add(rows, model.temporary)
    model.program.add(rows, model.regular)


def hiring_limit(model: Model) -> None:
    model.program.add(model.program.rows(at_most=limit(model.plant.max_hires))[:, None], model.hires)


def temporary_share(model: Model) -> None:
    model.program.add(model.program.rows(at_most=limit(model.plant.max_temporaries)), model.temporary)


RULES = (
    firm_contracts,
    stock_balance,
    stock_limits,
    capacity,
    regular_pool,
    renewals,
    changes,
    pins,
    places,
    hiring_limit,
    temporary_share,
)
