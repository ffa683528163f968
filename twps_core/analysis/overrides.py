"""Decide a hire by hand, and see what that costs against the free plan."""

from typing import NamedTuple

from twps_core.analysis.refit import better_of
from twps_core.plan import Result
from twps_core.scenario import PinnedHire, Scenario


def pin_hire(
    scenario: Scenario, product: str, stage: str, start: str, workers: int, length: int | None = None
) -> Scenario:
    """Hire exactly `workers` there, in place of any pin that this contradicts. 0 forbids the hire."""
    pin = as_pin(scenario, product, stage, start, workers, length)
    return scenario.replace(pinned_hires=(*_other_pins(scenario, product, stage, start, pin.length), pin))


def as_pin(
    scenario: Scenario, product: str, stage: str, start: str, workers: int, length: int | None
) -> PinnedHire:
    """The length is recorded only in a mix, so that the pin survives a change of the contract length."""
    return PinnedHire(product, stage, start, workers, length if scenario.has_contract_mix else None)


def unpin_hire(
    scenario: Scenario, product: str, stage: str, start: str, length: int | None = None
) -> Scenario:
    return scenario.replace(pinned_hires=_other_pins(scenario, product, stage, start, length))


def overrides(scenario: Scenario) -> tuple[PinnedHire, ...]:
    """The pins that could still be taken back. One inside the lead time is an order already placed."""
    too_soon = scenario.period_labels[: scenario.lead_time]
    return tuple(pin for pin in scenario.pinned_hires if pin.start not in too_soon)


def without_overrides(scenario: Scenario) -> Scenario:
    free = set(overrides(scenario))
    return scenario.replace(pinned_hires=tuple(pin for pin in scenario.pinned_hires if pin not in free))


def _other_pins(
    scenario: Scenario, product: str, stage: str, start: str, length: int | None
) -> tuple[PinnedHire, ...]:
    return tuple(
        pin
        for pin in scenario.pinned_hires
        if (pin.product, pin.stage, pin.start) != (product, stage, start)
        or (None not in (length, pin.length) and pin.length != length)
    )


class OverrideCost(NamedTuple):
    """Each result has the other's plan where that is allowed and cheaper."""

    free: Result
    pinned: Result

    @property
    def extra(self) -> float | None:
        """What the pins add to the total cost, or None unless both have a plan."""
        free, pinned = self.free.total_cost, self.pinned.total_cost
        return None if free is None or pinned is None else pinned - free


def override_cost(free: Result, pinned: Result) -> OverrideCost:
    return OverrideCost(better_of(free, pinned), better_of(pinned, free))
