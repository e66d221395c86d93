import pytest

from dsp_course import command


@pytest.fixture(scope="session")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("homework") / "señales 2"
    assert command.main(["--homework", str(folder)]) == 0
    return folder
