"""Builds a site, serves it as a plain static host would, and drives it in a browser."""

from __future__ import annotations

import gzip
import json
import mimetypes
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import quote, unquote, urlsplit

import nbformat
from playwright.sync_api import Page

from firefox import FirefoxPage
from frontend import SETTINGS, Notebook

SUBFOLDER = "/~lecturer/cs101/"


def write_notebook(path: Path, cells: list[str]) -> None:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code) for code in cells])
    notebook.metadata.kernelspec = {"name": "lectern", "display_name": "Scheme (Lectern)", "language": "scheme"}
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, path)


def build(lectern: Path, folder: Path, out: Path, *options: str) -> Path:
    """Runs `lectern site`, and then opens the application to scripts, as frontend.Server does for JupyterLab."""
    subprocess.run([lectern, "site", folder, "-o", out, *options], check=True, stdout=subprocess.DEVNULL)
    file = out / "jupyter-lite.json"
    config = json.loads(file.read_text())
    overrides = {"@jupyterlab/" + name.replace("/", ":"): values for name, values in SETTINGS.items()}
    config["jupyter-config-data"].update(exposeAppInBrowser=True, settingsOverrides=overrides)
    file.write_text(json.dumps(config))
    return out


class Host(ThreadingHTTPServer):
    """Serves a site from a subfolder, with no header but type and length. With `compress` it gzips text too."""

    def __init__(self, root: Path, compress: bool = False) -> None:
        super().__init__(("127.0.0.1", 0), Handler)
        self.root, self.compress = root, compress
        self.url = f"http://127.0.0.1:{self.server_port}{SUBFOLDER}"
        self.sent: list[tuple[str, int]] = []
        self.missing: list[str] = []

    def __enter__(self) -> Host:
        threading.Thread(target=self.serve_forever, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self.shutdown()
        self.server_close()

    def handle_error(self, *_: object) -> None:
        """A page that is closed drops its connections."""


class Handler(BaseHTTPRequestHandler):
    server: Host

    def do_GET(self) -> None:
        path = unquote(urlsplit(self.path).path)
        file = self.server.root / path.removeprefix(SUBFOLDER).lstrip("/")
        if file.is_dir():
            file /= "index.html"
        if not path.startswith(SUBFOLDER) or ".." in file.parts or not file.is_file():
            self.server.missing.append(path)
            self.send_error(404)
            return
        body = file.read_bytes()
        self.send_response(200)
        self.send_header("Content-Type", mimetypes.types_map.get(file.suffix, "application/octet-stream"))
        if self.server.compress and file.suffix in (".html", ".js", ".css", ".json", ".ipynb", ".svg"):
            body = gzip.compress(body, 5)
            self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)
        self.server.sent.append((path, len(body)))

    def log_message(self, *_: object) -> None:
        pass


PANEL = "jupyterapp.shell.currentWidget"
CELL = PANEL + ".content.activeCell"
# The last element on the screen that has a selector and holds a text. The player is in a shadow tree.
FIND = """([selector, text]) => [document, ...[...document.querySelectorAll('*')].flatMap(e => e.shadowRoot ?? [])]
    .flatMap(root => [...root.querySelectorAll(selector)])
    .findLast(element => element.getClientRects().length > 0 && element.textContent.includes(text))"""


class Tab:
    """A site in either browser. It works on the active cell of the notebook in front."""

    def __init__(self, page: Page | FirefoxPage) -> None:
        self.page, self.notebook = page, Notebook(page)

    def open(self, host: Host, path: str) -> Tab:
        self.page.goto(f"{host.url}lab/index.html?path={quote(path)}")
        return self.wait_for_notebook(path)

    def wait_for_notebook(self, path: str) -> Tab:
        self.page.wait_for_function(f"path => window.{PANEL.replace('.', '?.')}?.context?.path === path", arg=path)
        self.page.wait_for_function("!document.querySelector('#jupyterlite-loading-indicator:not(.hidden)')")
        self.notebook.wait_until_idle()
        return self

    def wait_for(self, selector: str, text: str = "") -> None:
        self.page.wait_for_function(f"what => Boolean(({FIND})(what))", arg=[selector, text])

    def click(self, selector: str, text: str = "") -> None:
        self.wait_for(selector, text)
        middle = f"""async what => {{
            const element = ({FIND})(what)
            element.scrollIntoView({{block: 'center'}})
            await new Promise(done => setTimeout(done, 200))
            const {{x, y, width, height}} = element.getBoundingClientRect()
            return [x + width / 2, y + height / 2]
        }}"""
        self.page.mouse.click(*self.page.evaluate(middle, [selector, text]))

    def add_cell(self, code: str) -> None:
        """Adds a cell at the end, and puts the cursor in it."""
        script = f"""async source => {{
            const notebook = {PANEL}.content, index = notebook.widgets.length
            notebook.model.sharedModel.insertCell(index, {{cell_type: 'code', source, metadata: {{trusted: true}}}})
            notebook.activeCellIndex = index
            await notebook.activeCell.ready
            notebook.mode = 'edit'
            notebook.activeCell.editor.focus()
        }}"""
        self.page.evaluate(script, code)

    def source(self) -> str:
        return self.page.evaluate(f"{CELL}.model.sharedModel.getSource()")

    def begin(self, command: str) -> None:
        script = """command => {
            window.finished = false
            jupyterapp.commands.execute(command).catch(() => 0).then(() => { window.finished = true })
        }"""
        self.page.evaluate(script, command)

    def start(self, code: str) -> None:
        self.add_cell(code)
        self.begin("notebook:run-cell")

    def finish(self) -> str:
        """Waits for the cell that was started, and gives the text of its outputs."""
        self.page.wait_for_function("window.finished")
        outputs = self.page.evaluate(f"{CELL}.model.outputs.toJSON()")
        texts = [o.get("text") or o.get("traceback") or o.get("data", {}).get("text/plain", "") for o in outputs]
        return "".join("".join(text) for text in texts)

    def run(self, code: str) -> str:
        self.start(code)
        return self.finish()

    def wait_for_output(self, text: str) -> None:
        self.page.wait_for_function(f"text => {CELL}.outputArea.node.textContent.includes(text)", arg=text)

    def answer(self, line: str) -> None:
        self.click(".jp-OutputArea-stdin-item:not(.jp-OutputArea-stdin-hiding) input")
        self.page.keyboard.type(line)
        self.page.keyboard.press("Enter")

    def restart(self) -> None:
        self.begin("notebook:restart-kernel")
        self.click(".jp-Dialog .jp-mod-accept")
        self.page.wait_for_function("window.finished")
        self.notebook.wait_until_idle()

    def wait_until_saved(self) -> Tab:
        self.page.wait_for_function("[...jupyterapp.shell.widgets('main')].every(tab => !tab.context?.model.dirty)")
        return self
