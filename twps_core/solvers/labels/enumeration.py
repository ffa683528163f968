"""Search all plans that are close to the bound, and then further out, until the bound meets the best plan."""

import math
from collections.abc import Callable

from twps_core.plan import OPTIMAL_GAP
from twps_core.solvers.cores import Work
from twps_core.solvers.labels.forward import EXHAUSTED, FOUND, FULL, search_tree
from twps_core.solvers.labels.generation import Generation
from twps_core.solvers.labels.products import SLICE_WORK, Columns, joined

# In cost units.
_FIRST_EXCESS = 0.05
# Each search should take so many times as long as the last.
_GROWTH, _LEAST_SECONDS = 3, 0.02


def enumerate_plans(generation: Generation, deadline: float, on_plan: Callable[[Columns], None]) -> Work:
    """For a search that has a plan. `on_plan` gets cheaper ones, which still need checking."""
    search, bound, products = generation.search, generation.bound, len(generation.costs)
    excess, step, seconds, is_found = 0.0, _FIRST_EXCESS * generation.unit, 0.0, False

    def needed() -> float:
        return search.cost * (1 - OPTIMAL_GAP / 2) - bound

    while excess < needed() and not is_found:
        began = search.seconds
        # Two more searches would take longer than one that goes all the way.
        excess = needed() if excess + 1.5 * step > needed() else excess + step
        tree = yield from generation.tree(excess, deadline)
        while (outcome := search_tree(tree, SLICE_WORK)) != EXHAUSTED:
            if outcome == FULL or search.is_over() or search.seconds > deadline:
                return
            if outcome == FOUND:
                is_found, excess = True, float(tree.choices[-1]["excess"]) - OPTIMAL_GAP / 4 * search.cost
                columns = []
                for p, own in enumerate(tree.prefixes[tree.choices["prefix"]].reshape(-1, products).T):
                    columns.append((yield from generation.column_for(p, own["regulars"], own["excess"][-1])))
                on_plan(joined(columns))
            excess = tree.totals["most_excess"] = tree.totals["limit"] = min(excess, needed())
            yield
        search.offer_bound(min(bound + excess, search.cost))
        growth, seconds = (search.seconds - began) / max(seconds, _LEAST_SECONDS), search.seconds - began
        step *= min(max(math.log(_GROWTH) / math.log(max(growth, 1.01)), 0.5), 2)
