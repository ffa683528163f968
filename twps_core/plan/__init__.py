"""A plan, what it costs, and the rules that it breaks. Nothing here knows a solver."""

from twps_core.plan.changes import DEFAULT_CHANGE_COST, ChangedLine, ScheduleChanges, schedule_changes
from twps_core.plan.check import check_plan
from twps_core.plan.costing import COST_KINDS, CostedHire, Costing, Stay
from twps_core.plan.orders import Order, orders
from twps_core.plan.plan import Hire, Plan
from twps_core.plan.result import OPTIMAL_GAP, Remedy, Result, Status

__all__ = [
    "COST_KINDS",
    "DEFAULT_CHANGE_COST",
    "OPTIMAL_GAP",
    "ChangedLine",
    "CostedHire",
    "Costing",
    "Hire",
    "Order",
    "Plan",
    "Remedy",
    "Result",
    "ScheduleChanges",
    "Status",
    "Stay",
    "check_plan",
    "orders",
    "schedule_changes",
]
