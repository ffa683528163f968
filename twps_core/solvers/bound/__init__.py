"""A proven bound by decomposition: put prices on workers, and the products can be planned apart."""

from twps_core.solvers.bound.pricing import Mix, Pricing, can_be_priced
from twps_core.solvers.bound.product import REGULAR, TEMPORARY
from twps_core.solvers.bound.run import branch_and_bound, price_workers

__all__ = ["REGULAR", "TEMPORARY", "Mix", "Pricing", "branch_and_bound", "can_be_priced", "price_workers"]
