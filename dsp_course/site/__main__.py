"""Build the course's website from a clone. `make site` runs this."""

import argparse
import re
import sys
import time
from pathlib import Path

from .build import KATEX, ROOT, Options, build


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m dsp_course.site", description=__doc__)
    add = parser.add_argument
    add("lectures", nargs="*", help="run only these, such as 08 or 11b")
    add("--no-solutions", action="store_true", help="leave the solutions out")
    add("--address", default="", help="where the site will be, for Colab's set-up cell")
    add("--detail", type=float, default=1.0, help="scales each explorer's budget")
    add("--folder", type=Path, default=ROOT / "build", help="gets site and site-cache")
    given = parser.parse_args(arguments)

    stems = [path.stem for path in (ROOT / "notebooks").glob("*.ipynb")]
    record = set() if given.lectures else set(stems)
    for number in given.lectures:
        found = [s for s in stems if number in (s, *_spellings(s.partition("_")[0]))]
        if not found:
            parser.error(f"There is no lecture {number!r}: give a number such as 08.")
        record.update(found)
    if given.address and not re.fullmatch(r"https?://[^\s?#]+", given.address):
        parser.error("The address must start with https:// and name the site's folder.")
    if not 0 < given.detail <= 100:
        parser.error("The detail must be above 0 and at most 100; 1 is the usual.")
    if not KATEX.is_dir():
        parser.error(f"KaTeX is not installed: run `npm ci` in {ROOT}.")

    began, folder = time.perf_counter(), given.folder.resolve()
    solutions = not given.no_solutions
    faultless = build(Options(folder, record, solutions, given.address, given.detail))
    sizes = [p.stat().st_size for p in (folder / "site").rglob("*") if p.is_file()]
    wall, processor = time.perf_counter() - began, time.process_time()
    print(
        f"{folder / 'site'}: {sum(sizes) / 1e6:.0f} MB in {len(sizes):,} files, after "
        f"{wall:.0f} s ({processor:.0f} s of processor time)"
    )
    if not faultless:
        sys.exit("The site has faults: see the messages above.")


def _spellings(number: str) -> tuple[str, str]:
    return number, number.removeprefix("0")


if __name__ == "__main__":
    main()
