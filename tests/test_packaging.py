"""pyproject.toml, constraints.txt and environment.yml describe the same packages."""

import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[1]
CONDA_TO_PIP = {"matplotlib-base": "matplotlib", "pysoundfile": "soundfile"}


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def ranges(lines):
    requirements = map(Requirement, lines)
    return {canonicalize_name(r.name): r.specifier for r in requirements}


PROJECT = tomllib.loads(read("pyproject.toml"))["project"]
PINS = [line for line in read("constraints.txt").splitlines() if line[:1] not in "#"]


def test_conda_gets_the_same_packages_and_ranges():
    *conda, pip = yaml.safe_load(read("environment.yml"))["dependencies"]
    python = "python" + PROJECT["requires-python"]
    translated = {CONDA_TO_PIP.get(k, k): v for k, v in ranges(conda).items()}
    assert translated == ranges([*PROJECT["dependencies"], python, "pip"])
    assert pip == {"pip": ["--editable .[dev]"]}


def test_constraints_are_exact_pins_with_no_addresses():
    for pin in map(Requirement, PINS):
        assert pin.url is None
        assert [clause.operator for clause in pin.specifier] == ["=="]


@pytest.mark.parametrize(
    "wanted", sum(PROJECT["optional-dependencies"].values(), PROJECT["dependencies"])
)
def test_every_dependency_is_pinned_inside_its_range(wanted):
    ((name, allowed),) = ranges([wanted]).items()
    (pin,) = ranges(PINS)[name]
    assert pin.version in allowed
