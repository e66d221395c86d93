"""Choose which of an explorer's settings to store, when they cannot all be.

A block gives each control a list of stops, and holds every combination of them. One
block spans all the controls. The others pass through an anchor (the start or a named
setting) and free only what one gesture moves, so they can afford finer steps.
"""

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

Setting = tuple[int, ...]
Block = tuple[tuple[int, ...], ...]

_THROUGH_ANCHORS = 0.6  # their share of a budget


@dataclass(frozen=True)
class Space:
    """An explorer's settings. Controls are numbered in order; the start is anchor 0."""

    sizes: Sequence[int]
    menus: Sequence[int]  # the controls that keep all their options
    anchors: Sequence[Setting]
    handles: Sequence[Sequence[int]] = ()  # the controls that each one moves

    def whole(self) -> list[Block]:
        """Return the blocks with every step. The first is the one that spans all."""
        everything = tuple(tuple(range(size)) for size in self.sizes)
        gestures = [*([c] for c in range(len(self.sizes))), *self.handles]
        through = (
            tuple(everything[c] if c in moved else (at,) for c, at in enumerate(anchor))
            for anchor in self.anchors
            for moved in gestures
        )
        return list(dict.fromkeys([everything, *through]))

    def thinned(self, blocks: list[Block], budget: int) -> list[Block]:
        """Drop stops from `blocks` until they hold at most `budget` settings.

        Anchors, sliders' ends and menus' options stay, even if that takes more.
        """
        spanning, *others = blocks
        if _size(spanning) <= budget and len(settings(blocks)) <= budget:
            return blocks
        for most in (400, 200, 100, 70, 50, 40, 32, 25, 20, 16, 13, 10, 8, 6, 5, 4, 3):
            through = [self._spread(b, most * self._weight(b)) for b in others]
            if (spent := len(settings(through))) <= _THROUGH_ANCHORS * budget:
                break
        return [self._spread(spanning, budget - spent), *through]

    def _weight(self, block: Block) -> int:
        """A plane needs more settings than a line, and the start is visited most."""
        plane = sum(len(stops) > 1 for stops in block) > 1
        return (4 if plane else 1) * (2 if _holds(block, self.anchors[0]) else 1)

    def _spread(self, block: Block, most: int) -> Block:
        """Share out `most` settings among the controls; a dragged one gets double."""
        inside = [anchor for anchor in self.anchors if _holds(block, anchor)]
        free = [c for c, stops in enumerate(block) if len(stops) > 1]
        # A line holds its anchors. Other blocks hold as many as they can afford.
        for anchors, limit in ((inside, most // 2), (inside[:1], most), ([], most)):
            pins = self._pins(block, anchors)
            if len(free) <= 1 or math.prod(map(len, pins)) <= limit:
                break
        counts = [len(pinned) for pinned in pins]
        dragged = set(itertools.chain(*self.handles))
        while room := [
            c
            for c in free
            if counts[c] < len(block[c])
            and math.prod(counts) // counts[c] * (counts[c] + 1) <= most
        ]:
            counts[min(room, key=lambda c: counts[c] / (1 + (c in dragged)))] += 1
        return tuple(map(_evenly, block, pins, counts))

    def _pins(self, block: Block, anchors: list[Setting]) -> list[set[int]]:
        """For each control, the stops that must stay."""
        return [
            set(stops)
            if c in self.menus
            else {stops[0], stops[-1], *(anchor[c] for anchor in anchors)}
            for c, stops in enumerate(block)
        ]


def settings(blocks: Iterable[Block]) -> set[Setting]:
    """Return every setting in these blocks."""
    return {setting for block in blocks for setting in itertools.product(*block)}


def _size(block: Block) -> int:
    return math.prod(map(len, block))


def _holds(block: Block, setting: Setting) -> bool:
    return all(at in stops for at, stops in zip(setting, block, strict=True))


def _evenly(stops: Sequence[int], pinned: set[int], count: int) -> tuple[int, ...]:
    """Return `count` of `stops`: the pinned ones, and others in the gaps they leave."""
    marks = sorted(map(stops.index, pinned))
    parts = dict.fromkeys(itertools.pairwise(marks), 1)
    for _ in range(count - len(marks)):
        parts[max(parts, key=lambda gap: (gap[1] - gap[0]) / parts[gap])] += 1
    between = (a + i * (b - a) // n for (a, b), n in parts.items() for i in range(n))
    return tuple(stops[i] for i in [*between, marks[-1]])
