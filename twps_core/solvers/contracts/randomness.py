"""Random numbers inside kernels."""

from typing import Any

import numpy as np

from twps_core.solvers.kernel import inlined


def random_seed(seed: int, chain_number: int) -> Any:
    return np.random.SeedSequence([seed % 2**64, chain_number]).generate_state(1, np.uint64)[0] | 1


@inlined
def random_bits(chain: Any) -> Any:
    """32 bits from xorshift64*. Each chain has its own generator, so threads do not disturb it."""
    bits = chain.random
    bits ^= bits >> np.uint64(12)
    bits ^= bits << np.uint64(25)
    bits ^= bits >> np.uint64(27)
    chain.random = bits
    return np.int64((bits * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(32))


@inlined
def below(chain: Any, count: int) -> int:
    return (random_bits(chain) * count) >> 32


@inlined
def uniform(chain: Any) -> float:
    return (random_bits(chain) + 0.5) / 2.0**32
