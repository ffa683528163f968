"""A linear program with whole-number variables, written a whole array at a time."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from twps_core.scenario.arrays import Bools, Floats, Ints


@dataclass(frozen=True)
class Program:
    """Minimise cost·x, with lower ≤ x ≤ upper and row_lower ≤ A·x ≤ row_upper. Every x is bounded."""

    lower: Floats
    upper: Floats
    cost: Floats
    whole: Bools
    row_lower: Floats
    row_upper: Floats
    rows: Ints  # These three list the entries of A, each at most once.
    columns: Ints
    coefficients: Floats

    def reduced_costs(self, prices: Floats) -> Floats:
        return self.cost - np.bincount(self.columns, self.coefficients * prices[self.rows], len(self.cost))

    def dual_bound(self, prices: Floats) -> float:
        """A lower bound on the cost that holds at any prices of the rows, however inexact they are."""
        side = np.where(prices > 0, self.row_lower, self.row_upper)
        usable = np.isfinite(side) & np.isfinite(prices)
        prices, side = np.where(usable, prices, 0), np.where(usable, side, 0)
        charges, reduced = self.coefficients * prices[self.rows], self.reduced_costs(prices)
        # Each reduced cost is taken at the worse end of its rounding error.
        error = 1e-13 * (np.abs(self.cost) + np.bincount(self.columns, np.abs(charges), len(self.cost)))
        at_ends = [end * reduced - np.abs(end) * error for end in (self.lower, self.upper)]
        terms = np.concatenate([prices * side, np.minimum(*at_ends)])
        return float(terms.sum() - 1e-13 * np.abs(terms).sum())


class ProgramBuilder:
    """Variables and rows are arrays of indices, and every argument is broadcast."""

    def __init__(self) -> None:
        self._variables: list[list[np.ndarray]] = []
        self._rows: list[list[np.ndarray]] = []
        self._terms: list[list[np.ndarray]] = []
        self.variable_count = 0
        self.row_count = 0

    def variables(
        self, upper: ArrayLike, *, lower: ArrayLike = 0, cost: ArrayLike = 0, whole: ArrayLike = True
    ) -> Ints:
        parts = np.broadcast_arrays(lower, upper, cost, whole)
        self._variables.append([part.ravel() for part in parts])
        first, self.variable_count = self.variable_count, self.variable_count + parts[0].size
        return np.arange(first, self.variable_count).reshape(parts[0].shape)

    def rows(self, *, at_least: ArrayLike = -np.inf, at_most: ArrayLike = np.inf) -> Ints:
        """New sums, still empty. One that has no finite limit is left out of the program."""
        lower, upper = np.broadcast_arrays(at_least, at_most)
        limited = np.isfinite(lower) | np.isfinite(upper)
        self._rows.append([lower[limited], upper[limited]])
        first, self.row_count = self.row_count, self.row_count + int(limited.sum())
        rows = np.full(limited.shape, -1)
        rows[limited] = np.arange(first, self.row_count)
        return rows

    def add(self, rows: Ints, variables: Ints, times: ArrayLike = 1) -> None:
        """Add `times` × each variable to its row."""
        parts = np.broadcast_arrays(rows, variables, times)
        kept = (parts[0] >= 0) & (parts[2] != 0)
        self._terms.append([part[kept] for part in parts])

    def finish(self) -> Program:
        lower, upper, cost, whole = (np.concatenate(parts) for parts in zip(*self._variables, strict=True))
        row_lower, row_upper = (np.concatenate(parts, dtype=float) for parts in zip(*self._rows, strict=True))
        rows, columns, times = (np.concatenate(parts) for parts in zip(*self._terms, strict=True))
        used = ((lower != 0) | (upper != 0))[columns]
        return Program(
            lower=lower.astype(float),
            upper=upper.astype(float),
            cost=cost.astype(float),
            whole=whole.astype(bool),
            row_lower=row_lower,
            row_upper=row_upper,
            rows=rows[used],
            columns=columns[used],
            coefficients=times[used].astype(float),
        )
