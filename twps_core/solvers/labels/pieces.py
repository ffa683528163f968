"""Costs as piecewise linear functions of a whole number of units.

A function may have gaps and jumps. While it is being built it is a linked list, in which each new piece
replaces only what is dearer. Once it is finished, its pieces lie in order in one array.
"""

import math
from typing import Any

from twps_core.solvers.kernel import Records, inlined, kernel, record

# From `low` to `high` units, the cost is `base` + `slope` · units.
PIECE = record("low high base slope", "following")
# The fields that a search's totals must have. Costs within `noise` of each other are equal. `finger` is the
# link before the last piece put in, which saves a walk. Set it to END before turning to another list.
TOTAL_FLOATS, TOTAL_INTS = "noise", "links pieces finger work is_full"
END = -1

Piece = tuple[float, float, float, float]


@inlined
def least_cost(low: float, high: float, base: float, slope: float) -> float:
    return base + min(slope * low, slope * high)


@inlined
def after_supply(piece: Piece, supply: Piece, part: int) -> Piece:
    """Part 0 or 1 of the cheapest cost with the supply's units added. The cheaper units come first."""
    cheap, dear = (piece, supply) if piece[3] < supply[3] else (supply, piece)
    (cheap_low, cheap_high, cheap_base, cheap_slope), (dear_low, dear_high, dear_base, dear_slope) = (
        cheap,
        dear,
    )
    base, rise = cheap_base + dear_base, dear_slope - cheap_slope
    if part == 0:
        return dear_low + cheap_low, dear_low + cheap_high, base + rise * dear_low, cheap_slope
    return dear_low + cheap_high + 1, dear_high + cheap_high, base - rise * cheap_high, dear_slope


@inlined
def as_tuple(piece: Any) -> Piece:
    return piece.low, piece.high, piece.base, piece.slope


@inlined
def set_piece(place: Any, piece: Piece) -> None:
    place.low, place.high, place.base, place.slope = piece


@inlined
def _new_link(totals: Any, links: Records, piece: Piece, following: int) -> int:
    link = links[totals.links]
    set_piece(link, piece)
    link.following = following
    totals.links += 1
    return totals.links - 1


@kernel
def lower_to(totals: Any, links: Records, head: int, piece: Piece) -> int:
    """Lower the list that starts at `head` to this piece, wherever it is dearer. Gives the new head."""
    low, high, base, slope = piece
    before, here = END, head
    if totals.finger != END and links[totals.finger].high < low:
        before, here = totals.finger, links[totals.finger].following
    while low <= high:
        if totals.links + 2 > len(links):
            totals.is_full = 1
            break
        while here != END and links[here].high < low:
            before, here = here, links[here].following
            totals.work += 1
        totals.work += 4
        if low == piece[0]:
            totals.finger = before
        if here == END or links[here].low > low:
            last = high if here == END else min(high, links[here].low - 1)
            new = _new_link(totals, links, (low, last, base, slope), here)
            if before == END:
                head = new
            else:
                links[before].following = new
            before, low = new, last + 1
            continue
        old = links[here]
        first, last = low, min(high, old.high)
        low = last + 1
        at_first = base - old.base + (slope - old.slope) * first
        at_last = base - old.base + (slope - old.slope) * last
        if min(at_first, at_last) >= -totals.noise:
            continue
        if max(at_first, at_last) > 0:
            crossing = first + math.floor((last - first) * at_first / (at_first - at_last))
            first, last = (min(crossing + 1, last), last) if at_first > 0 else (first, crossing)
        if last < old.high:
            old.following = _new_link(totals, links, (last + 1, old.high, old.base, old.slope), old.following)
        if first > old.low:
            old.high, old.following = (
                first - 1,
                _new_link(totals, links, (first, last, base, slope), old.following),
            )
        else:
            set_piece(old, (first, last, base, slope))
    return head


@inlined
def _append(totals: Any, pieces: Records, first: int, piece: Piece) -> None:
    low, high, base, slope = piece
    if low > high:
        return
    if totals.pieces > first:
        last = pieces[totals.pieces - 1]
        if last.high + 1 == low and last.slope == slope and abs(last.base - base) <= totals.noise:
            last.high, last.base = high, min(last.base, base)
            return
    if totals.pieces == len(pieces):
        totals.is_full = 1
        return
    set_piece(pieces[totals.pieces], piece)
    totals.pieces += 1


@kernel
def finish(
    totals: Any, links: Records, head: int, pieces: Records, stock: tuple[float, float, float]
) -> None:
    """Copy a list to the end of `pieces`, and add the cost of stock: none at a point, and so much for each
    unit under it and over it.
    """
    first, (point, under, over) = totals.pieces, stock
    while head != END:
        link = links[head]
        low, high, base, slope = link.low, link.high, link.base, link.slope
        _append(totals, pieces, first, (low, min(high, point - 1), base + under * point, slope - under))
        _append(totals, pieces, first, (max(low, point), high, base - over * point, slope + over))
        head = link.following
