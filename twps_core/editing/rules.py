"""Which optional rules a scenario has switched on."""

from twps_core.scenario import Scenario


def rules_in_force(scenario: Scenario) -> list[str]:
    products, calendar = scenario.products, scenario.periods
    rules = {
        "legal limit": scenario.max_contract_length is not None,
        "contracts may outlast the plan": scenario.hire_past_horizon,
        "renewals": scenario.renewals,
        "most hires": scenario.max_hires is not None,
        "temporary share": scenario.max_temporary_share is not None,
        "places": any(row.max_workers is not None for row in scenario.processing_times),
        "overtime": scenario.max_overtime_hours or any(row.max_overtime_hours for row in calendar),
        "opening stock": any(row.opening_inventory for row in products),
        "opening backlog": any(row.opening_backlog for row in products),
        "safety stock": any(row.safety_stock for row in products),
        "closing stock": any(row.closing_inventory for row in products),
        "no late delivery": any(row.backorder_cost is None for row in products),
        "calendar": calendar,
        "contract mix": scenario.has_contract_mix,
        "running contracts": scenario.running_contracts,
        "pinned hires": scenario.pinned_hires,
    }
    return [name for name, is_on in rules.items() if is_on]
