"""Plants with shared crews: annealing on contracts and regulars, with production as a linear programme."""

from twps_core.solvers.shared.chain import Chain, Crews
from twps_core.solvers.shared.run import run_shared

__all__ = ["Chain", "Crews", "run_shared"]
