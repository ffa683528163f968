"""The invented plants that are measured, and the cheapest plan known for each."""

import csv
from pathlib import Path

PLANTS = Path(__file__).with_name("plants")


def best_known() -> dict[str, float]:
    with (PLANTS / "reference.csv").open(newline="", encoding="utf-8") as file:
        return {row["plant"]: float(row["best_known"]) for row in csv.DictReader(file)}


def has_shared_crews(plant: str) -> bool:
    return plant.startswith("crews-")
