"""The rule that chooses an explorer's stored settings."""

import math

from hypothesis import given, settings
from hypothesis import strategies as st

from dsp_course.site import grid


@st.composite
def spaces(draw):
    sizes = draw(st.lists(st.integers(1, 200), min_size=1, max_size=4))
    menus = [c for c, size in enumerate(sizes) if size < 5]
    setting = st.tuples(*(st.integers(0, size - 1) for size in sizes))
    anchors = draw(st.lists(setting, min_size=1, max_size=4))
    return grid.Space(sizes, menus, anchors, [[0, 1]] if len(sizes) > 1 else [])


@settings(max_examples=60, derandomize=True, deadline=None)
@given(spaces(), st.integers(1, 1000))
def test_anchors_ends_and_options_stay_and_sounds_have_pictures(space, budget):
    pictures = space.thinned(space.whole(), budget)
    sounds = space.thinned(pictures, budget // 4)
    assert set(space.anchors) <= grid.settings(sounds) <= grid.settings(pictures)
    for c, stops in enumerate(sounds[0]):
        assert list(stops) == sorted(set(stops))
        assert (stops[0], stops[-1]) == (0, space.sizes[c] - 1)
        assert c not in space.menus or len(stops) == space.sizes[c]
    count = len(grid.settings(pictures))
    if math.prod(space.sizes) <= budget:
        assert count == math.prod(space.sizes)
    elif budget >= 600:
        assert count <= budget


def test_billions_of_settings_keep_fine_steps_through_the_start():
    space = grid.Space([41] * 6, [], [(7,) * 6])
    stored = grid.settings(space.thinned(space.whole(), 500))
    assert len(stored) <= 500
    assert {(i, 7, 7, 7, 7, 7) for i in range(41)} <= stored
