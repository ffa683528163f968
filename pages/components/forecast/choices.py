"""The controls with which a planner corrects how a forecast file was read."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pages.components.editor.scenario_upload import DECIMAL_MARKS
from pages.components.widgets.keys import key_showing, was_edited
from twps_core.files.choices import Question
from twps_core.files.forecast import Forecast, Offer
from twps_core.files.sheets.decoding import CODE_PAGES
from twps_core.wording import counted

# In the order in which a file is read: changing one makes those after it stale.
_LABELS = {
    "encoding": "Encoding",
    "sheet": "Sheet",
    "table": "Table",
    "layout": "Periods run",
    "period": "Periods are in",
    "product": "Products are in",
    "value": "Demand is in",
    "drop": "",
    "keep": "",
    "blanks": "A blank label",
    "decimal": "Decimal mark",
    "scale": "A figure of 1 stands for",
    "dates": "Dates are written",
    "repeats": "Repeated periods",
    "totals": "Totals and subtotals",
    "group": "Add days up into",
    "name": "Product’s name",
    "first": "From",
    "last": "To",
}
_WIDTH = 230
_SEVERAL = ("sheet", "table", "period", "product", "value")
_ABOUT_TEXT = ("decimal", "encoding")
_IN_SIGHT = ("sheet", "table", "group", "name", "first", "last")
_ANSWERS = {
    "layout": {"across": "Across the top", "down": "Down the side"},
    "dates": {"day-first": "Day first: 31/12", "month-first": "Month first: 12/31"},
    "repeats": {"add": "Add them up"},
    "totals": {"drop": "Leave them out", "keep": "Keep them as demand"},
    "blanks": {"above": "Stands for the label above", "apart": "Is kept apart"},
    "group": {"": "Keep the days", "week": "Weeks (ISO)", "month": "Months"},
    "decimal": DECIMAL_MARKS,
    "encoding": CODE_PAGES,
}


def answer_controls(forecast: Forecast, chosen: dict[str, Any], key: str) -> None:
    """The controls that answer the reader's question, or group days. Changes are written to `chosen`."""
    offers = _offers(forecast)
    if not (_questions(forecast) or _asked(forecast)):
        return
    with st.container(horizontal=True, vertical_alignment="bottom", width="content"):
        for question in _questions(forecast):
            if question.option == "drop":
                for option, label in (("drop", "Leave it out"), ("keep", "Keep it as demand")):
                    names = {option: (*chosen.get(option, ()), *question.answers)}
                    st.button(label, on_click=chosen.update, args=(names,))
        for option in _asked(forecast):
            _control(option, offers[option], chosen, key)


def other_controls(forecast: Forecast, chosen: dict[str, Any], key: str) -> None:
    """What a planner often changes, or has changed, is in sight."""
    offers = _offers(forecast)
    rest = [option for option in _LABELS if option in offers and option not in _asked(forecast)]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for option in (option for option in rest if option in _IN_SIGHT or option in chosen):
            _control(option, offers[option], chosen, key)
        if chosen:
            st.button(
                "Forget my choices", on_click=chosen.clear, type="tertiary", icon=":material/restart_alt:"
            )
    with st.expander("If something else is read wrongly"), st.container(horizontal=True):
        for option in (option for option in rest if option not in _IN_SIGHT and option not in chosen):
            _control(option, offers[option], chosen, key)


def _questions(forecast: Forecast) -> list[Question]:
    return [problem for problem in forecast.problems if isinstance(problem, Question)]


def _offers(forecast: Forecast) -> dict[str, Offer]:
    offers = {option: Offer(tuple(_ANSWERS[option])) for option in _ABOUT_TEXT} | forecast.offers
    if "group" in offers:
        offers["group"] = Offer(("", *offers["group"].answers), offers["group"].used or ("",))
    return offers


def _asked(forecast: Forecast) -> list[str]:
    options = [option for each in _questions(forecast) for option in (each.option, *each.other_options)]
    if forecast.has_days or (forecast.demand and any(forecast.offers.get("group", Offer(())).used)):
        options.append("group")
    return [option for option in dict.fromkeys(options) if option in _offers(forecast)]


def _control(option: str, offer: Offer, chosen: dict[str, Any], key: str) -> None:
    value: Any = list(offer.used) if option in _SEVERAL else next(iter(offer.used), chosen.get(option))
    if option in _SEVERAL and not value:
        value = [answer for answer in chosen.get(option, ()) if answer in offer.answers]
    key = key_showing(f"{key}_{option}_{hash(offer.answers)}", value)
    label, on_change = _LABELS[option], _remembering(option, chosen, key)
    if option == "name":
        st.text_input(label, value, key=key, on_change=on_change, width=_WIDTH)
    elif option in _SEVERAL:
        st.multiselect(
            label,
            offer.answers,
            value,
            key=key,
            on_change=on_change,
            placeholder="Choose",
            width=2 * _WIDTH - 100,
        )
    else:
        place = offer.answers.index(value) if value in offer.answers else None
        words = _ANSWERS.get(option, {})
        if option == "scale":
            words = {answer: counted(int(answer), "unit") for answer in offer.answers}
        st.selectbox(
            label,
            offer.answers,
            place,
            lambda x: words.get(x, x),
            key,
            on_change=on_change,
            placeholder="Choose",
            width=_WIDTH,
        )


def _remembering(option: str, chosen: dict[str, Any], key: str) -> Callable[[], None]:
    def remember() -> None:
        if not was_edited(key):
            return
        value, order = st.session_state[key], list(_LABELS)
        stale: tuple[str, ...] = (
            ("first", "last") if option in ("period", "dates", "group") else ("name",) * (option in _SEVERAL)
        )
        stale += ("keep",) * (option == "value")
        for later in order[order.index(option) + 1 :] if option in order[:4] else stale:
            chosen.pop(later, None)
        chosen[option] = (
            tuple(value) if option in _SEVERAL else int(value) if option == "scale" else value or None
        )

    return remember
