"""Pictures in a real browser: in both themes, in an untrusted notebook, and exported as a page and as slides."""

from __future__ import annotations

import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import Locator, Page, expect

from frontend import Server

MARKUP = "<b id='leak'>$x$</b>"
CELLS = {
    "definitions": """
        (define (make-counter n) (lambda () (set! n (+ n 1)) n))
        (define tick (make-counter 0))
        (define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))""",
    "boxes": f'(box-diagram (list 1 (vector 2 3) "{MARKUP}"))',
    "frames": "(frames-diagram '(((x . 1)) ((y . 2))))",
    "calls": "(call-tree (fib 4))",
    "painting": "(paint (beside wave einstein))",
    "plot": f'(plot sin 0 7 "{MARKUP}")',
    "svg": """(svg "<svg width='40' height='40'><circle cx='20' cy='20' r='15'/></svg>")""",
    "environments": f'(env-diagram (tick) (define text "{MARKUP}"))',
    "stepper": f'(stepper (string-length (string-append "{MARKUP}" "!")))',
    "table": f"""(table '((1 "{MARKUP}")) '(n text))""",
    "update": """(show "before" 'status) (update-display 'status "after")""",
}
STILLS = ["boxes", "frames", "calls", "painting", "plot", "svg"]


class Outputs:
    """The outputs of CELLS, in JupyterLab or in an exported page."""

    def __init__(self, page: Page) -> None:
        self.page = page

    def __getitem__(self, name: str) -> Locator:
        return self.page.locator(".jp-CodeCell").nth(list(CELLS).index(name)).locator(".jp-OutputArea")

    def check_pictures(self) -> None:
        for name in STILLS:
            image = self[name].locator("img:visible").last
            expect(image).to_have_js_property("complete", True)
            assert image.evaluate("image => image.naturalWidth") > 0, name
            assert image.get_attribute("alt"), name
        for name in ["environments", "stepper", "table"]:
            expect(self[name]).to_contain_text("<b id='leak'>$x$")
        expect(self.page.locator("#leak, [data-jupyter-id=leak], .jp-OutputArea mjx-container")).to_have_count(0)
        expect(self["update"]).to_have_text(re.compile(r'^\s*"after"\s*$'))

    def check_stepping(self) -> None:
        diagram = Player(self["environments"])
        last = diagram.steps()
        diagram.expect_step(last)
        for button, step in [("Back", last - 1), ("Start", 1), ("Back", 1), ("Next ›", 2), ("End", last)]:
            diagram.press(button)
            diagram.expect_step(step)
        for key, step in [("Home", 1), ("ArrowRight", 2), ("ArrowRight", 3), ("ArrowLeft", 2)]:
            self.page.keyboard.press(key)
            diagram.expect_step(step)
        expect(self["environments"].locator("img:visible")).to_have_count(0)
        lines = self["stepper"].locator(".listing div[style]")
        expect(lines).to_have_count(3)
        Player(self["stepper"]).press("Start")
        expect(lines).to_have_count(1)
        diagram.expect_step(2)

    def brightness(self, name: str) -> int:
        """How light the paper of a picture is on the screen, from 0 to 255."""
        shot = self[name].locator("img:visible").screenshot()
        return self.page.evaluate(
            """async bytes => {
                const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]))
                const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d')
                context.drawImage(bitmap, 0, 0)
                return context.getImageData(12, 3, 1, 1).data[1]
            }""",
            list(shot),
        )


class Player:
    """The controls of a stepped picture."""

    def __init__(self, output: Locator) -> None:
        self.root = output.locator(".player")
        self.slider = self.root.get_by_role("slider")

    def steps(self) -> int:
        return int(self.slider.get_attribute("max") or 0)

    def press(self, button: str) -> None:
        self.root.get_by_role("button", name=button).click(force=True)

    def expect_step(self, step: int) -> None:
        expect(self.root.locator(".caption b")).to_have_text(f"Step {step} of {self.steps()}.")


@pytest.fixture(scope="module")
def executed(lectern: Path, tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A notebook with its outputs, which no Jupyter has signed."""
    path = tmp_path_factory.mktemp("pictures") / "pictures.ipynb"
    slide = {"slideshow": {"slide_type": "slide"}}
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(c, metadata=slide) for c in CELLS.values()])
    notebook.metadata.kernelspec = {"name": "lectern", "display_name": "Scheme (Lectern)", "language": "scheme"}
    nbformat.write(notebook, path)
    subprocess.run([lectern, "run", "-o", path, path], check=True, stdout=subprocess.DEVNULL)
    return path


def test_untrusted_then_run_in_both_themes(lab: Server, page: Page, executed: Path) -> None:
    with lab.open(page, executed) as notebook:
        outputs = Outputs(page)
        outputs.check_pictures()
        expect(outputs["environments"].locator("img:visible")).to_have_count(1)
        expect(outputs["environments"]).to_contain_text("trust the notebook")
        expect(page.locator(".jp-OutputArea :is(button, input):visible")).to_have_count(0)

        notebook.run_all()
        outputs.check_pictures()
        outputs.check_stepping()
        assert outputs.brightness("boxes") > 240
        try:
            notebook.set_theme("JupyterLab Dark")
            assert outputs.brightness("boxes") < 40
            assert outputs.brightness("painting") > 240, "a painting keeps its colours"
        finally:
            notebook.set_theme("JupyterLab Light")


@pytest.mark.parametrize("kind", ["html", "slides"])
def test_exported(page: Page, executed: Path, kind: str) -> None:
    command = [sys.executable, "-m", "nbconvert", "--to", kind, "--stdout", str(executed)]
    exported = executed.with_name(f"{kind}.html")
    exported.write_bytes(subprocess.run(command, check=True, capture_output=True).stdout)
    page.goto(exported.as_uri())
    outputs = Outputs(page)
    outputs.check_pictures()
    outputs.check_stepping()
    page.emulate_media(media="print")
    expect(outputs["environments"].locator("button:visible")).to_have_count(0)
    expect(outputs["environments"].locator(".figure > svg:visible")).to_have_count(1)
