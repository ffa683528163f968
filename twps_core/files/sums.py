"""Whether a row or column that looks like a total really is the sum of its neighbours."""

from collections.abc import Collection

import numpy as np

from twps_core.scenario.arrays import Floats


class Sums:
    """`lines` are a table's rows, or its columns. Blanks are NaN."""

    def __init__(self, lines: Floats) -> None:
        self.given = ~np.isnan(lines)
        self.lines = np.nan_to_num(lines)
        self.totals = self.lines.sum(axis=1)

    def parts(self, index: int, left_out: Collection[int], *, rounded: bool = True) -> list[int]:
        """The lines that add up to line `index`: a run next to it, or all the others. Empty if none do.

        With `rounded`, the parts may have been rounded for display after they were added.
        """
        is_other = np.ones(len(self.lines), bool)
        is_other[[index, *left_out]] = False
        others, given = np.flatnonzero(is_other), self.given[index]
        total = self.lines[index, given]
        totals = self.totals if given.all() else self.lines @ given
        for run in (others[others < index][::-1], others[others > index], others):
            # Comparing whole lines first rules out most runs at little cost.
            is_near = np.abs(totals[run].cumsum() - totals[index]) <= 0.011 * np.abs(total).sum() + 1e-6
            if not is_near.any():
                continue
            sums = self.lines[run[: np.flatnonzero(is_near)[-1] + 1]][:, given].cumsum(axis=0)
            if len(
                fits := np.flatnonzero(_are_equal(sums, total, np.arange(len(sums))[:, None] + 1, rounded))
            ):
                return sorted(run[: fits[-1] + 1].tolist())
        return []

    def add_up(self, parts: Collection[int], index: int) -> bool:
        given = self.given[index]
        sums = self.lines[list(parts)].sum(axis=0)[given]
        return bool(parts) and bool(_are_equal(sums, self.lines[index, given], len(parts), True))


def _are_equal(sums: Floats, total: Floats, count: int | np.ndarray, rounded: bool) -> np.ndarray:
    slack = 1e-9 * np.abs(total) + 1e-9 + rounded * np.minimum(0.5 * (count + 1), 0.01 * np.abs(total))
    return np.asarray((np.abs(sums - total) <= slack).all(axis=-1))
