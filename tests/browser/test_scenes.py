"""Every kind of artist looks on the canvas as Matplotlib draws it."""

import pytest
from gestures import SETUP, named, shown
from likeness import MOST_WRONG, canvas, wrong_pixels

from tools.browser import run_all

pytestmark = pytest.mark.xdist_group("scenes")

GALLERY = {
    "nothing": "pass",
    "lines": """
    ax.plot(t, np.where(abs(t - 2) < 0.3, np.nan, wave), "--", lw=3, label="gap")
    ax.plot([-1e9, 1e9], [-1e9, 1e9], ":"); ax.step(t[::20], wave[::20] / 2, alpha=0.5)
    ax.axline((1, 0), slope=3, c="C3", path_effects=[withStroke(linewidth=9)])""",
    "noise": """
    ax.plot(np.linspace(0, 2, 400), 3 * rng.random(400), lw=1)
    ax.plot(np.linspace(1, 4, 900), 4 * rng.random(900), alpha=0.4)""",
    "markers": """
    for i, m in enumerate("ox^s+*"):
        ax.plot(t[::30], wave[::30] + i / 3, m, ms=12, mfc="w")
    dsp.stem(ax, t[::9], wave[::9] / 3); ax.stem([3.5], [3])
    ax.errorbar(1, 1, 0.5, 0.5)""",
    "markers at the edge": """
    ax.plot([-0.05, 4.05, 2, 9], [1, 2, 4.1, 9], "o", ms=40)
    ax.plot(-0.2, 3, "s", ms=20, clip_on=False)""",
    "fills": """
    ax.fill_between(t, wave, alpha=0.4); ax.axvspan(3, 1e7, color="C1", alpha=0.3)
    ax.bar([1, 2], [3, 2], 0.3, hatch="xx", fc="w", ec="k")
    ax.add_patch(plt.Circle((3, 3), 0.6, fc="C2", ec="k", lw=3))""",
    "text": r"""
    ax.text(1, 1, "Ω $e^{j\\omega}$\ntwo lines", rotation=20, size=24, bbox={"fc": "y"})
    ax.annotate("here", (3, 3), (2, 2), arrowprops={"arrowstyle": "->"})
    ax.plot(t, wave, label="own legend"); ax.legend(loc="upper left")""",
    "collections": """
    ax.scatter(t[::9], wave[::9], 20 + 60 * t[::9], t[::9]); ax.vlines(t[::40], 0, 1)
    ax.quiver([1, 2], [3, 3], [1, -1], [1, 1]); ax.contour(t, t, hill, 4)""",
    "crowds": """
    ax.scatter(*rng.random((2, 900)), c=rng.random(900))
    ax.plot(*(1 + rng.random((2, 9000))), ".")
    dsp.trace(ax, np.linspace(2, 4, 9000), 2 + rng.random(9000))""",
    "meshes": """
    ax.pcolormesh(t[:100], t, hill[:, :100])
    ax.pcolormesh(t[100::9], t[::9], hill[::9, 100::9], shading="gouraud")""",
    "cells": """
    ax.imshow(rng.random((5, 7)), extent=(-1, 2, 1, 5), aspect="auto")
    ax.imshow(rng.random((5, 7)), extent=(5, 2.2, 3, 1), aspect="auto", origin="lower")
    """,
    "photograph": """
    ax.imshow(dsp.photograph(), extent=(0, 4, -1, 4), aspect="auto", cmap="gray")""",
    "see-through": """
    ax.imshow(np.ma.masked_less(hill, 0), extent=(0, 2, 0, 4), aspect="auto", alpha=0.7)
    ax.imshow(rng.random((4, 4, 3)), extent=(2, 4, 0, 4), aspect="auto")""",
    "clipped": """
    circle = plt.Circle((2, 2), 1, transform=ax.transData)
    ax.plot(t, wave, lw=20)[0].set_clip_path(circle)
    ax.inset_axes((0.7, 0.6, 0.25, 0.3)).plot(t, wave)""",
    "new axes": """
    ax.plot(t + 0.1, wave); ax.set(xscale="log", xlim=(0.1, 9), title="A title")""",
}
EXPLORER = """
from matplotlib.patheffects import withStroke
t = np.linspace(0, 4, 200)
wave, hill = 2 + np.sin(5 * t), np.outer(np.sin(t), np.cos(t))
{functions}
kinds = {kinds}
panel = dsp.panel(xlim=(0, 4), ylim=(0, 4), xlabel="x", colorbar="Level")
@dsp.explore(panels=panel, kind=dsp.dropdown("Kind", kinds))
def gallery(ax, kind):
    globals()[f"draw_{{kinds.index(kind)}}"](ax, np.random.default_rng(0))
""".format(
    kinds=list(GALLERY),
    functions="\n".join(
        f"def draw_{i}(ax, rng): {body}" for i, body in enumerate(GALLERY.values())
    ),
)
DARK = """
plt.style.use("dark_background")
@dsp.explore(panels=dsp.panel(xlim=(0, 99), ylim=(0, 9)), k=dsp.slider("k", 50, 60))
def dark(ax, k):
    ax.plot([k, k], [1, 3])
"""


@pytest.fixture(scope="module")
def page(browser, lab):
    name = lab.write("scenes.ipynb", SETUP, EXPLORER, DARK)
    with lab.open(browser, name, device_scale_factor=1.75) as page:
        run_all(page)
        yield page


@pytest.mark.parametrize("kind", GALLERY)
def test_artists(page, kind):
    gallery = named(page, "gallery")
    gallery.get_by_role("combobox").select_option(label=kind)
    assert shown(gallery) == [list(GALLERY).index(kind)]
    assert gallery.get_by_role("alert").all_inner_texts() == []
    assert wrong_pixels(gallery) <= MOST_WRONG
    assert (
        canvas(gallery).convert("L").getpixel((2, 2)) == 255
    )  # despite the later style


def test_a_dark_style_and_that_a_short_line_out_of_place_is_noticed(page):
    dark = named(page, "dark")
    assert wrong_pixels(dark) <= MOST_WRONG < wrong_pixels(dark, [1])
    assert canvas(dark).getpixel((2, 2)) == (0, 0, 0)
