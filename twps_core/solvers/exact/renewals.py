"""Who is renewed and who is trained, as rows of a program. Contracts are indexed g, j, t, k."""

import numpy as np

from twps_core.scenario.arrays import Floats, Ints, PlantArrays
from twps_core.solvers.exact.program import ProgramBuilder


def add_renewals(
    program: ProgramBuilder, plant: PlantArrays, hires: Ints, most: Floats, in_order: bool = False
) -> Ints | None:
    """Charge newcomers the part of the training that a renewal saves. `most` is the range of `hires`.

    Gives the rows, by g, j, t, that hold the contracts starting to those ending and the newcomers, if any.

    Under a longest stay the program chooses who takes which contract, and so may find a plan cheaper than
    it is. `in_order` holds it to the order in which `cost_plan` hands out contracts.
    """
    saving = plant.training_cost[:, :, None] * plant.renewal_saving
    if plant.stay_limit:
        _follow_stays(program, plant, hires, most, saving, in_order)
    elif plant.renewal_saving:
        rows = program.rows(at_most=plant.running_ended)
        program.add(rows, program.variables(most.sum(axis=3), cost=saving), -1)
        program.add(rows[..., None], hires)
        for k, length in enumerate(plant.lengths):
            program.add(rows[:, :, length:], hires[:, :, :-length, k], -1)
        return rows
    return None


def _follow_stays(
    program: ProgramBuilder, plant: PlantArrays, hires: Ints, most: Floats, saving: Floats, in_order: bool
) -> None:
    """Split each group of contracts by s, the periods that its workers have served. Newcomers have 0."""
    stays = _stays_reached(plant)
    place = {stay: s for s, stay in enumerate(stays)}
    running = np.zeros((*plant.crew_shape, len(stays)))
    for g, j, t, stay, workers in plant.leavers:
        if stay in place:
            running[g, j, t, place[stay]] += workers
    is_new = np.array(stays) == 0
    fits = is_new | (np.array(stays) + plant.lengths[:, None] <= plant.stay_limit)  # k, s
    taken = program.variables(most[..., None] * fits, cost=saving[..., None, None] * is_new)
    rows = program.rows(at_least=np.zeros(most.shape), at_most=0)
    program.add(rows[..., None], taken)
    program.add(rows, hires, -1)

    def less_leavers(rows: Ints) -> None:
        """Take from rows by g, j, t, s the workers whose new contracts have just ended."""
        for k, length in enumerate(plant.lengths.tolist()):
            for s, stay in enumerate(stays):
                if stay + length in place:
                    program.add(rows[:, :, length:, place[stay + length]], taken[:, :, :-length, k, s], -1)

    rows = program.rows(at_most=np.where(is_new, np.inf, running))
    program.add(rows[:, :, :, None], taken)
    less_leavers(rows)
    if not in_order:
        return
    # After each length has had its turn at each stay, no such contract is left or no such leaver is.
    many = running.sum(axis=3).max() + most.sum(axis=3).max(initial=0) * len(plant.lengths) + 1
    for k in range(len(plant.lengths)):
        is_turn = np.broadcast_to(fits[k] & ~is_new, running.shape)
        leavers_ran_out = program.variables(is_turn.astype(float))
        contracts_left = program.rows(at_most=np.where(is_turn, 0, np.inf))
        program.add(contracts_left, hires[..., k, None])
        program.add(contracts_left, leavers_ran_out, -many)
        for s in range(1, len(stays)):
            program.add(contracts_left[..., s:], taken[..., k, s, None], -1)
        leavers_used = program.rows(at_least=np.where(is_turn, running - many, -np.inf))
        program.add(leavers_used[:, :, :, None], taken[:, :, :, k:])
        program.add(leavers_used, leavers_ran_out, -many)
        less_leavers(leavers_used)


def _stays_reached(plant: PlantArrays) -> list[int]:
    """0, and every stay after which someone could be renewed, shortest first."""
    lengths = plant.lengths.tolist()
    reached, longest = {0, *(each.stay for each in plant.leavers)}, plant.stay_limit - min(lengths, default=0)
    for stay in range(longest + 1):
        if stay in reached:
            reached.update(stay + length for length in lengths)
    return sorted(stay for stay in reached if stay <= max(longest, 0))
