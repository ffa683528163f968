"""Totals and subtotals of products, which would count the same demand twice."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from twps_core.files.choices import question
from twps_core.files.forecast.entries import Key, name_of
from twps_core.files.forecast.inquiry import Inquiry
from twps_core.files.sums import Sums
from twps_core.files.words import TOTAL
from twps_core.wording import quoted

_FEW_SERIES = 12


def is_plain_total(key: Key) -> bool:
    """True for "Grand total" and for no name at all, but not for "Total Care"."""
    return all(not part or TOTAL.covers(part) for part in key)


class Totals:
    """`found` are the series that are totals, and `doubts` those that the file's own total leaves out.

    `left_out` are known to be no products, and `kept` are products by the planner's choice.
    """

    def __init__(
        self, keys: Sequence[Key], sums: Sums, left_out: set[int], kept: set[int], inquiry: Inquiry
    ) -> None:
        self._keys, self._sums, self._inquiry, self._kept = keys, sums, inquiry, kept
        self._names = [name_of(key) for key in keys]
        rows = [r for r in range(len(keys)) if r not in left_out and r not in kept]
        named = {r for r in rows if not self._names[r] or TOTAL.occurs_in(self._names[r])}
        self._plain = {r for r in named if is_plain_total(keys[r])}
        groups = {r: members for r in rows if (members := self._members(r))}
        heads = {r for r in groups if sums.add_up([m for m in groups[r] if m not in groups], r)}
        self.found = heads | self._unnamed(named | heads | left_out)
        covered: set[int] = set()
        for others in (named, self._plain):  # "Total Care" may be a product, and a part of the total.
            skipped = others | self.found | left_out
            for r in named - self.found:
                parts = sums.parts(r, skipped)
                if len(parts) > (not self._names[r] and len(keys) > 2) and (
                    sums.totals[r] or r in self._plain
                ):
                    self.found.add(r)
                    covered.update(parts if r in self._plain else ())
        self._settle(sorted(named - self.found))
        if self.found:
            inquiry.offer_totals("drop")
        outside = [r for r in rows if covered and r not in covered and sums.totals[r] and r not in named]
        self.doubts = dict.fromkeys(outside, "is not part of the file's own total")

    def _members(self, r: int) -> list[int]:
        """The series that ("Chairs", "") or ("Total", "Stool") would stand for."""
        fixed = [(i, part) for i, part in enumerate(self._keys[r]) if part and not TOTAL.covers(part)]
        if not fixed or len(fixed) == len(self._keys[r]):
            return []
        keys = enumerate(self._keys)
        return [m for m, key in keys if m != r and all(key[i : i + 1] == (x,) for i, x in fixed)]

    def _settle(self, rows: list[int]) -> None:
        """These are named as totals or have no name, but are no sums."""
        inquiry, is_a_list = self._inquiry, self._inquiry.tables[-1].is_a_list
        for r in rows:
            name = self._names[r]
            if r not in self._plain or (not name and is_a_list and not inquiry.choices.totals):
                continue
            what = f'"{name}" is named as a total' if name else "A row has no product's name"
            is_spent = not self._sums.given[r].any() or (name and inquiry.choices.drop)
            if is_spent or inquiry.drops_total(f"{what}, but is not the sum of other products."):
                self.found.add(r)
        if names := [self._names[r] for r in rows if r not in self.found and self._names[r]]:
            inquiry.notices.append(
                f"Kept as products, since they are not sums of the others: {quoted(names)}."
            )

    def _unnamed(self, left_out: set[int]) -> set[int]:
        """Subtotals that nothing marks as such. A grand total over the other series bears them out."""
        found = self._sums_among(left_out, {})
        groups = [
            r < parts[0] for r, parts in found.items() if len(parts) + len(left_out) + 1 < len(self._keys)
        ]
        twins = self._twins(left_out, is_head_first=all(groups[:1]))
        with_twins = self._sums_among(left_out, twins) if twins else found
        if not with_twins or any(self._is_total_without(r, left_out) for r in self._plain):
            return set()
        for subtotals in (with_twins, found):
            if any(self._is_total_without(r, left_out | set(subtotals)) for r in self._plain):
                return set(subtotals)
        is_all_twins = 2 < 2 * len(twins) == len(self._keys) - len(left_out)
        if is_all_twins or (found and found.keys() <= with_twins.keys()):
            found = with_twins
        elif twins and not found:
            same = [self._names[r] for pair in twins.items() for r in (pair[0], *pair[1])]
            self._inquiry.notices.append(
                f"Neighbours with the same figures were all kept: {quoted(same)}. "
                "If one is only the other's subtotal, leave it out."
            )
        return {r for r, parts in found.items() if self._is_dropped(r, parts)}

    def _is_total_without(self, r: int, left_out: set[int]) -> bool:
        return self._sums.add_up([p for p in range(len(self._keys)) if p not in left_out], r)

    def _twins(self, left_out: set[int], is_head_first: bool) -> dict[int, list[int]]:
        """A group of one product shows the same figures twice."""
        lines = self._sums.lines
        pairs = [(r, r + 1) if is_head_first else (r + 1, r) for r in range(len(lines) - 1)]
        return {
            head: [part]
            for head, part in pairs
            if not {head, part} & left_out and head not in self._kept
            if np.ptp(lines[head]) and (lines[head] == lines[part]).all()
        }

    def _sums_among(self, left_out: set[int], known: dict[int, list[int]]) -> dict[int, list[int]]:
        """Each series that is the sum of two or more others, with those others."""
        sums, found = Sums(self._sums.lines), dict(known)  # Here a blank is 0, and its parts must be too.
        for r in np.argsort(sums.totals).tolist():  # A subtotal comes before the total that it is part of.
            filled = int(np.count_nonzero(sums.lines[r]))
            if r in left_out or r in found or r in self._kept or filled < 2:
                continue
            run = sums.parts(r, [*left_out, *found], rounded=filled > 2) or self._summed_pair(r, sums)
            if len(parts := [p for p in run if sums.totals[p]]) > 1:
                found[r] = parts
        return found

    def _summed_pair(self, r: int, sums: Sums) -> list[int]:
        """Among a few series, two that add up to series `r` though they do not stand next to it."""
        if len(self._keys) > _FEW_SERIES or np.count_nonzero(self._sums.lines[r]) < 3:
            return []
        others = [p for p in range(len(self._keys)) if p != r]
        return next((list(pair) for pair in combinations(others, 2) if sums.add_up(pair, r)), [])

    def _is_dropped(self, r: int, parts: list[int]) -> bool:
        """Small or even figures may add up by chance, so those only get a notice."""
        inquiry, line = self._inquiry, self._sums.lines[r]
        doubt = (
            f'"{self._names[r]}" is the sum of {quoted([self._names[p] for p in parts], 3)} in every period'
        )
        if inquiry.choices.totals:
            return inquiry.drops_total(doubt)
        columns = inquiry.offers.get("value")
        has_several = columns is not None and len(columns.used) > 1 and self._keys[r][-1] in columns.used
        is_even = not (np.diff(line, 2) if len(line) > 2 else line % 10).any()
        is_even = is_even or np.linalg.matrix_rank(self._sums.lines[parts]) < min(len(parts), 2)
        if is_even or line.sum() < 100 or (has_several and inquiry.choices.value):
            inquiry.offer_totals("keep")
            inquiry.notices.append(f"{doubt}. It was kept as a product: if it is a total, choose to drop it.")
            return False
        if columns and has_several:
            inquiry.offer_totals()
            message = f"{doubt}, so the columns overlap. Choose which of them hold the demand."
            inquiry.offer("value", columns.answers)
            raise question(message, "value", columns.answers, ["totals"])
        return inquiry.drops_total(f"{doubt}, so it may be a subtotal.")
