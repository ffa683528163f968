from pathlib import Path

import pytest

from tests.solvers.methods import solved
from tests.tiny_plants import plant
from twps_core import load_scenario
from twps_core.analysis.sharing import is_worth_measuring, measure_sharing
from twps_core.cli import main
from twps_core.scenario import PinnedHire

PLANTS = Path(__file__).parents[2] / "benchmarks" / "plants"
QUICK = {"threads": 1, "iterations": 5_000, "time_limit": 120}


def test_three_products_that_one_worker_could_make_save_two_workers():
    result = solved(plant([1], [1], [1], currency="EUR"))
    assert is_worth_measuring(result)
    sharing = measure_sharing(result, **QUICK)
    assert (sharing.result.total_cost, sharing.saving) == (150, 300)
    assert "a plan costs 150 EUR, which saves 300 EUR (67%)" in sharing.sentence


def test_pins_are_kept_by_stage():
    result = solved(plant([1], [1], [1], pinned_hires=(PinnedHire("Desk", "Cut", "Jan", 1),)))
    assert measure_sharing(result, **QUICK).result.scenario.pinned_hires == (PinnedHire("", "Cut", "Jan", 1),)


def test_crews_that_are_full_have_nothing_to_share():
    assert measure_sharing(solved(plant([5], [5])), **QUICK) is None
    assert not is_worth_measuring(solved(plant([1])))
    assert not is_worth_measuring(solved(plant([1], [1], shared_crews=True)))
    assert not is_worth_measuring(solved(load_scenario(PLANTS / "big-crews"), "anneal", iterations=20_000))


def test_the_command_says_what_sharing_would_save_on_a_real_catalogue(tmp_path, capsys):
    options = ["--method", "anneal", "--iterations", "100000", "--time-limit", "120"]
    with pytest.raises(SystemExit, match="0"):
        main(["solve", str(PLANTS / "fans"), "--out", str(tmp_path), *options])
    assert "set shared_crews to yes" in capsys.readouterr().out
