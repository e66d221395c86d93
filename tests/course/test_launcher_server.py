"""The JupyterLab server that dsp-course starts, seen over HTTP with no browser."""

import json
import re
from urllib.error import HTTPError

import nbformat
import pytest

from dsp_helpers.stills import MARK, WIDGET_VIEW
from tools.browser import serve


@pytest.fixture(scope="module")
def lab():
    with serve() as lab:
        yield lab


def test_the_token_is_required(lab):
    assert len(lab.token) >= 32
    with pytest.raises(HTTPError, match="403") as refusal:
        lab.request("/api/contents", token="wrong")
    refusal.value.close()


def test_it_opens_at_the_first_lecture_with_no_news(lab):
    page = lab.request(f"/?token={lab.token}")
    config = re.search(r'id="jupyter-config-data"[^>]*>(.*?)</script>', page)[1]
    assert json.loads(config)["treePath"] == "00_start_here.ipynb"
    assert json.loads(lab.request("/lab/api/news")) == {"news": []}
    assert json.loads(lab.request("/lab/api/update")) == {"notification": None}

    path = "/lab/api/settings/@jupyterlab/apputils-extension:notification"
    settings = json.loads(lab.request(path))["schema"]["properties"]
    assert settings["fetchNews"]["default"] == "false"


def test_preferences_stay_out_of_the_users_own_settings(lab):
    path = "/lab/api/settings/@jupyterlab/apputils-extension:themes"
    lab.request(path, "PUT", {"raw": '{"theme": "JupyterLab Dark"}'})
    assert "JupyterLab Dark" in json.loads(lab.request(path))["raw"]
    own = [path.name for path in (lab.home / "config").rglob("*") if path.is_file()]
    assert set(own) <= {"jupyter_server_config.json", "migrated"}


def test_saving_keeps_our_stills_and_other_peoples_widgets(lab):
    data = {"text/plain": "still", WIDGET_VIEW: {"model_id": "a"}}
    outputs = [
        nbformat.v4.new_output("display_data", data, metadata=metadata)
        for metadata in ({MARK: {}}, {})
    ]
    cells = [nbformat.v4.new_code_cell(outputs=outputs)]
    model = {"type": "notebook", "content": nbformat.v4.new_notebook(cells=cells)}
    lab.request("/api/contents/mine.ipynb", "PUT", model)
    ours, theirs = nbformat.read(lab.folder / "mine.ipynb", 4).cells[0].outputs
    assert ours.data == {"text/plain": "still"}
    assert theirs.data == data


def test_other_files_save_unchanged(lab):
    model = {"type": "file", "format": "text", "content": "1,2"}
    lab.request("/api/contents/mine.csv", "PUT", model)
    assert (lab.folder / "mine.csv").read_bytes() == b"1,2"


@pytest.mark.parametrize("edit", ["", "# mine"])
def test_a_lecture_is_rewritten_only_if_it_was_edited(lab, edit):
    path = lab.folder / "02_dft.ipynb"
    before = path.read_bytes()
    model = json.loads(lab.request(f"/api/contents/{path.name}"))
    notebook = model["content"]
    notebook["metadata"]["language_info"]["version"] = "3.11.7"
    notebook["metadata"]["kernelspec"]["display_name"] = "Python 3 (ipykernel)"
    notebook["cells"][0]["source"] += edit
    lab.request(f"/api/contents/{path.name}", "PUT", model)
    assert (path.read_bytes() == before) == (not edit)
    assert nbformat.read(path, 4).cells[0].source == notebook["cells"][0]["source"]
