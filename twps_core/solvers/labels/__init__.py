"""Label setting plans each product with whole contracts. That gives stronger bounds, plans and proofs."""

from twps_core.solvers.labels.forward import search_tree
from twps_core.solvers.labels.generation import Generation
from twps_core.solvers.labels.products import Columns, GaveUpError, ProductPlanner
from twps_core.solvers.labels.run import (
    FEW_PRODUCTS,
    go_on_with_labels,
    has_time_to_start_again,
    start_labels,
    suits_labels,
)
from twps_core.solvers.labels.tree import new_tree

__all__ = [
    "FEW_PRODUCTS",
    "Columns",
    "GaveUpError",
    "Generation",
    "ProductPlanner",
    "go_on_with_labels",
    "has_time_to_start_again",
    "new_tree",
    "search_tree",
    "start_labels",
    "suits_labels",
]
