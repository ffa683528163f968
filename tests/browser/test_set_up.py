from playwright.sync_api import expect

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun")
STAGES = ("Cutting", "Sewing", "Packing")


def test_a_forecast_and_a_few_answers_give_a_plan_with_nothing_of_the_sample(dashboard, tmp_path):
    rows = [("Article", *(f"{month} 2029" for month in MONTHS))]
    rows += [(f"Tent {number}", 40, 40, 90 + number, 200, 160, 50) for number in range(25)]
    (tmp_path / "tents.csv").write_text("\n".join(",".join(map(str, row)) for row in rows))
    typed = []

    def type_in(label, text):
        """With no Enter, and no waiting for the server."""
        dashboard.main.get_by_role("textbox", name=label).press_sequentially(text)
        typed.append(text)

    dashboard.visit().main.get_by_role("link", name="Set up your own").click()
    dashboard.main.locator("input[type=file]").set_input_files(tmp_path / "tents.csv")
    dashboard.click("Use this forecast")
    type_in("Name of the plant", "Tent works")
    for text in ("CHF", ", ".join(STAGES), "6", "160"):
        dashboard.page.keyboard.press("Tab")
        dashboard.page.keyboard.type(text)
        typed.append(text)
    type_in("Wage per month", "4200")
    dashboard.click("Make the plan")
    expect(dashboard.main.get_by_role("alert")).to_contain_text("Training per hire, Stock cost")

    dashboard.page.reload()
    type_in("Training per hire", "900")
    type_in("Stock cost", "2,5")
    dashboard.main.get_by_text("Delivery may be late").click()
    type_in("Late cost", "40")
    for stage, minutes in zip(STAGES, ("6", "20", "4"), strict=True):
        type_in(f"Minutes at {stage}", minutes)
    dashboard.click("Make the plan")
    expect(dashboard.main.locator("h1")).to_have_text("Plan")
    dashboard.wait_for_plan()
    assert len(typed) <= 15
    assert dashboard.total_cost() > 0

    plant = dashboard.exported()
    assert (plant.name, plant.currency, plant.stage_names) == ("Tent works", "CHF", STAGES)
    assert (plant.regular_workers, plant.working_hours, plant.shared_crews) == (6, 160, True)
    assert {(row.wage, row.training_cost) for row in plant.wages if row.wage} == {(4200, 900)}
    assert {(x.holding_cost, x.backorder_cost, x.max_inventory) for x in plant.products} == {(2.5, 40, None)}
    assert {(row.temporary, row.regular) for row in plant.productivity} == {(1, 1)}
    assert [row.minutes_per_unit for row in plant.processing_times] == [6, 20, 4] * 25

    dashboard.go("Productivity")
    dashboard.main.get_by_text("No: each product").click()
    dashboard.go("Wages and costs")
    expect(dashboard.grid("wages").cell(0, 2)).to_have_attribute("data-hint", "4200")
    dashboard.click("Undo")
    expect(dashboard.grid("wages").container).to_have_count(0)
