"""The set-up of a new plant: the forecast, and then a few questions."""

from functools import partial

import streamlit as st

from pages.components.editor.set_up import PLANT_STEP, plant_questions, start_set_up
from pages.components.forecast.upload import forecast_upload
from pages.components.shell.layout import open_page

if st.query_params.get("step") == PLANT_STEP["step"]:
    workspace = open_page(
        "Set up your plant", "Step 2 of 2: a few figures, and then the plan.", has_sidebar=False
    )
    plant_questions(workspace)
else:
    workspace = open_page("Set up your plant", "Step 1 of 2: your forecast, in units.", has_sidebar=False)
    forecast_upload(on_taken=partial(start_set_up, workspace))
