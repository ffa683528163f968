"""The controls with which a planner corrects how a forecast file was read."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pages.components.editor.scenario_upload import DECIMAL_MARKS
from pages.components.widgets.keys import key_showing, was_edited
from twps_core.files.choices import Question
from twps_core.files.forecast import Forecast, Offer
from twps_core.files.sheets.decoding import CODE_PAGES

# In the order in which a file is read: changing one makes those after it stale.
_LABELS = {
    "encoding": "Encoding",
    "sheet": "Sheet",
    "table": "Table",
    "layout": "Periods run",
    "period": "Periods are in",
    "product": "Products are in",
    "value": "Demand is in",
    "decimal": "Decimal mark",
    "dates": "Dates are written",
    "repeats": "Repeated periods",
    "totals": "What may be a total",
    "name": "Product’s name",
    "first": "From",
    "last": "To",
}
_SEVERAL = ("sheet", "table", "period", "product", "value")
_ABOUT_TEXT = ("decimal", "encoding")
_ANSWERS = {
    "layout": {"across": "Across the top", "down": "Down the side"},
    "dates": {"day-first": "Day first: 31/12", "month-first": "Month first: 12/31"},
    "repeats": {"add": "Add them up"},
    "totals": {"drop": "Leave it out", "keep": "Keep it"},
    "decimal": DECIMAL_MARKS,
    "encoding": CODE_PAGES,
}


def forecast_choices(forecast: Forecast, chosen: dict[str, Any], key: str) -> None:
    """What the reader is asking about comes first. Changes are written to `chosen`."""
    offers = {option: Offer(tuple(_ANSWERS[option])) for option in _ABOUT_TEXT} | forecast.offers
    asked = [
        each.option for each in forecast.problems if isinstance(each, Question) and each.option in offers
    ]
    rest = [option for option in _LABELS if option in offers and option not in asked]
    for option in (*asked, *(option for option in rest if option not in _ABOUT_TEXT)):
        _control(option, offers[option], chosen, key)
    with st.expander("If numbers or letters are wrong"):
        for option in (option for option in rest if option in _ABOUT_TEXT):
            _control(option, offers[option], chosen, key)
    if chosen:
        st.button("Forget my choices", on_click=chosen.clear, type="tertiary", icon=":material/restart_alt:")


def _control(option: str, offer: Offer, chosen: dict[str, Any], key: str) -> None:
    value: Any = list(offer.used) if option in _SEVERAL else next(iter(offer.used), chosen.get(option))
    if option in _SEVERAL and not value:
        value = [answer for answer in chosen.get(option, ()) if answer in offer.answers]
    key = key_showing(f"{key}_{option}_{hash(offer.answers)}", value)
    label, on_change = _LABELS[option], _remembering(option, chosen, key)
    if option == "name":
        st.text_input(label, value, key=key, on_change=on_change)
    elif option in _SEVERAL:
        st.multiselect(label, offer.answers, value, key=key, on_change=on_change, placeholder="Choose")
    else:
        place = offer.answers.index(value) if value in offer.answers else None
        words = _ANSWERS.get(option, {})
        st.selectbox(
            label,
            offer.answers,
            place,
            lambda x: words.get(x, x),
            key,
            on_change=on_change,
            placeholder="Choose",
        )


def _remembering(option: str, chosen: dict[str, Any], key: str) -> Callable[[], None]:
    def remember() -> None:
        if not was_edited(key):
            return
        value, order = st.session_state[key], list(_LABELS)
        stale = ("first", "last") if option in ("period", "dates") else ("name",) * (option in _SEVERAL)
        for later in order[order.index(option) + 1 :] if option in order[:4] else stale:
            chosen.pop(later, None)
        chosen[option] = tuple(value) if option in _SEVERAL else value

    return remember
