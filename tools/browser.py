"""Drive the course's JupyterLab in Chromium, for browser tests and benchmarks."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from ast import literal_eval
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.error import URLError
from urllib.request import ProxyHandler, Request, build_opener

import nbformat
from playwright.sync_api import Browser, Page, sync_playwright

from dsp_course.lab import HERE, address, forget_slide_mode

TIMEOUT_S = 180
NOTEBOOK = "window.jupyterapp?.shell.currentWidget"
KERNEL = f"{NOTEBOOK}.sessionContext.session?.kernel"


def installed_chromium() -> str | None:
    """The path in $CHROMIUM, else that of a Chromium on the PATH."""
    names = ["chromium", "chromium-browser", "google-chrome"]
    paths = [os.environ.get("CHROMIUM"), *map(shutil.which, names)]
    return next(filter(None, paths), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    """Headless Chromium: the installed one, else Playwright's own."""
    found = installed_chromium()
    with sync_playwright() as playwright:
        if not found and not Path(playwright.chromium.executable_path).exists():
            raise RuntimeError(
                "No Chromium found. Install it, or set CHROMIUM to the path of a "
                "Chromium or Chrome executable."
            )
        browser = playwright.chromium.launch(executable_path=found)
        try:
            yield browser
        finally:
            browser.close()


@dataclass(frozen=True)
class Lab:
    """A running ``dsp-course`` server, on its own copy of the course."""

    folder: Path
    home: Path
    url: str
    token: str

    def request(
        self, path: str, method: str = "GET", body: object = None, *, token: str = ""
    ) -> str:
        """Send JSON to the server, with its token, and return the reply's text."""
        request = Request(
            self.url + path,
            data=None if body is None else json.dumps(body).encode(),
            headers={"Authorization": f"token {token or self.token}"},
            method=method,
        )
        with build_opener(ProxyHandler({})).open(request, timeout=TIMEOUT_S) as reply:
            return str(reply.read().decode())

    def write(self, name: str, *sources: str) -> str:
        """Add a notebook with these code cells, and return its file name."""
        cells = [nbformat.v4.new_code_cell(source) for source in sources]
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        notebook = nbformat.v4.new_notebook(
            cells=cells, metadata={"kernelspec": kernel}
        )
        nbformat.write(notebook, self.folder / name)
        return name

    @contextmanager
    def open(
        self, browser: Browser, name: str, *, slides: bool = False, **options: Any
    ) -> Iterator[Page]:
        """A 1280 x 720 window on one notebook, whose kernel is shut down afterwards.

        A `name` that starts with / is an address. `options` go to `new_context`.
        """
        forget_slide_mode(self.home / "data" / "dsp-course")
        context = browser.new_context(
            viewport={"width": 1280, "height": 720}, **options
        )
        context.set_default_timeout(TIMEOUT_S * 1000)
        page = context.new_page()
        try:
            path = name if name.startswith("/") else address(name, slides=slides)
            page.goto(f"{self.url}{path}?token={self.token}")
            wait_until_open(page)
            yield page
        finally:
            context.close()
            for session in json.loads(self.request("/api/sessions")):
                self.request(f"/api/sessions/{session['id']}", "DELETE")
            workspaces = json.loads(self.request("/lab/api/workspaces"))["workspaces"]
            for workspace in workspaces["ids"]:
                self.request(f"/lab/api/workspaces/{workspace}", "DELETE")


@contextmanager
def serve(*, python: str | Path = sys.executable, plain: bool = False) -> Iterator[Lab]:
    """Run the real launcher on a temporary folder, with a temporary Jupyter home.

    `plain` runs an ordinary `jupyter lab` on an empty folder in its place.
    """
    with tempfile.TemporaryDirectory(prefix="dsp-lab-") as scratch:
        home = Path(scratch)
        (home / "config").mkdir()
        config = {"ServerApp": {"open_browser": False, "ip": "127.0.0.1", "port": 0}}
        config_file = home / "config" / "jupyter_server_config.json"
        config_file.write_text(json.dumps(config), encoding="utf-8")
        program: list[str | Path] = ["dsp_course"]
        if plain:
            program = ["jupyterlab", "--allow-root", "--expose-app-in-browser"]
            program += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
            program += [
                "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"
            ]
            program += ["--JupyterNotebookApp.expose_app_in_browser=True"]
            (home / "course").mkdir()
            extensions = home / "config" / "jupyter_server_config.d"
            extensions.mkdir()  # for a checkout that is only on the path
            shutil.copy(
                HERE / "settings" / "server.json", extensions / "dsp-course.json"
            )
        environment = os.environ | {
            "JUPYTER_CONFIG_DIR": str(home / "config"),
            "JUPYTER_DATA_DIR": str(home / "data"),
            "JUPYTER_RUNTIME_DIR": str(home / "runtime"),
            "IPYTHONDIR": str(home / "ipython"),
            "OPENBLAS_NUM_THREADS": "1",
        }
        with (home / "server.log").open("wb") as log:
            server = subprocess.Popen(
                [python, "-m", *program, home / "course"],
                cwd=home,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
        try:
            yield _wait_for(server, home)
        finally:
            server.terminate()
            try:
                server.wait(30)
            except subprocess.TimeoutExpired:
                server.kill()
                server.wait()


def _wait_for(server: subprocess.Popen[bytes], home: Path) -> Lab:
    deadline = time.monotonic() + TIMEOUT_S
    while True:
        log = (home / "server.log").read_text(encoding="utf-8", errors="replace")
        if "Control-C" in log:
            # It announces its address before it writes this file or listens.
            with suppress(ValueError, URLError):
                (info_file,) = (home / "runtime").glob("jpserver-*.json")
                info = json.loads(info_file.read_text(encoding="utf-8"))
                url = info["url"].rstrip("/")
                lab = Lab(home / "course", home, url, info["token"])
                lab.request("/api/status")
                return lab
        if server.poll() is not None or time.monotonic() > deadline:
            raise RuntimeError(f"JupyterLab did not start:\n{log}")
        time.sleep(0.1)


def wait_until_open(page: Page) -> None:
    """Wait until the notebook is loaded and its kernel has connected."""
    page.wait_for_function(
        f"""() => {NOTEBOOK}?.context?.isReady
            && {KERNEL}?.connectionStatus == "connected"
            && !document.querySelector("#jupyterlab-splash")"""
    )


def wait_until_idle(page: Page) -> None:
    """Wait until the kernel has dealt with everything sent to it so far."""
    page.evaluate(
        f"""async () => {{
            await {KERNEL}.requestExecute({{code: "", silent: true}}).done;
            await new Promise(requestAnimationFrame);
        }}"""
    )


def ask_kernel(page: Page, expression: str) -> Any:
    """Return the value, which JSON must hold, of an expression in the page's kernel."""
    reply = page.evaluate(
        f"""async value => (await {KERNEL}.requestExecute(
            {{code: "", store_history: false, user_expressions: {{value}}}}
        ).done).content.user_expressions.value""",
        f"__import__('json').dumps({expression})",
    )
    if reply["status"] != "ok":
        raise RuntimeError(f"{expression}: {reply['ename']}: {reply['evalue']}")
    return json.loads(literal_eval(reply["data"]["text/plain"]))


def command(page: Page, name: str) -> None:
    """Execute a JupyterLab command, such as ``docmanager:save``, to its end."""
    page.evaluate("async name => { await jupyterapp.commands.execute(name) }", name)


def run_all(page: Page) -> None:
    """Run every cell, and raise if one fails."""
    wait_until_idle(page)
    command(page, "notebook:run-all-cells")
    raise_cell_errors(page)


def present(page: Page, name: str) -> None:
    """Run a lecture in place of the notebook on show, and start its slides.

    This spares JupyterLab's start, which takes as long as a lecture does.
    """
    page.evaluate(
        """async path => {
            await jupyterapp.commands.execute("deck:stop");
            const earlier = jupyterapp.shell.currentWidget;
            await earlier.sessionContext.shutdown();
            const panel = await jupyterapp.commands.execute("docmanager:open", {path});
            earlier.dispose();
            await panel.revealed;
            await panel.sessionContext.ready;
        }""",
        name,
    )
    wait_until_open(page)
    run_all(page)
    page.evaluate(f"() => {{ ({NOTEBOOK}.content).activeCellIndex = 0 }}")
    command(page, "deck:start")


def raise_cell_errors(page: Page) -> None:
    """Raise if any cell of the notebook shows a traceback."""
    errors = page.evaluate(
        f"""() => {NOTEBOOK}.model.toJSON().cells
            .flatMap(cell => cell.outputs ?? [])
            .filter(output => output.output_type == "error")
            .map(output => `${{output.ename}}: ${{output.evalue}}`)"""
    )
    if errors:
        raise RuntimeError(f"A cell failed: {errors[0]}")


def wait_for_slides(page: Page) -> int:
    """Wait until a lecture opened as slides has run; return how many slides it has."""
    page.wait_for_function(
        f"""() => document.querySelector(".jp-Deck [data-dsp-slides]")
            || {NOTEBOOK}.content.widgets.some(cell => cell.model.executionCount
                && cell.model.outputs.toJSON().some(out => out.output_type == "error"))
        """,
        polling=200,
    )
    raise_cell_errors(page)
    return int(page.locator("[data-dsp-slides]").evaluate("n => n.dataset.dspSlides"))
