"""Drives the Firefox on PATH over WebDriver BiDi, with the few methods of Playwright's Page that the tests need.

Playwright itself needs a Firefox of its own making, or one newer than Debian's.
"""

from __future__ import annotations

import base64
import json
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import websocket

from frontend import wait_for

KEYS = {
    "Tab": "\ue004",
    "Enter": "\ue007",
    "Shift": "\ue008",
    "Control": "\ue009",
    "Escape": "\ue00c",
    "End": "\ue010",
    "Home": "\ue011",
    "ArrowLeft": "\ue012",
    "ArrowRight": "\ue014",
}

# Firefox turns its own background requests off under remote control. This leaves it no name to look up either.
PREFERENCES = {"network.dns.disabled": True, "browser.download.folderList": 2}


@contextmanager
def firefox_page(program: str, folder: Path) -> Iterator[FirefoxPage]:
    """A tab in a new profile. Downloads go to `folder`/downloads."""
    preferences = {**PREFERENCES, "browser.download.dir": str(folder / "downloads")}
    lines = [f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in preferences.items()]
    (folder / "user.js").write_text("".join(lines))
    command = [program, "--headless", "--no-remote", "--profile", folder, "--remote-debugging-port", "0", "about:blank"]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        file = folder / "WebDriverBiDiServer.json"
        server = json.loads(wait_for(lambda: file.exists() and file.read_text(), "Firefox to start"))
        address = f"ws://127.0.0.1:{server['ws_port']}/session"
        yield FirefoxPage(websocket.create_connection(address, timeout=180, suppress_origin=True))
    finally:
        process.terminate()
        process.wait(60)


class FirefoxPage:
    def __init__(self, socket: websocket.WebSocket) -> None:
        self.socket, self.calls = socket, 0
        self.keyboard = self.mouse = self
        self.call("session.new", capabilities={})
        self.context = self.call("browsingContext.create", type="tab")["context"]
        self.call("browsingContext.setViewport", context=self.context, viewport={"width": 1400, "height": 1000})

    def call(self, method: str, **params: Any) -> Any:
        self.calls += 1
        self.socket.send(json.dumps({"id": self.calls, "method": method, "params": params}))
        while (answer := json.loads(self.socket.recv())).get("id") != self.calls:
            pass
        if answer["type"] == "error":
            raise RuntimeError(f"{method}: {answer['message']}")
        return answer["result"]

    def goto(self, url: str) -> None:
        self.call("browsingContext.navigate", context=self.context, url=url, wait="interactive")

    def reload(self) -> None:
        self.call("browsingContext.reload", context=self.context, wait="interactive")

    def evaluate(self, script: str, arg: Any = None) -> Any:
        """Gives the value of an expression, or the result of calling it with `arg` if it is a function."""
        value = f"Promise.resolve(({script})).then(x => typeof x === 'function' ? x({json.dumps(arg)}) : x)"
        expression = value + ".then(x => JSON.stringify(x ?? null))"
        answer = self.call(
            "script.evaluate", expression=expression, target={"context": self.context}, awaitPromise=True
        )
        if answer["type"] == "exception":
            raise RuntimeError(answer["exceptionDetails"]["text"])
        return json.loads(answer["result"]["value"])

    def wait_for_function(self, script: str, arg: Any = None) -> None:
        def holds() -> bool:
            try:
                return self.evaluate(script, arg)
            except RuntimeError:  # The page may be on its way to another.
                return False

        wait_for(holds, script)

    def screenshot(self, path: Path) -> None:
        Path(path).write_bytes(
            base64.b64decode(self.call("browsingContext.captureScreenshot", context=self.context)["data"])
        )

    def act(self, device: str, actions: list[dict[str, Any]]) -> None:
        sources = [{"type": device, "id": device, "actions": actions}]
        self.call("input.performActions", context=self.context, actions=sources)

    def click(self, x: float, y: float) -> None:
        press = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        self.act("pointer", [{"type": "pointerMove", "x": round(x), "y": round(y)}, *press])

    def press(self, chord: str) -> None:
        keys = [KEYS.get(key, key) for key in chord.split("+")]
        downs = [{"type": "keyDown", "value": key} for key in keys]
        self.act("key", downs + [{"type": "keyUp", "value": key} for key in reversed(keys)])

    def type(self, text: str) -> None:
        self.act("key", [{"type": kind, "value": key} for key in text for kind in ("keyDown", "keyUp")])
