"""How long the dashboard's sweep takes to give every contract length a plan: `python -m benchmarks.sweep`."""

import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from twps_core import load_scenario, solve
from twps_core.analysis.live_sweep import LiveSweep, longest_length
from twps_core.analysis.memory import PlanMemory
from twps_core.solvers import available_threads

_TIME_LIMIT = 10.0


def main(plant: str = "weekly") -> None:
    scenario, memory = load_scenario(Path(__file__).parent / "plants" / plant), PlanMemory()
    memory.remember(solve(scenario, time_limit=_TIME_LIMIT))  # The Plan page has had its turn.
    began, worked, stop = time.monotonic(), time.process_time(), threading.Event()
    sweep = LiveSweep(memory, scenario, "contract_lengths", range(1, longest_length(scenario) + 1))
    with ThreadPoolExecutor(1) as lead, ThreadPoolExecutor(available_threads()) as pool:
        running = lead.submit(sweep.run, scenario, pool, stop, _TIME_LIMIT, 0)
        while len(results := sweep.results) < len(sweep.values) and not running.done():
            time.sleep(0.7)  # As often as the page looks.
        seconds, worked = time.monotonic() - began, time.process_time() - worked
        stop.set()
        running.result()
    for length, result in results.items():
        print(f"{length:3} {result.status:10} {result.total_cost or 0:15,.0f}")
    print(f"{len(results)} lengths in {seconds:.1f} s, with {worked:.1f} s of processor time")


if __name__ == "__main__":
    main(*sys.argv[1:])
