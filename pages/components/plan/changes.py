"""What has changed since the agreed schedule, or since the plan before, and agreeing on a schedule."""

from functools import partial

import pandas as pd
import streamlit as st

from pages.components.plan.note import note
from pages.components.plan.table import show_table
from pages.components.scenarios.wording import day
from pages.components.session.workspace import Workspace
from pages.components.widgets.dialogs import dialog_button
from pages.components.widgets.errors import errors_shown_plainly
from pages.components.widgets.text import plain
from twps_core.analysis.steady import Schedule
from twps_core.plan import ChangedLine, Result, ScheduleChanges, schedule_changes
from twps_core.plan.changes import hires_in
from twps_core.wording import counted, money, signed


def changes_since(schedule: Schedule | None, result: Result) -> ScheduleChanges | None:
    return schedule_changes(result.scenario, schedule.plan, result.plan) if schedule and result.plan else None


def schedule_name(schedule: Schedule) -> str:
    return f"the schedule agreed on {day(schedule.agreed_at)}" if schedule.agreed_at else "the plan before"


def changes_in_words(changes: ScheduleChanges) -> str:
    """Such as "2 contracts added and 1 dropped"."""
    added, dropped = changes.added, changes.dropped
    if added and dropped:
        return f"{counted(added, 'contract')} added and {dropped:,} dropped"
    if added or dropped:
        return f"{counted(added or dropped, 'contract')} {'added' if added else 'dropped'}"
    return "no contract changed"


def change_mark(line: ChangedLine) -> str:
    if line.before and line.after:
        return f"{signed(line.after - line.before)} (was {line.before:,})"
    return "New" if line.after else f"Dropped (was {line.before:,})"


def changes_note(workspace: Workspace, result: Result) -> None:
    kept = workspace.kept_schedule
    changes = changes_since(kept, result)
    if kept is None or changes is None:
        return
    extra, name = kept.extra_cost(result), plain(schedule_name(kept))
    cost = "" if extra is None else _cost_in_words(extra, result.scenario.currency)
    is_unrelated = kept.plan.hires and not hires_in(result.scenario, kept.plan)
    if is_unrelated:
        is_same_time = kept.plan.periods == result.scenario.period_labels
        other = "crews" if is_same_time else f"{workspace.period_word}s"
        words = f"Planned afresh{cost}, since {name} was for other {other}."
    elif kept.agreed_at and not changes.lines and not round(extra or 0, 2):
        words = f"This is {name}."
    else:
        words = f"Against {name}: **{changes_in_words(changes)}**{cost}."
        people = kept.extra_people(result)
        if people and people != changes.added - changes.dropped:  # Renewals have come or gone.
            words += f" People to recruit: **{signed(people)}**."
    icon = "handshake" if kept.agreed_at else "compare_arrows"
    with note("changes", icon, words, colour="orange" if kept.agreed_at and changes.lines else "gray"):
        if changes.lines and not is_unrelated:
            details = partial(_details, result, kept, changes)
            dialog_button("What changed…", details, icon="difference", help="Each line that differs")
        if kept.agreed_at:
            help = "No schedule is agreed any more. Each new plan then keeps the one before it"
            st.button(
                "Withdraw",
                icon=":material/close:",
                help=help,
                on_click=errors_shown_plainly()(workspace.withdraw_agreement),
            )


def agree_button(workspace: Workspace, result: Result) -> None:
    changes = changes_since(workspace.agreed, result)
    is_agreed = changes is not None and not changes.lines
    st.button(
        "Agreed" if is_agreed else "Mark as agreed",
        key="agree",
        icon=":material/handshake:",
        help="HR has this schedule: later plans change it only where that pays, and say where",
        disabled=is_agreed or workspace.is_out_of_date,
        on_click=errors_shown_plainly()(workspace.agree),
        width="stretch",
    )


def changes_table(result: Result, changes: ScheduleChanges) -> None:
    frame = pd.DataFrame(changes.lines).assign(change=[signed(n.after - n.before) for n in changes.lines])
    show_table(result.scenario, frame, "changes", most_rows=9)


def _details(result: Result, kept: Schedule, changes: ScheduleChanges) -> None:
    st.write(plain(f"Against {schedule_name(kept)}. A contract that has moved counts as dropped and added."))
    changes_table(result, changes)


def _cost_in_words(extra: float, currency: str) -> str:
    if not round(extra, 2):
        return ", at the same cost"
    return f", at **{plain(money(abs(extra), currency))} {'more' if extra > 0 else 'less'}**"
