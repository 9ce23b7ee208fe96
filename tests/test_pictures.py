"""Pictures in a real browser: in both themes, in an untrusted notebook, and exported as a page and as slides."""

from __future__ import annotations

import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import Browser, Locator, Page, expect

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
    "tree": f"""(tree-diagram '(f (g "{MARKUP}") 1))""",
    "memory": "(memory-diagram (vector 'a 'b) 1 '(0))",
    "update": """(show "before" 'status) (update-display 'status "after")""",
}
ACCOUNT = """
    (define (make-account balance)
      (define (withdraw amount) (if (>= balance amount) (begin (set! balance (- balance amount)) balance) "Too little"))
      (define (deposit amount) (set! balance (+ balance amount)) balance)
      (define (dispatch m) (cond ((eq? m 'withdraw) withdraw) ((eq? m 'deposit) deposit) (else (error "What?" m))))
      dispatch)
    (env-diagram (define acc (make-account 50)) ((acc 'deposit) 40) ((acc 'withdraw) 60))"""
EVALUATOR = """
    (define (lookup name env) (cond ((assq name (car env)) => cdr) (else (lookup name (cdr env)))))
    (define (my-eval exp env)
      (cond ((symbol? exp) (lookup exp env))
            ((not (pair? exp)) exp)
            ((eq? (car exp) 'if) (my-eval (if (my-eval (cadr exp) env) (caddr exp) (cadddr exp)) env))
            ((eq? (car exp) 'lambda) (list 'procedure (cadr exp) (cddr exp) env))
            (else (my-apply (my-eval (car exp) env) (map (lambda (e) (my-eval e env)) (cdr exp))))))
    (define (my-apply f args)
      (if (procedure? f) (apply f args) (my-eval (car (caddr f)) (cons (map cons (cadr f) args) (cadddr f)))))
    (define program
      '((lambda (fib) (fib fib 10)) (lambda (fib n) (if (< n 2) n (+ (fib fib (- n 1)) (fib fib (- n 2)))))))
    (picture-open-at (watch-evaluator (my-eval program (list (map cons '(+ - <) (list + - <))))) 1000)"""
STILLS = ["boxes", "frames", "calls", "painting", "plot", "svg", "tree", "memory"]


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
        shot = self[name].locator("img:visible, .player").screenshot()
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

    def step(self) -> int:
        return int(self.slider.input_value())

    def faults(self, steps: range) -> list[str]:
        """Says at which of the steps the controls or a mark are out of sight, or text is too small."""
        self.root.evaluate("player => player.scrollIntoView()")
        return self.root.evaluate(
            """(player, steps) => steps.flatMap(step => {
                const slider = player.querySelector('input')
                slider.value = step
                slider.dispatchEvent(new Event('input'))
                const marks = [...player.querySelectorAll('.pane')].map(pane => pane.querySelector('.focus'))
                const hidden = [slider, ...marks.filter(Boolean)].filter(element => {
                    const box = element.getClientRects()[0]
                    const seen = player.getRootNode().elementFromPoint(box.left + 4, box.top + box.height / 2)
                    return !(element.closest('.pane') ?? element).contains(seen)
                })
                const small = [...player.querySelectorAll('text')].filter(
                    text => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a < 10.99)
                return [...hidden, ...small].map(element => `step ${step}: ${element.outerHTML}`)
            })""",
            list(steps),
        )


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
            assert outputs.brightness("environments") < 40
            assert outputs.brightness("painting") > 240, "a painting keeps its colours"
        finally:
            notebook.set_theme("JupyterLab Light")


@pytest.mark.parametrize("app", ["lab", "notebook"])
def test_long_pictures_in_a_small_window(lab: Server, page: Page, app: str) -> None:
    page.set_viewport_size({"width": 1280, "height": 800})
    with lab.open(page, [ACCOUNT, EVALUATOR], app) as notebook:
        notebook.run_all()
        account, evaluator = Player(notebook.output(0)), Player(notebook.output(1))
        assert account.faults(range(1, account.steps() + 1)) == []
        # Step 8 calls dispatch, 9 is its return, 10 calls deposit, 11 assigns and 12 returns.
        account.slider.fill("8")
        account.root.locator(".caption").click()
        for key, step in [("ArrowDown", 9), ("Shift+ArrowRight", 10), ("ArrowRight", 11), ("ArrowUp", 12)]:
            page.keyboard.press(key)
            account.expect_step(step)
        expect(notebook.cell(0)).to_have_class(re.compile("jp-mod-active"))

        evaluator.expect_step(1000)
        steps = evaluator.steps()
        assert steps > 2000
        assert evaluator.faults(range(1, steps, 53)) == []
        box = evaluator.slider.bounding_box()
        assert box
        page.mouse.move(box["x"] + 2, box["y"] + box["height"] / 2)
        page.mouse.down()
        evaluator.expect_step(1)
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=4)
        assert 0.45 < evaluator.step() / steps < 0.55, "the picture follows the slider before it is let go"
        evaluator.expect_step(evaluator.step())
        page.mouse.up()


def export(notebook: Path, kind: str) -> str:
    """Converts a notebook, and gives the address of the page."""
    command = [sys.executable, "-m", "nbconvert", "--to", kind, "--stdout", str(notebook)]
    exported = notebook.with_name(f"{kind}.html")
    exported.write_bytes(subprocess.run(command, check=True, capture_output=True).stdout)
    return exported.as_uri()


@pytest.mark.parametrize("kind", ["html", "slides"])
def test_exported(page: Page, executed: Path, kind: str) -> None:
    page.goto(export(executed, kind))
    outputs = Outputs(page)
    outputs.check_pictures()
    outputs.check_stepping()

    # This stands in for a slide deck, which listens on the document and takes all keys but those typed into a field.
    # If the browser got them too, it would scroll the page smoothly, and the next click could miss its button.
    page.evaluate("""() => {
        window.keys = []
        document.addEventListener('keydown', event => {
            if (event.composedPath()[0] instanceof HTMLInputElement) return
            if (!event.defaultPrevented) keys.push(event.key)
            event.preventDefault()
        })
    }""")
    diagram = Player(outputs["environments"])
    for use in [lambda: diagram.press("Back"), diagram.slider.click]:
        use()
        step = diagram.step()
        for key in ["Space", "PageDown", "PageUp"]:
            page.keyboard.press(key)
        diagram.expect_step(step)
    assert page.evaluate("keys.splice(0)") == [" ", "PageDown", "PageUp"] * 2
    if kind == "slides":
        diagram.press("Back")
        for key in ["ArrowLeft", "Escape", "ArrowRight"]:
            page.keyboard.press(key)
        assert page.evaluate("keys") == ["ArrowRight"]

    page.emulate_media(media="print")
    expect(outputs["environments"].locator("button:visible")).to_have_count(0)
    expect(outputs["environments"].locator(".figure > svg:visible")).to_have_count(1)


def test_a_still_shows_without_scripts(browser: Browser, executed: Path) -> None:
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(export(executed, "html"))
        outputs = Outputs(page)
        expect(outputs["environments"].locator("img:visible")).to_have_count(1)
        expect(outputs["stepper"].get_by_text("primitive string-length")).to_be_visible()
