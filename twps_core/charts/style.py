"""Colours of middle brightness, which show on light and dark pages, each paired with a pattern."""

from collections.abc import Iterable
from typing import Any, NamedTuple

GREY = "#8a919c"
FAINT = "rgba(138, 145, 156, 0.12)"
ACCENT = "#d9534f"
# For marks and text on top of a bar, whose colour is the same in every theme.
INK = "#1f2733"
# More products than this cannot be told apart in one chart.
MOST_NAMED = 7

_COLOURS = (
    "#3f83d8", "#ee8f2d", "#27a689", "#b368c9", "#d9b524",
    "#e0638b", "#41b6d9", "#86a83a", "#b07b56", "#7b78e0",
)  # fmt: skip
# Each colour comes again darker and then lighter.
_SHADES = ((0, 0.0), (0, 0.2), (255, 0.35))
_PATTERNS = ("", "/", ".", "\\", "x", "-", "|")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "star", "triangle-down")


class Look(NamedTuple):
    colour: str
    pattern: str = ""
    symbol: str = "circle"

    @property
    def bar(self) -> dict[str, Any]:
        return {"color": self.colour, "line": {"width": 0}, "pattern": hatching(self.pattern)}

    @property
    def point(self) -> dict[str, Any]:
        return {"color": self.colour, "symbol": self.symbol, "size": 7}


COST_LOOKS = {
    "wages": Look("#5673a6"),
    "training": Look("#7fb3b0", "/"),
    "overtime": Look("#9a86bd", "x"),
    "holding": Look("#c9a45c", "."),
    "backorder": Look("#cf6a62", "\\"),
    "outsourcing": Look("#7fa35c", "-"),
}


def hatching(shape: str) -> dict[str, Any]:
    """White lines over the bar's own colour."""
    return {
        "shape": shape,
        "fillmode": "overlay",
        "fgcolor": "white",
        "fgopacity": 0.5,
        "size": 7,
        "solidity": 0.2,
    }


def nth_colour(place: int) -> str:
    """A product's colour follows its place in the demand table, so that no filter changes it."""
    lap, hue = divmod(place, len(_COLOURS))
    return _mixed(_COLOURS[hue], *_SHADES[lap % len(_SHADES)])


def paler(colour: str, share: float) -> str:
    return _mixed(colour, 255, share)


def _mixed(colour: str, towards: int, share: float) -> str:
    return "#" + bytes(round(each + (towards - each) * share) for each in bytes.fromhex(colour[1:])).hex()


def nth_look(place: int) -> Look:
    return Look(nth_colour(place), _PATTERNS[place % MOST_NAMED], _SYMBOLS[place % MOST_NAMED])


def looks(places: Iterable[int]) -> dict[int, Look]:
    """For the products or stages in one chart: each in its own colour and, up to MOST_NAMED, pattern."""
    free: list[int] = []
    found = {}
    for place in sorted(places):
        free = free or list(range(MOST_NAMED))
        mark = place if place in free else free[0]
        free.remove(mark)
        found[place] = nth_look(mark)._replace(colour=nth_colour(place))
    return found


def hollow(colour: str, pattern: str, values: Iterable[float]) -> dict[str, Any]:
    """The marker of bars that are only outlined. One of 0 gets no outline, which would show as a line."""
    return {
        "color": translucent(colour, 0.18),
        "line": {"color": colour, "width": [int(value > 0) for value in values]},
        "pattern": hatching(pattern) | {"fgcolor": colour, "fgopacity": 0.9},
    }


def translucent(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red}, {green}, {blue}, {opacity})"
