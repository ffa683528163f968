"""A first set of contracts: the pins, any hires suggested, and greedy hires for what is left."""

from collections.abc import Callable

import numpy as np

from twps_core.scenario.arrays import Floats, PlantArrays


class Roster:
    """Hires that keep every limit, unless the pins alone break one."""

    def __init__(self, plant: PlantArrays) -> None:
        self.plant = plant
        self.hires = np.zeros(plant.may_hire.shape, dtype=np.int64)
        self.on_site = plant.running.copy()
        self.room = plant.max_temporaries - plant.running.sum(axis=(0, 1))
        self.starts_left = plant.max_hires.copy()
        self.is_free = plant.may_hire & (plant.pinned < 0)
        for p, j, t, k in np.argwhere(plant.pinned > 0):
            self._book(p, j, t, k, plant.pinned[p, j, t, k])
        for p, j, t in np.argwhere(plant.pinned_total > 0):
            for k in np.flatnonzero(self.is_free[p, j, t])[:1]:
                self._book(p, j, t, k, max(plant.pinned_total[p, j, t] - self.hires[p, j, t].sum(), 0))
        self.is_free &= (plant.pinned_total < 0)[..., None]

    def _book(self, p: int, j: int, t: int, k: int, workers: int) -> None:
        worked = slice(t, t + self.plant.lengths[k])
        self.hires[p, j, t, k] += workers
        self.on_site[p, j, worked] += workers
        self.room[worked] -= workers
        self.starts_left[t] -= workers

    def hire(self, p: int, j: int, t: int, k: int, workers: int) -> int:
        """Hire as many of these as the limits allow, and say how many that is."""
        worked = slice(t, t + self.plant.lengths[k])
        places = self.plant.max_workers[p, j] - self.on_site[p, j, worked].max()
        workers = min(workers, places, self.room[worked].min(), self.starts_left[t])
        if workers <= 0 or not self.is_free[p, j, t, k]:
            return 0
        self._book(p, j, t, k, workers)
        return workers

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
        crews = np.argwhere(needed[..., 0] > 0)
        order = np.argsort(-(freed / (cost + 1e-9))[tuple(crews.T)], kind="stable")
        wanted = goal = max(excess // 2, 1)
        for p, j in crews[order].tolist():
            wanted -= self.hire(p, j, start, k, min(wanted, max(int(needed[p, j, 0] / 2), 1)))
            if wanted == 0:
                break
        return wanted < goal


def just_in_time(plant: PlantArrays) -> Floats:
    """By p, t: the production that keeps no more stock than it must, and is never late."""
    due = plant.demand.cumsum(axis=1) + np.maximum(plant.min_net, 0) - plant.opening_net[:, None]
    return np.diff(np.maximum(due, 0), axis=1, prepend=0).astype(float)


def rounded_roster(plant: PlantArrays, hires: Floats, offset: Floats | float) -> Roster:
    """Round hires on their running total."""
    roster = Roster(plant)
    whole = np.diff(np.floor(hires.cumsum(axis=2) + offset), axis=2, prepend=0).astype(np.int64)
    for p, j, t, k in np.argwhere(whole > 0).tolist():
        roster.hire(p, j, t, k, whole[p, j, t, k])
    return roster
