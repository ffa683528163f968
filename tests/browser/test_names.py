import re

from playwright.sync_api import expect

from tests.browser.driver import PLAN_PATIENCE_MS
from tests.workshop import workshop
from twps_core.scenario import PinnedHire

PRODUCT = "<b>$5 $6</b> *x* :red[a]"
STAGE = "=1+1 `c` [l](u) :smile: www.a.b -> _i_"
PERIODS = ("$1 *a*", "$2 <i>", "# 3", "@x")
MARKUP = "b, i, em, code, .katex, a[href='u'], a[href*='a.b']"


def expect_as_typed(place, *texts):
    for text in texts:
        # An invisible joiner is all that keeps Streamlit from making links and emoji.
        expect(place).to_contain_text(re.compile("\u2060?".join(map(re.escape, text))))
    expect(place.locator(MARKUP)).to_have_count(0)


def test_names_and_amounts_show_as_typed(open_scenario):
    pin = PinnedHire(PRODUCT, STAGE, PERIODS[0], 3)
    dashboard = open_scenario(
        workshop(PRODUCT, STAGE, period_labels=PERIODS, currency="$", pinned_hires=(pin,))
    )
    expect(dashboard.main).to_contain_text(
        "400 $ more than the free plan, which costs 7,500 $", timeout=PLAN_PATIENCE_MS
    )
    expect_as_typed(dashboard.main, f"{PRODUCT}, {STAGE}, from {PERIODS[0]}", f"3 workers for {PERIODS[0]}")
    assert dashboard.grid("next_hires_table").row(0)[:3] == ["3", PRODUCT, STAGE]
    assert f",'{STAGE}," in dashboard.download("Hiring schedule").decode()

    dashboard.click("Close this period")
    expect_as_typed(dashboard.dialog, f"{PERIODS[0]} drops off", f"Close {PERIODS[0]}")
    dashboard.close_dialog()

    dashboard.go("Wages and costs")
    dashboard.grid("wages").type(0, 2, "$x$ **")
    expect_as_typed(dashboard.main.get_by_role("alert"), f"{PRODUCT} / {STAGE}", '"$x$ **"')
    dashboard.click("Undo")

    dashboard.go("Rules")
    dashboard.fill("Most hires", "1")
    dashboard.go("Plan")
    expect_as_typed(dashboard.page.locator(".st-key-reasons"), PERIODS[0])
