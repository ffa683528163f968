"""The exact model, for SCIP and CP-SAT alike, and its relaxation."""

from twps_core.solvers.exact.relaxation import Relaxation, relax
from twps_core.solvers.exact.run import run_exact, run_exact_alone

__all__ = ["Relaxation", "relax", "run_exact", "run_exact_alone"]
