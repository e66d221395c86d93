"""Put the site together: recordings, pages, data and downloads."""

import shutil
import traceback
from collections.abc import Collection
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import nbformat

from ..copying import without_solution_links
from . import downloads
from .book import Content, bind, mirror
from .files import Files
from .front import front_page, solutions_page
from .lecture import Lecture
from .prose import converted
from .recording import LIST, Recording

ROOT = Path(__file__).resolve().parents[2]
KATEX = ROOT / "node_modules" / "katex" / "dist"
FIRST = "00_start_here"  # its first explorer opens the front page


@dataclass(frozen=True)
class Options:
    """What `python -m dsp_course.site --help` describes."""

    folder: Path
    record: Collection[str]  # the names of the notebooks that may be run
    solutions: bool = True
    address: str = ""
    detail: float = 1.0


def sources(*, solutions: bool) -> dict[Path, str]:
    """Return each page's source file, and the page's name."""
    course = ROOT / "notebooks"
    notebooks = sorted(course.glob("*.ipynb"))
    if solutions:
        notebooks += sorted(course.glob("solutions/*.ipynb"))
    return {
        **{p: p.relative_to(course).with_suffix("").as_posix() for p in notebooks},
        **{p: f"docs/{p.stem}" for p in sorted(ROOT.glob("docs/*.md"))},
        ROOT / "CONTRIBUTING.md": "docs/contributing",
        ROOT / "dsp_helpers" / "data" / "CREDITS.md": "credits",
    }


def build(options: Options) -> bool:
    """Bring `site` in the options' folder up to date. Return whether all went well."""
    site, work = options.folder / "site", options.folder / "site-cache"
    shutil.rmtree(work / "images", ignore_errors=True)
    images, folders = Files(work / "images"), [work / "images"]
    names = sources(solutions=options.solutions)
    wheel, wheel_bytes = downloads.wheel(ROOT)
    offered: dict[str, Content] = {wheel: wheel_bytes}
    pages, opening, faultless = {}, "", True

    for number, (path, name) in enumerate(names.items(), 1):
        prose = partial(converted, source=path, pages=names)
        if path.suffix == ".md":
            pages[name] = prose(path.read_text(encoding="utf-8"))
            continue
        content = path.read_bytes()
        if not options.solutions:
            content = without_solution_links(content)
        notebook = nbformat.v4.reads(content.decode())
        home = work / "recordings" / name.replace("/", "-")
        recording = Recording(
            notebook, home, detail=options.detail, front=name == FIRST
        )
        if recording.wanted and path.stem in options.record:
            print(f"[{number}/{len(names)}] {name}", flush=True)
            try:
                recording.make()
            except Exception:  # the other lectures are still worth having in the cache
                traceback.print_exc()
                faultless = False
        if not recording.wanted:
            folders.append(recording.folder)
        offered[f"{name}.ipynb"] = downloads.with_set_up(
            notebook, wheel, options.address
        )
        lecture = Lecture(
            notebook,
            recording.read(),
            images,
            root="../" * name.count("/"),
            download=f"{downloads.FOLDER}/{name}.ipynb",
        )
        pages[name] = lecture.markdown(prose)
        if name == FIRST:
            opening = lecture.first_explorer()

    listed = [name for name in pages if not name.startswith("solutions/")]
    if options.solutions:
        pages["solutions/index"] = solutions_page()
        listed.append("solutions/index")
    pages["index"] = front_page(opening, f"{downloads.FOLDER}/{wheel}", listed)
    print(f"Binding {len(pages)} pages", flush=True)
    faultless &= bind(pages, KATEX, work, site)
    data = (path for folder in folders for path in folder.glob("*"))
    mirror(site / "data", {path.name: path for path in data if path.name != LIST})
    mirror(site / downloads.FOLDER, offered)
    return faultless
