"""Cost the move under way, then keep it or take it back."""

from twps_core.solvers.anneal.crew import add_regulars, update_line
from twps_core.solvers.anneal.state import State
from twps_core.solvers.anneal.stock import cost_stock, crew_worth, value_units
from twps_core.solvers.contracts.booking import keep_edits, undo_edits
from twps_core.solvers.kernel import inlined, kernel


@inlined
def _estimate_stock(state: State) -> float:
    """Update the touched lines, and bound the change in stock cost from below."""
    chain = state.chain
    for number in range(chain.saved):
        saved = state.saved[number]
        p, t = saved.p, saved.t
        line, product = state.lines[p, t], state.products[p]
        update_line(state, p, t)
        if line.level == saved.level and not chain.has_overtime:
            continue
        if not product.touched:
            product.touched, product.low_estimate, product.high_estimate = 1, 0.0, 0.0
            state.touched[chain.touched_products] = p
            chain.touched_products += 1
        product.low_estimate += line.low_worth - crew_worth(state, p, t, line.low_value)
        product.high_estimate += line.high_worth - crew_worth(state, p, t, line.high_value)
    estimate = 0.0
    for number in range(chain.touched_products):
        product = state.products[state.touched[number]]
        estimate += max(product.low_estimate, product.high_estimate)
    return estimate


@inlined
def _charge_for_dropping(state: State) -> float:
    """The move's charge for kept contracts that it drops, less that for those it takes back."""
    charge = 0.0
    for number in range(state.chain.edits):
        edit = state.edits[number]
        contract = state.contracts[edit.p, edit.j, edit.t, edit.k]
        missing = contract.kept - contract.workers
        charge += contract.charge * (max(missing, 0) - max(missing + edit.workers, 0))
    return charge


@kernel
def costs_at_most(state: State, threshold: float) -> bool:
    """Whether the move adds at most `threshold`. Most moves fail on the estimate alone."""
    estimate = _estimate_stock(state)
    change = state.chain.change + estimate + state.chain.tie_price * (state.chain.tie - state.chain.last_tie)
    if state.chain.kept and state.chain.stiffness:
        # Heat loses kept contracts far more often than it finds them again, so it pays twice for that.
        change += _charge_for_dropping(state)
    for number in range(state.chain.touched_products):
        if change > threshold:
            return False
        product = state.products[state.touched[number]]
        cost_stock(state, state.touched[number])
        change += product.new_stock_cost - product.stock_cost
        change += (product.new_shortfall - product.shortfall) * product.penalty
        change -= max(product.low_estimate, product.high_estimate)
    return change <= threshold


@inlined
def _end_move(state: State) -> None:
    chain = state.chain
    for number in range(chain.saved):
        state.lines[state.saved[number].p, state.saved[number].t].touched = 0
    for number in range(chain.touched_products):
        state.products[state.touched[number]].touched = 0
    chain.edits = chain.saved = chain.touched_products = 0
    chain.change, chain.last_tie = 0.0, chain.tie


@kernel
def settle_product(state: State, p: int) -> None:
    chain, product = state.chain, state.products[p]
    value_units(state, p)
    chain.stock_cost += product.new_stock_cost - product.stock_cost
    chain.short_products += int(product.new_shortfall > 0) - int(product.shortfall > 0)
    product.stock_cost, product.shortfall = product.new_stock_cost, product.new_shortfall


@kernel
def keep_move(state: State) -> None:
    """Only after `costs_at_most`."""
    keep_edits(state)
    for number in range(state.chain.saved):
        state.products[state.saved[number].p].unsaved = 1
    for number in range(state.chain.touched_products):
        settle_product(state, state.touched[number])
    _end_move(state)


@kernel
def take_back(state: State) -> None:
    chain = state.chain
    undo_edits(state)
    for number in range(chain.saved):
        saved, added = state.saved[number], 0
        for j in range(chain.stages):
            cell = state.cells[saved.p, saved.t, j]
            added += state.saved_regular[number, j] - cell.regular
            cell.regular = state.saved_regular[number, j]
        add_regulars(state, saved.t, added)
        line = state.lines[saved.p, saved.t]
        line.supply, line.level, line.plain_level = saved.level, saved.level, saved.plain_level
        if chain.has_steps:
            update_line(state, saved.p, saved.t)
    _end_move(state)
