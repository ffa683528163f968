import re

import pytest
from playwright.sync_api import expect

from tests.tiny_plants import plant
from twps_core import save_scenario
from twps_core.scenario import Contract, PinnedHire


@pytest.fixture
def what_if(dashboard, tmp_path):
    """Opens the page on a plant so small that every answer is proven. One worker costs 100 a month."""

    def opened(**changes):
        fields = {"name": "Desks", "currency": "$", "regular_workers": 1, "max_inventory": 0}
        save_scenario(plant([10, 10, 10], **fields | changes), tmp_path / "plant")
        dashboard.visit("/what_if").open_plant(tmp_path / "plant")
        expect(dashboard.status).to_contain_text("It costs")
        dashboard.settle()
        return dashboard

    return opened


def part(dashboard, key):
    return dashboard.page.locator(f".st-key-{key}")


def test_a_slider_leaves_the_scenario_alone_until_it_is_applied(what_if):
    page = what_if()
    page.slide("Wages", 2)
    verdict = part(page, "what_if_verdict")
    expect(verdict).to_contain_text("With wages +2%, the plan costs 6 $ more (1.3%)")
    expect(verdict).to_contain_text("this is the true effect")
    expect(part(page, "what_if_change")).to_contain_text("300 → 306")
    expect(page.status).to_contain_text("450 $")

    page.go("Methods")
    page.go("What-if")
    expect(verdict).to_contain_text("wages +2%")
    page.click("Apply")
    expect(page.status).to_contain_text("456 $")
    expect(page.page.get_by_role("slider", name="Wages")).to_have_value("0")
    page.click("Undo")
    expect(page.status).to_contain_text("450 $")


def test_a_length_replaces_the_mix_and_can_be_saved_apart(what_if):
    page = what_if(contracts=(Contract(1, 1.5), Contract(3, 1)))
    expect(page.main).to_contain_text("Choosing a length replaces that mix")
    page.slide("Contract length", 1)
    expect(part(page, "what_if_verdict")).to_contain_text("contracts of 1 month, the plan costs 250 $ more")

    page.click("Save as…")
    page.dialog.get_by_role("button", name="Save", exact=True).click()
    page.wait_for_dialog_to_close()
    expect(page.status).to_contain_text("350 $")
    page.go("Scenarios")
    expect(page.main).to_contain_text("Desks: contracts of 1 month")
    expect(page.main).to_contain_text("600 $")


def test_no_plan_shows_its_reason_and_the_sweep_names_the_cheapest_lawful_length(what_if):
    pin = PinnedHire("Desk", "Cut", "Feb", 1)
    page = what_if(max_contract_length=2, max_hires=1, backorder_cost=None, pinned_hires=(pin,))
    page.slide("Regular workers", -1)
    expect(part(page, "what_if_answer")).to_contain_text(
        re.compile("No plan can keep all the rules.*Desk", re.S)
    )

    page.tab("Cheapest contract length")
    page.click("Find the cheapest length")
    findings = part(page, "sweep_findings")
    expect(findings).to_contain_text("The cheapest lawful contract length is 1 month, at 450 $.")
    expect(findings).to_contain_text("This is certain")
    expect(part(page, "sweep").get_by_role("alert")).to_contain_text(re.compile("3 months: .*Feb"))
    expect(part(page, "length_sweep")).to_contain_text("Above the legal limit")


def test_the_cheapest_length_can_be_taken_up_and_regulars_are_priced(what_if):
    page = what_if()
    page.tab("Cheapest contract length")
    page.click("Find the cheapest length")
    expect(part(page, "sweep_findings")).to_contain_text("100 $ less for training")
    expect(page.page.get_by_role("button", name="Search longer")).to_be_visible()
    page.click("Use 3 months")
    expect(page.status).to_contain_text("350 $")
    expect(part(page, "length_sweep")).to_contain_text("Now, and cheapest")

    page.tab("Number of regulars")
    page.click("See what each saves")
    expect(part(page, "sweep_findings")).to_contain_text(
        "One more regular saves about 350 $, and so pays for themselves at a wage of up to 116.67 $ a month."
    )
    expect(part(page, "savings").get_by_role("row").filter(has_text="2 to 3")).to_contain_text("0 to 0")


def test_on_the_sample_an_answer_comes_while_the_search_goes_on_and_stop_keeps_it(dashboard):
    dashboard.visit("/what_if").wait_for_plan()
    dashboard.slide("Regular workers", 1)
    answer = part(dashboard, "what_if_answer")
    expect(answer).to_contain_text(re.compile(r"With 1 more regular, the plan costs [\d,]+ SAR less"))

    # The search may end by itself first, so do not insist on the button.
    answer.evaluate("answer => answer.querySelector('.st-key-stop_what_if button')?.click()")
    expect(answer.get_by_role("button", name="Keep searching")).to_be_visible()
    expect(answer).to_contain_text("SAR less")
