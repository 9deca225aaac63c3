"""Which of the simulator's episodes a NumPy generator stands at."""

import numpy as np

# No run draws 2**40 numbers.
_BITS = 40


def next_episode(rng: np.random.Generator) -> tuple[int, int]:
    """A seed and an episode's number, which depend on the generator alone. It moves on.

    `default_rng(s)` gives the episodes of seed s in their order, as `evaluate` plays them.
    """
    bits = rng.bit_generator
    seed = getattr(bits.seed_seq, "entropy", None)
    if isinstance(bits, np.random.PCG64) and isinstance(seed, int):
        number = _draws(np.random.PCG64(seed), bits)
        if number is not None:
            bits.advance(1)
            return seed % 2**63, number
    return 0, int(rng.integers(2**63))


def _draws(start: np.random.PCG64, end: np.random.PCG64) -> int | None:
    """How many lie between the two. Taking 2**k flips bit k of the state, and no lower one."""
    goal, count = end.state["state"], 0
    for k in range(_BITS):
        now = start.state["state"]
        if now == goal:
            return count
        if (now["state"] ^ goal["state"]) >> k & 1:
            start.advance(2**k)
            count += 2**k
    return None
