"""Decorators that compile with Numba, and the records that kernels work on."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])
Records = np.ndarray[Any, Any]

# Kernels allocate nothing, so they can do without reference counting, which would halve their speed.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def record(floats: str = "", ints: str = "", **others: str) -> np.dtype[Any]:
    fields = [(name, "f8") for name in floats.split()] + [(name, "i8") for name in ints.split()]
    return np.dtype([*fields, *others.items()], align=True)


def kernel(function: Function) -> Function:
    """A function that only other kernels call."""
    return cast(Function, numba.njit(function, no_cpython_wrapper=True, **_OPTIONS))


def inlined(function: Function) -> Function:
    """A small kernel on the hot path, where a call would cost more than its work."""
    return cast(Function, numba.njit(function, no_cpython_wrapper=True, forceinline=True, **_OPTIONS))


def summing(function: Function) -> Function:
    """A kernel that may add up in any order, which lets it run on vectors."""
    return cast(Function, numba.njit(function, no_cpython_wrapper=True, fastmath={"reassoc"}, **_OPTIONS))


def entry_point(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk, along with the kernels that it calls."""
    # Numba watches only the function's own file, so its cache is named after every kernel that it
    # could call: those beside it, and those on contracts.
    folders = (Path(function.__code__.co_filename).parent, Path(__file__).with_name("contracts"))
    paths = [Path(__file__), *(path for folder in folders for path in sorted(folder.glob("*.py")))]
    sources = [path.read_bytes() for path in paths]
    compiled_sources = b"".join(source for source in sources if b"solvers.kernel import" in source)
    function.__qualname__ += "_" + hashlib.sha256(compiled_sources).hexdigest()[:8]
    try:
        compiled = numba.njit(function, cache=True, **_OPTIONS)
    except RuntimeError:  # No folder can be written to: compile on every start.
        compiled = numba.njit(function, **_OPTIONS)
    return cast(Function, compiled)
