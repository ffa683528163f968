import re

import pytest
from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg

from tests.browser.driver import PLAN_PATIENCE_MS
from twps_core.scenario import RunningContract


def test_numbers_mean_what_was_typed_or_pasted(dashboard):
    dashboard.visit("/wages")
    products, wages = dashboard.grid("products"), dashboard.grid("wages")
    products.paste(0, 1, "23,4")
    expect(products.cell(0, 1)).to_have_text("23.4")
    products.type(1, 1, ".07")
    wages.type(0, 2, "2,950")
    expect(dashboard.main).to_contain_text(
        'Office PC / Hardware assembly, Wage: "2,950" could be 2950 or 2.95'
    )
    dashboard.click("2,950 means 2950")

    scenario = dashboard.exported()
    assert [product.holding_cost for product in scenario.products[:2]] == [23.4, 0.07]
    assert scenario.wages[0].wage == 2950


def test_typing_and_pasting_outlast_a_change_of_page_at_once(dashboard):
    dashboard.visit("/demand")
    demand, units = dashboard.grid("demand"), tuple(range(1001, 1011))
    demand.cell(0, 1).click()
    for number in units:
        demand.start_typing(f"{number}\t")
    demand.paste(1, 2, "77\r\n", extend=["ArrowDown", "ArrowRight"])
    dashboard.go("Plan")
    first, *others = dashboard.exported().demand
    assert (first.units[:10], [row.units[1:3] for row in others]) == (units, [(77, 77)] * 2)


def test_edits_wait_in_the_browser_while_the_server_hears_nothing(dashboard):
    is_heard = [True]

    def connect(socket):
        server = socket.connect_to_server()
        socket.on_message(lambda message: is_heard[0] and server.send(message))

    dashboard.page.route_web_socket(re.compile("stream"), connect)
    dashboard.page.on("dialog", lambda warning: warning.accept())
    demand = dashboard.visit("/demand").grid("demand")
    for column, come_back in ((1, dashboard.settle), (2, dashboard.page.reload)):
        is_heard[0] = False
        demand.type(0, 0, "Gaming PC")
        demand.select(0, column)
        dashboard.page.keyboard.type("11\n22\n33\n")
        expect(demand.cell(2, column)).to_have_attribute("data-mark", "unconfirmed")
        is_heard[0] = True
        come_back()
        expect(demand.cell(2, column)).not_to_have_attribute("data-mark", "unconfirmed")
        expect(dashboard.main).to_contain_text('There is a product called "Gaming PC" already')
    assert [row.units[:2] for row in dashboard.exported().demand] == [(11, 11), (22, 22), (33, 33)]


def test_a_slow_server_is_not_led_back_to_the_page_that_was_left(dashboard):
    held = []

    def connect(socket):
        server = socket.connect_to_server()
        socket.on_message(lambda message: held.append((server, message)) if held else server.send(message))

    dashboard.page.route_web_socket(re.compile("stream"), connect)
    dashboard.visit("/rules").fill("Contract length", "x")  # So that no solve sends messages of its own.
    dashboard.go("Demand")
    held.append(None)
    dashboard.grid("demand").select(0, 1)
    dashboard.grid("demand").start_typing("11")
    dashboard.sidebar.get_by_role("link", name="Productivity").click()
    expect(dashboard.page.locator("html")).to_have_class(re.compile("twps-no-answer"))
    waiting, held[:] = held[1:], []
    for server, message in waiting:
        server.send(message)
    late_poll = BackMsg.FromString(waiting[0][1])
    late_poll.rerun_script.is_auto_rerun = True
    server.send(late_poll.SerializeToString())
    dashboard.settle()
    expect(dashboard.main.locator("h1")).to_have_text("Productivity")
    dashboard.go("Demand")
    expect(dashboard.grid("demand").cell(0, 1)).to_have_text("11")


def test_a_link_clicked_right_after_a_slider_loses_neither(dashboard):
    # In one task, as a busy browser serves all waiting input before its timers.
    dashboard.visit().page.get_by_role("slider", name="Contract length").evaluate(
        """(slider, link) => {
            for (const type of ["keydown", "keyup"]) {
                slider.dispatchEvent(new KeyboardEvent(type, { key: "ArrowLeft", bubbles: true }));
            }
            link.click();
        }""",
        dashboard.sidebar.get_by_role("link", name="Productivity").element_handle(),
    )
    expect(dashboard.main.locator("h1")).to_have_text("Productivity")
    dashboard.settle()
    expect(dashboard.main.locator("h1")).to_have_text("Productivity")
    assert dashboard.exported().contract_length == 2


@pytest.mark.parametrize(
    ("route", "use", "setting", "value"),
    [
        ("/", lambda page: page.get_by_role("slider").press("ArrowLeft"), "contract_length", 2),
        ("/productivity", lambda page: page.get_by_text("Yes: each stage").click(), "shared_crews", True),
    ],
    ids=["slider", "radio"],
)
def test_a_change_that_reaches_the_server_together_with_a_link_is_made(dashboard, route, use, setting, value):
    dashboard.visit(route).wait_for_plan()
    dashboard.page.evaluate(
        """() => {
            const [send, held] = [WebSocket.prototype.send, []];
            WebSocket.prototype.send = function (message) {
                held.push(message.slice());
                if (!window.wasLinkFollowed) return;
                WebSocket.prototype.send = send;
                held.forEach((each) => send.call(this, each));
            };
            window.addEventListener("click", (event) => {
                window.wasLinkFollowed ||= !event.isTrusted && !!event.target.closest("a");
            }, true);
        }"""
    )
    use(dashboard.page)
    dashboard.go("Rules")
    assert getattr(dashboard.exported(), setting) == value


def test_a_block_with_headings_updates_what_it_names_and_undo_says_so(dashboard):
    demand = dashboard.visit("/demand").grid("demand")
    expect(demand.cell(0, 12)).to_be_in_viewport(ratio=0.99)
    before = demand.row(1)
    demand.paste(0, 0, "Model\tMar 2027\tFeb 2027\r\nGaming PC\t33\t22\r\n")
    expect(dashboard.main).to_contain_text("Updated 1 product × 2 months")
    assert demand.row(1) == [*before[:2], "22", "33", *before[4:]]
    dashboard.page.keyboard.press("ControlOrMeta+z")
    expect(dashboard.page.get_by_text("Undone: Paste 1 product × 2 months into Demand")).to_be_visible()
    expect(demand.cell(1, 2)).to_have_text(before[2])

    dashboard.go("Productivity")
    dashboard.grid("processing_times").paste(0, 1, "\tTesting\nWorkstation\t7,5")
    expect(dashboard.grid("processing_times").cell(2, 3)).to_have_text("7.5")


def test_a_new_plan_does_not_disturb_the_cell_being_typed(dashboard):
    dashboard.visit("/demand")
    demand = dashboard.grid("demand")
    demand.type(0, 1, "650")
    demand.start_typing("12")
    expect(dashboard.status).to_contain_text(re.compile("cheaper plan|up to date"), timeout=PLAN_PATIENCE_MS)
    dashboard.settle()
    dashboard.page.keyboard.type("34")
    demand.finish_typing()
    assert [row.units[0] for row in dashboard.exported().demand[:2]] == [650, 1234]


def test_nothing_typed_is_lost_on_a_change_of_page_or_a_reload(dashboard):
    dashboard.visit("/productivity")
    dashboard.page.get_by_role("textbox", name="Regular workers").press_sequentially("1")
    typed = dashboard.page.get_by_role("textbox", name="Regular workers").input_value()
    dashboard.go("Rules")  # With no Enter, here and below.
    dashboard.tab("Stock on hand")
    dashboard.grid("stock").select(1, 1)
    dashboard.grid("stock").start_typing("55")
    dashboard.tab("Calendar")
    dashboard.grid("periods").select(2, 1)
    dashboard.grid("periods").start_typing("105\t\t\t4\t\t\t30%\n")
    expect(dashboard.main).to_contain_text(re.compile("In force:.*hiring limit.*temporary share"))
    dashboard.grid("periods").start_typing("106")
    dashboard.go("Productivity")
    expect(dashboard.page.get_by_role("textbox", name="Regular workers")).to_have_value(typed)

    scenario = dashboard.visit().exported()
    assert (scenario.regular_workers, scenario.products[1].opening_inventory) == (int(typed), 55)
    assert [(row.period, row.working_hours) for row in scenario.periods] == [
        ("Mar 2027", 105),
        ("Apr 2027", 106),
    ]
    assert (scenario.name, scenario.contract_length) == ("PC assembly (invented)", 3)


def test_a_wrong_cell_is_named_and_stays_beside_the_other_edits(dashboard):
    dashboard.visit("/demand")
    demand = dashboard.grid("demand")
    demand.paste(1, 1, "111\tlots\r\n333\t444\r\n")
    expect(dashboard.main.get_by_role("alert")).to_contain_text(re.compile('Gaming PC, Feb 2027: .*"lots"'))
    expect(dashboard.status).to_contain_text("1 cell to correct")
    expect(demand.cell(1, 2)).to_have_text("lots")
    expect(demand.container.locator("[aria-invalid]")).to_have_text(["lots"])
    demand.type(1, 2, "222")
    assert [row.units[:2] for row in dashboard.exported().demand[1:]] == [(111, 222), (333, 444)]

    dashboard.click("Undo")
    expect(demand.cell(1, 2)).to_have_text("lots")
    dashboard.click("Redo")
    expect(demand.cell(1, 2)).to_have_text("222")


def test_a_blank_plant_is_named_filled_in_scaled_and_planned(dashboard):
    def submit(label):
        dashboard.dialog.get_by_role("button", name=label, exact=True).click()
        dashboard.wait_for_dialog_to_close()

    dashboard.visit("/demand").click("New…")
    dashboard.tab("A blank plant")
    submit("Start a blank plant")
    expect(dashboard.status).to_contain_text("4 cells to fill in")
    dashboard.grid("demand").paste(0, 0, "Stool\t100\t200")
    expect(dashboard.grid("demand").cell(0, 0)).to_have_text("Stool")
    dashboard.click("Periods…")
    submit("Add")
    dashboard.click("Scale…")
    dashboard.dialog.get_by_role("textbox", name="Change in %").fill("12,5")
    submit("Scale")

    dashboard.go("Wages and costs")
    dashboard.grid("stage_wages").paste(0, 1, "1000\t500")
    expect(dashboard.status).to_contain_text("2 cells to fill in")
    dashboard.grid("products").type(0, 1, "2")
    dashboard.go("Productivity")
    dashboard.click("Stages…")
    dashboard.tab("Rename")
    dashboard.dialog.get_by_role("textbox", name="New name").fill("Sanding")
    submit("Rename")
    dashboard.grid("processing_times").type(0, 1, "30")

    dashboard.go("Rules")
    dashboard.tab("Running contracts")
    running = dashboard.grid("running_contracts")
    running.pick(0, 0, "Sanding")
    running.start_typing("\t9\t9\nsan\t1\t2\n")
    running.container.get_by_role("button", name="Remove row 1").click()

    scenario = dashboard.exported()
    assert scenario.demand[0].units == (113, 225, *[0] * 11)
    assert scenario.running_contracts == (RunningContract("", "Sanding", 1, 2),)
    dashboard.go("Plan")
    expect(dashboard.main).to_contain_text("This plan hires nobody", timeout=PLAN_PATIENCE_MS)
