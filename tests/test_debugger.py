"""JupyterLab's debugger, driven as a user would. LECTERN_SCREENSHOTS names a folder for pictures of it."""

import os

import pytest
from playwright.sync_api import expect

ACCOUNT = """(define (make-account balance history)
  (define (withdraw amount)
    (let ((left (- balance amount)))
      (set! balance left)
      (set! history (cons amount history))
      balance))
  withdraw)

(define account (make-account 100 '(5 10)))"""

SPEND = """(define (spend amounts)
  (if (null? amounts)
      '()
      (cons (account (car amounts))
            (spend (cdr amounts)))))

(spend '(30 20))"""


class Debugger:
    def __init__(self, notebook):
        self.notebook, self.page = notebook, notebook.page
        self.variables = self.page.locator(".jp-DebuggerVariables-body")
        self.page.locator(".jp-DebuggerBugButton").click()
        expect(self.page.locator(".jp-DebuggerBugButton")).to_have_attribute("aria-pressed", "true")
        notebook.command("debugger:show-panel")
        expect(self.page.locator(".jp-DebuggerSidebar")).to_be_visible()

    def toggle_breakpoint(self, cell, line, total):
        text = self.notebook.cell(cell).locator(".cm-line").nth(line - 1).bounding_box()
        gutter = self.notebook.cell(cell).locator(".cm-breakpoint-gutter").first.bounding_box()
        self.page.mouse.click(gutter["x"] + gutter["width"] / 2, text["y"] + text["height"] / 2)
        expect(self.page.locator(".jp-DebuggerBreakpoint")).to_have_count(total)

    def press(self, command):
        self.page.locator(f'.jp-DebuggerSidebar [data-command="debugger:{command}"]').click()

    def expect_stop(self, line, *calls):
        expect(self.page.locator(".jp-Notebook .jp-DebuggerEditor-highlight")).to_contain_text([line])
        expect(self.page.locator(".jp-DebuggerCallstackFrame-name")).to_have_text(list(calls))

    def evaluate(self, code, result):
        self.press("evaluate")
        console = self.page.locator(".jp-DebugConsole")
        console.locator(".jp-CodeConsole-promptCell .cm-content").fill(code)
        self.page.keyboard.press("Shift+Enter")
        expect(console.locator(".jp-OutputArea-output")).to_have_text(result)

    def name(self, text):
        return self.variables.locator(".jp-DebuggerVariables-name").get_by_text(text, exact=True).last

    def value(self, name):
        return self.name(name).locator("+ .jp-DebuggerVariables-detail")

    def photograph(self, name):
        if folder := os.environ.get("LECTERN_SCREENSHOTS"):
            self.page.screenshot(path=f"{folder}/{name}.png")


@pytest.mark.parametrize("app", ["lab", "notebook"])
def test_breakpoints_steps_and_frames(lab, page, app):
    with lab.open(page, [ACCOUNT, SPEND], app) as notebook:
        notebook.start(0)
        expect(notebook.cell(0).locator(".jp-InputPrompt")).to_have_text("[1]:")
        debugger = Debugger(notebook)
        debugger.toggle_breakpoint(0, 5, total=1)
        notebook.start(1)
        debugger.expect_stop("(set! history", "(withdraw 30)", "(spend (30 20))", "top level")
        expect(page.locator(".jp-DebuggerBreakpoint-source")).to_contain_text("Cell [1]")
        expect(debugger.value("left")).to_have_text("70")
        debugger.name("enclosing frame").click()
        expect(debugger.value("amount")).to_have_text("30")
        debugger.name("enclosing frame").click()
        expect(debugger.value("history")).to_have_text("(5 10)")
        debugger.photograph(f"debugger-{app}")

        debugger.press("next")
        debugger.expect_stop("balance))", "(withdraw 30)", "(spend (30 20))", "top level")
        debugger.press("stepOut")
        debugger.expect_stop("(cons (account", "(spend (30 20))", "top level")
        expect(debugger.value("(withdraw 30) returned")).to_have_text("70")
        if app == "lab":
            debugger.evaluate("(reverse amounts)", "(20 30)")
            expect(debugger.value("amounts")).to_have_text("(30 20)")
            debugger.photograph("debugger-return")
        debugger.press("next")
        debugger.expect_stop("(spend (cdr amounts))", "(spend (30 20))", "top level")
        debugger.press("stepIn")
        debugger.expect_stop("(if (null? amounts)", "(spend (20))", "(spend (30 20))", "top level")
        debugger.press("continue")
        debugger.expect_stop("(set! history", "(withdraw 20)", "(spend (20))", "(spend (30 20))", "top level")
        page.locator(".jp-DebuggerCallstackFrame-name").nth(2).click()
        expect(debugger.value("amounts")).to_have_text("(30 20)")
        debugger.press("continue")
        expect(notebook.output(1)).to_have_text("(70 50)")
        expect(debugger.value("spend")).to_have_text("#<procedure:spend>")


def test_pause_and_stop_on_error(lab, page):
    cells = ['(define (spin) (spin))\n(display "going")\n(spin)', "(define (third l)\n  (caddr l))\n(third '(a b))"]
    with lab.open(page, cells) as notebook:
        debugger = Debugger(notebook)
        notebook.start(0)
        expect(notebook.output(0)).to_contain_text("going")
        debugger.press("continue")  # The same button pauses.
        debugger.expect_stop("(define (spin)", "(spin)", "top level")
        notebook.command("notebook:interrupt-kernel")
        expect(notebook.output(0)).to_contain_text("interrupted")

        page.locator(".jp-PauseOnExceptions").click()
        page.locator(".lm-Menu-itemLabel", has_text="uncaught").click()
        notebook.start(1)
        debugger.expect_stop("(caddr l)", "(third (a b))", "top level")
        expect(debugger.value("the error")).to_contain_text("caddr")
        debugger.name("l").hover()
        page.locator(".jp-DebuggerVariables-renderVariable").click()
        expect(page.locator(".jp-VariableRendererPanel img")).to_be_visible()
        debugger.photograph("debugger-error")
        debugger.press("continue")
        expect(notebook.output(1)).to_contain_text("caddr")
