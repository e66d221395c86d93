from datetime import UTC, datetime
from pathlib import Path

import pytest

import dsp_helpers as dsp
from dsp_helpers import chooser


@pytest.fixture(autouse=True)
def fresh(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(chooser, "_remembered", {})


def upload(choice, name, content):
    file = {"name": name, "content": content, "type": "", "size": len(content)}
    choice._upload.value = ({**file, "last_modified": datetime.now(UTC)},)


def test_uploads_never_overwrite_and_stay_in_their_folder():
    choice = dsp.choose_file()
    upload(choice, "a&b.csv", b"first")
    upload(choice, "../a&b.csv", b"second")
    assert Path("uploads/a&b.csv").read_bytes() == b"first"
    assert Path(choice.path) == Path("uploads/a&b-2.csv")
    assert "a&amp;b" in choice._status.value


def test_the_choice_survives_run_all_until_the_code_changes():
    dsp.choose_file("").text.value = ' "my memo.m4a" '
    assert dsp.choose_file("").path == "my memo.m4a"
    assert dsp.choose_file("other.wav").path == "other.wav"


def test_a_failed_upload_says_what_to_do():
    Path("uploads").write_bytes(b"a file, not a folder")
    choice = dsp.choose_file()
    upload(choice, "a.csv", b"1")
    assert choice.path == ""
    assert "type its path" in choice._status.value
