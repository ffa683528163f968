"""A first set of contracts: the pins, any hires suggested, and greedy hires for what is left."""

from collections.abc import Callable

import numpy as np

from twps_core.scenario.arrays import UNLIMITED, Floats, Ints, PlantArrays


class Roster:
    """Hires that keep every limit, unless the pins alone break one."""

    def __init__(self, plant: PlantArrays) -> None:
        self.plant = plant
        self.hires = np.zeros(plant.may_hire.shape, dtype=np.int64)
        self.on_site = plant.running.copy()
        self.room = plant.max_temporaries - plant.running.sum(axis=(0, 1))
        self.starts_left = plant.max_hires.copy()
        self.is_free = plant.may_hire & (plant.pinned < 0)
        self._book_all(np.maximum(plant.pinned, 0))
        unpinned = np.maximum(plant.pinned_total - self.hires.sum(axis=3), 0)
        self._book_all(unpinned[..., None] * (self.is_free & (self.is_free.cumsum(axis=3) == 1)))
        self.is_free &= (plant.pinned_total < 0)[..., None]

    def _book_all(self, hires: Ints) -> None:
        for t, k in np.argwhere(hires.any(axis=(0, 1))).tolist():
            self._book(t, k, hires[:, :, t, k])

    def _book(self, t: int, k: int, workers: Ints) -> None:
        worked, total = slice(t, t + self.plant.lengths[k]), workers.sum()
        self.hires[:, :, t, k] += workers
        self.on_site[:, :, worked] += workers[..., None]
        self.room[worked] -= total
        self.starts_left[t] -= total

    def hire(self, t: int, k: int, workers: Ints, order: Ints | None = None, most: int = UNLIMITED) -> int:
        """Hire as many of these, by g, j, as the limits allow, and say how many that is.

        Where not all fit, the crews first in `order` get theirs.
        """
        worked = slice(t, t + self.plant.lengths[k])
        places = self.plant.max_workers - self.on_site[:, :, worked].max(axis=2)
        workers = np.minimum(workers, places).clip(0) * self.is_free[:, :, t, k]
        most = max(min(most, self.room[worked].min(), self.starts_left[t]), 0)
        order = np.arange(workers.size) if order is None else order
        workers.flat[order] = np.diff(np.minimum(workers.flat[order].cumsum(), most), prepend=0)
        self._book(t, k, workers)
        return int(workers.sum())

    def hire_all(self, hires: Ints) -> None:
        """As many of these as the limits allow, the earliest first."""
        for t, k in np.argwhere(hires.any(axis=(0, 1))).tolist():
            self.hire(t, k, hires[:, :, t, k])

    def relieve_pool(self, work: Floats, is_over: Callable[[], bool]) -> None:
        """Period by period, hire where it frees the most regulars for the money, until they suffice.

        `work` is what each crew has to do, by g, j, t.
        """
        plant = self.plant
        for t in range(plant.shape[2] if len(plant.lengths) else 0):
            if is_over():
                return
            covering = [
                (start, k)
                for start in range(t, max(t - plant.lengths[-1], -1), -1)
                for k in np.flatnonzero(self.is_free[:, :, start].any(axis=(0, 1))).tolist()
                if start + plant.lengths[k] > t and self.starts_left[start] > 0
            ]
            for start, k in covering[: 2 * len(plant.lengths)]:
                while self._hire_some(work, t, start, k):
                    pass

    def _hire_some(self, work: Floats, t: int, start: int, k: int) -> bool:
        plant, window = self.plant, slice(t, start + self.plant.lengths[k])
        rate = (
            plant.regular_rate[..., window]
            + plant.overtime_rate[..., None] * plant.max_overtime_hours[window]
        )
        left = work[..., window] - plant.temporary_rate[..., window] * self.on_site[..., window]
        needed = np.divide(np.maximum(left, 0), rate, out=np.zeros(rate.shape), where=rate > 0)
        excess = int(np.ceil(needed[..., 0]).sum() - plant.regular_workers[t])
        if excess <= 0:
            return False
        freed = np.minimum(needed, (plant.temporary_pace / plant.regular_pace)[:, None]).sum(axis=2)
        cost = plant.contract_cost[:, :, start, k]
        order = np.argsort(-freed / (cost + 1e-9), axis=None, kind="stable")
        workers = np.maximum(needed[..., 0] // 2, needed[..., 0] > 0).clip(0, excess).astype(np.int64)
        return self.hire(start, k, workers, order, most=max(excess // 2, 1)) > 0


def just_in_time(plant: PlantArrays) -> Floats:
    """By p, t: the production that keeps no more stock than it must, and is never late."""
    due = plant.demand.cumsum(axis=1) + np.maximum(plant.min_net, 0) - plant.opening_net[:, None]
    return np.diff(np.maximum(due, 0), axis=1, prepend=0).astype(float)


def rounded_roster(plant: PlantArrays, hires: Floats, offset: Floats | float) -> Roster:
    """Round hires on their running total."""
    roster = Roster(plant)
    whole = np.diff(np.floor(hires.cumsum(axis=2) + offset), axis=2, prepend=0).astype(np.int64)
    roster.hire_all(whole)
    return roster
