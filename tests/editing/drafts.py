from twps_core.editing import read_draft, with_typed


def typed(tables, name, row, column, text):
    """The draft after typing into one cell of a sheet."""
    return with_typed(tables, name, [row], [column], text)


def scenario_of(tables):
    scenario, problems = read_draft(tables)
    assert problems == ()
    return scenario


def demand_of(tables):
    return {row[0]: list(row[1:]) for row in tables["demand"].rows}


def places_of_problems(tables):
    return {(each.table, each.row_name, each.column) for each in read_draft(tables)[1]}
