"""Tables in and out: scenarios, plans and forecasts, as planners really save them."""

from twps_core.files.disk import write_file
from twps_core.files.plan_reading import load_plan
from twps_core.files.plan_workbook import result_workbook
from twps_core.files.plan_writing import result_summary, result_tables, save_result
from twps_core.files.samples import sample_folder, sample_names
from twps_core.files.scenario_reading import load_scenario, read_tables
from twps_core.files.scenario_writing import save_scenario, scenario_bytes, template_bytes
from twps_core.files.writing import csv_bytes, workbook_bytes

__all__ = [
    "csv_bytes",
    "load_plan",
    "load_scenario",
    "read_tables",
    "result_summary",
    "result_tables",
    "result_workbook",
    "sample_folder",
    "sample_names",
    "save_result",
    "save_scenario",
    "scenario_bytes",
    "template_bytes",
    "workbook_bytes",
    "write_file",
]
