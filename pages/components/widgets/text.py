"""Names and amounts as they are shown on a page."""

import re
from collections.abc import Sequence

from twps_core.wording import shortened

_PUNCTUATION = re.compile(r"([!-/:-@\[-`{-~])")
# Streamlit makes links, emoji, icons and arrows out of text even after its escapes are taken off.
_ACTIVE = re.compile(r"(?<=:)(?=\S)|(?<=@)|(?<=www)(?=\.)|(?<=[-<>~])(?=[->=])", re.IGNORECASE)
_WORD_JOINER = "\u2060"


def plain(text: object) -> str:
    """Markdown that shows `text` exactly as it is. Labels, help and messages are all Markdown."""
    one_line = " ".join(str(text).splitlines()).strip()
    return _PUNCTUATION.sub(r"\\\1", _ACTIVE.sub(_WORD_JOINER, one_line))


def bullets(lines: Sequence[str], most: int = 12) -> str:
    """Markdown for a list of plain sentences."""
    shown = shortened(lines, most, plain)
    return shown[0] if len(shown) == 1 else "\n".join(f"- {line}" for line in shown)


def unit(declared: str, currency: str, period: str = "period") -> str:
    """A declared unit or label, in the scenario's own currency and word for a period."""
    text = declared.replace("period", period).replace("Period", period.capitalize())
    if currency:
        return text.replace("{currency}", currency)
    return text.replace(" ({currency})", "").replace("{currency}/", "per ").replace("{currency} ", "")
