"""Which runs a benchmark makes. Each time limit is a run of its own, as a method plans for its limit."""

from benchmarks.records import PEERS, Run
from benchmarks.reference import best_known, has_shared_crews
from twps_core.solvers import METHODS

_SEEDS = range(3)
_SMALL = ("small-a", "small-b", "small-c", "bulk")
_SMALL_SHARED = ("crews-small", "crews-fans", "crews-items")


def _is_base(plant: str) -> bool:
    return not plant.endswith("-options") and not has_shared_crews(plant)


def quick_runs() -> list[Run]:
    """Every method on one small plant, to see that all is working."""
    return [Run("small-a", method, 2) for method in (*METHODS, *PEERS)]


def standard_runs() -> list[Run]:
    """Ours come first, since they are the ones that change."""
    plants = best_known()
    base = [plant for plant in plants if _is_base(plant)]
    return [
        *(Run(plant, "anneal", 1, seed) for plant in _SMALL for seed in _SEEDS),
        *(Run(plant, "anneal", 10, seed) for plant in base for seed in _SEEDS),
        *(Run(plant, "auto", 1, seed) for plant in _SMALL_SHARED for seed in _SEEDS),
        *(Run(plant, "auto", 10) for plant in plants),
        *(Run(plant, peer, 10) for peer in PEERS for plant in plants),
        *(Run("weekly", "anneal", 60, seed) for seed in _SEEDS),
        *(Run(plant, method, 60) for method in ("auto", *PEERS) for plant in plants),
    ]


def all_runs() -> list[Run]:
    """Also three seeds of both searches on every plant, and our other methods."""
    plants = best_known()
    more = [
        *(
            Run(plant, method, 10, seed)
            for method in ("anneal", "auto")
            for plant in plants
            for seed in _SEEDS
        ),
        *(Run(plant, method, 10) for method in ("scip", "cpsat") for plant in plants),
        *(Run(plant, "paper", 10) for plant in plants if _is_base(plant) and plant != "fans"),
    ]
    return list(dict.fromkeys([*standard_runs(), *more]))
