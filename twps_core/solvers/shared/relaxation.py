"""The exact model with fractional workers and units: its bound, and whole crews by diving into it."""

from collections.abc import Callable, Generator
from dataclasses import replace

import numpy as np

from twps_core.scenario.arrays import Floats, Ints
from twps_core.solvers.contracts.roster import rounded_roster
from twps_core.solvers.exact.model import Model
from twps_core.solvers.exact.program import Program
from twps_core.solvers.shared.arrays import ENDLESS, MAKE, MOST_ROWS, stage_work
from twps_core.solvers.shared.chain import Crews
from twps_core.solvers.shared.programme import Programme
from twps_core.solvers.shared.start import crews_for

_WHOLE = 1e-6
# In wages: if rounding one way costs more than this, the other way is tried too.
_TOLERANCE = 0.1


def fits_in_memory(model: Model) -> bool:
    return model.program.row_count - model.balance.size <= MOST_ROWS


class Relaxation(Programme):
    """The model's rules on crews and contracts are its other rows and columns."""

    def __init__(self, model: Model, is_over: Callable[[], bool]) -> None:
        self.model, self._whole = model, model.program.finish()
        other, column_of = self._other_part()
        super().__init__(model.plant, other, is_over)
        self.hires, self.regular = (self.columns[column_of[part]] for part in (model.hires, model.regular))
        self._first_limits = self.limits.copy()

    def _other_part(self) -> tuple[Program, Ints]:
        """The model without its products, in the network's units, and the new place of each column."""
        model, whole, plant = self.model, self._whole, self.model.plant
        is_other = np.ones(len(whole.cost), dtype=bool)
        for part in (model.production, model.inventory, model.backlog, model.outsourced):
            is_other[part if part is not None else []] = False
        first = model.capacity[0].T.ravel()
        is_later = np.ones(len(whole.row_lower) + 1, dtype=bool)
        is_later[whole.rows[~is_other[whole.columns]]] = is_later[first] = is_later[-1] = False
        is_later[model.balance] = False
        # A stage that no product passes has no row in the model: it gets the last, which is made up.
        self._rows = np.concatenate([first, np.flatnonzero(is_later)])
        row_of = np.full(len(is_later), -1)
        row_of[self._rows] = np.arange(len(self._rows))
        kept = is_other[whole.columns]
        column_of = np.cumsum(is_other) - 1
        rows, columns, times = (
            row_of[whole.rows[kept]],
            column_of[whole.columns[kept]],
            whole.coefficients[kept],
        )
        self._row_scale = np.ones(len(self._rows))
        self._row_scale[: len(first)] = np.tile(
            1 / (model.steps[0, :, 0] * stage_work(plant)), plant.shape[2]
        )
        # Overtime is the only column that is not in workers already.
        column_scale, is_overtime = (
            np.ones(is_other.sum()),
            ~whole.whole[is_other][columns] & (rows < len(first)),
        )
        column_scale[columns[is_overtime]] = 1 / self._row_scale[rows[is_overtime]]
        largest = np.zeros(len(self._rows))
        np.maximum.at(largest, rows, np.abs(times) * column_scale[columns])
        self._row_scale[len(first) :] = 1 / np.where(largest > 0, largest, 1)[len(first) :]
        other = Program(
            lower=whole.lower[is_other] / column_scale,
            upper=whole.upper[is_other] / column_scale,
            cost=whole.cost[is_other] * column_scale,
            whole=whole.whole[is_other],
            row_lower=np.append(whole.row_lower, -np.inf)[self._rows] * self._row_scale,
            row_upper=np.append(whole.row_upper, 0)[self._rows] * self._row_scale,
            rows=rows,
            columns=columns,
            coefficients=times * self._row_scale[rows] * column_scale[columns],
        )
        return other, column_of

    def proven_bound(self) -> float:
        """From the present prices and the model itself, so it rests on nothing that the simplex did."""
        model, reduced = self.model, self.network.basis.values["reduced"]
        prices, row_prices = np.zeros(len(self._whole.row_lower) + 1), reduced[self.slacks]
        prices[self._rows] = -row_prices * self._row_scale * self.wage
        making = self.network.work @ row_prices[: model.capacity.size].reshape(-1, self.plant.shape[1]).T
        worth = making + self.limits["cost"][self.arcs[..., MAKE]] - reduced[self.arcs[..., MAKE]]
        prices[model.balance] = -worth * self.unit_size[:, None] * model.lot * self.wage
        lower = self._whole.lower.copy()
        lower[model.inventory] = np.maximum(self.plant.min_net, 0) / model.lot
        return max(replace(self._whole, lower=lower).dual_bound(prices[:-1]), 0.0)

    @property
    def production(self) -> Floats:
        return self.flow[self.arcs[..., MAKE]].clip(0) / self.unit_size[:, None]

    def dive(
        self, margin: Floats, random: np.random.Generator | None = None
    ) -> Generator[None, None, Crews | None]:
        """Make the contracts whole, period by period, and then the regulars. It yields between periods.

        `margin` is the workers to hold back at each stage. With `random`, each dive goes another way. If
        rounding has left work undone, more are hired for it.
        """
        held_back = margin * (self.plant.working_hours > 0)[:, None]
        self.bound(self.slacks[: held_back.size], held_back.ravel(), ENDLESS, cutoff=-np.inf)
        variables = np.concatenate([self.hires, self.regular], axis=None)
        limits = self._first_limits[variables]
        if not self.bound(variables, limits["lower"], limits["upper"]):
            return None
        for part in (self.hires, self.regular):
            for t in range(self.plant.shape[2]):
                if not self._make_whole(part[0, :, t].ravel(), random):
                    return None
                yield
        hires, regular = (np.rint(self.flow[part]).astype(np.int64) for part in (self.hires, self.regular))
        if self.is_short:
            return crews_for(
                self.plant,
                rounded_roster(self.plant, hires.astype(float), 0.5),
                self.production,
                self.is_over,
            )
        return Crews(hires, regular, self.plant.work(self.production))

    def _make_whole(self, variables: Ints, random: np.random.Generator | None) -> bool:
        for _ in range(2 * len(variables)):
            values = self.flow[variables]
            distances = np.abs(values - np.rint(values))
            if distances.max() < _WHOLE:
                break
            n = int(np.where(distances < _WHOLE, 1, distances).argmin())
            whole, threshold = np.floor(values[n]), 0.5 if random is None else random.uniform(0.2, 0.8)
            if not self.branch(
                variables[n], whole, 1.0, values[n] - whole > threshold, _TOLERANCE * self.wage
            ):
                return False
        values = np.floor(self.flow[variables] + _WHOLE)
        return self.bound(variables, values, values)
