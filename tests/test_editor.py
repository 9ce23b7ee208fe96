"""Typing Scheme in a real browser: the editor extension, completion and the input box."""

import re

import pytest
from playwright.sync_api import expect

from conftest import ROOT
from test_lab import DRIVER_LOOP, answer

pytestmark = pytest.mark.site

CASES = (ROOT / "web/editor/testdata/indentation.scm").read_text(encoding="utf-8").strip().split("\n\n")
CELL = "jupyterapp.shell.currentWidget.content.widgets[{}]"


def text(notebook, index):
    return notebook.page.evaluate(CELL.format(index) + ".model.sharedModel.getSource()")


def retype(notebook, index, code):
    """Replaces a cell's text as if by pasting, and leaves the cursor at its end."""
    notebook.cell(index).locator(".cm-content").focus()
    notebook.page.keyboard.press("Control+a")
    notebook.page.keyboard.insert_text(code)


def underlined(notebook, index):
    return notebook.cell(index).locator(".lectern-error")


def wait_for_scheme(notebook):
    expect(notebook.cell(0).locator(".cm-content")).to_have_attribute("data-language", "scheme")


def test_the_table_of_indentation(lab, page):
    with lab.open(page, [""]) as notebook:
        wait_for_scheme(notebook)
        # Enter goes straight to the editor, since a round trip for each line would take a minute.
        typed = page.evaluate(
            """cases => cases.map(code => {
                const view = jupyterapp.shell.currentWidget.content.widgets[0].editor.editor
                view.dispatch({changes: {from: 0, to: view.state.doc.length}})
                for (const [i, line] of code.split('\\n').entries()) {
                    if (i > 0) {
                        const enter = {key: 'Enter', keyCode: 13, bubbles: true, cancelable: true}
                        view.contentDOM.dispatchEvent(new KeyboardEvent('keydown', enter))
                    }
                    view.dispatch(view.state.replaceSelection(line.trimStart()))
                }
                return view.state.doc.toString()
            })""",
            CASES,
        )
        assert typed == CASES

        whole = "\n\n".join(CASES)
        retype(notebook, 0, re.sub(r"\n +", "\n\t", whole))
        page.keyboard.press("Alt+Shift+F")
        assert text(notebook, 0) == whole


@pytest.mark.parametrize("app", ["lab", "notebook"])
def test_typing_reindenting_and_underlines(lab, page, app):
    head = '(define (head x)\n  "😀" (car\n       x))'
    with lab.open(page, ["", head, "(list 1 (head 2))"], app) as notebook:
        wait_for_scheme(notebook)
        notebook.cell(0).locator(".cm-content").click()
        page.keyboard.type("(case x\n((1) #\\(\n2)\n(else 3))")
        assert text(notebook, 0) == "(case x\n  ((1) #\\(\n   2)\n  (else 3))"

        retype(notebook, 0, '(f "a\n    b"\n;;; kept\n1)')
        page.keyboard.press("Escape")
        page.keyboard.press("Alt+Shift+F")
        assert text(notebook, 0) == '(f "a\n    b"\n;;; kept\n   1)'

        notebook.start(1)
        notebook.start(2)
        expect(underlined(notebook, 1)).to_have_text(["(car", "x)"])
        expect(underlined(notebook, 2)).to_have_text(["(head 2)"])
        retype(notebook, 2, "(head '(2))")
        expect(underlined(notebook, 2)).to_have_count(0)
        notebook.start(2)
        expect(underlined(notebook, 1)).to_have_count(0)


def test_advice_on_parentheses_that_the_editor_has_indented_by(lab, page):
    with lab.open(page, [""]) as notebook:
        wait_for_scheme(notebook)
        retype(notebook, 0, "(define (sign x)")
        page.keyboard.type("\n(cond ((< x 0) -1)\n((> x 0) 1\n(else 0)))")
        notebook.start(0)
        expect(notebook.output(0)).to_contain_text("Add ) at the end of line 3.")
        expect(notebook.cell(0).locator(".cm-line").nth(2).locator(".lectern-error")).to_have_text("(")


def test_completion_after_an_arrow(lab, page):
    with lab.open(page, [""]) as notebook:
        for typed, whole in [("(string->", "(string->list"), ("(list->ve", "(list->vector"), ("(char<", "(char<=?")]:
            retype(notebook, 0, " ")
            page.keyboard.press("Backspace")
            page.keyboard.type(typed)
            page.keyboard.press("Tab")
            page.locator(f'.jp-Completer-item[data-value="{re.split("[<>]", whole)[1]}"]').click()
            assert text(notebook, 0) == whole


def test_a_driver_loop_survives_slips_and_a_reload(lab, page):
    with lab.open(page, [DRIVER_LOOP, "(list kept)"]) as notebook:
        notebook.start(0)
        for line, shown in [("(+ 1 2))", "3"), (")", "Not read"), ("(begin (define kept 7) 42) ; note", "42")]:
            answer(notebook, 0, line)
            expect(notebook.output(0)).to_contain_text(shown)
        expect(notebook.output(0).locator(".jp-Stdin-prompt").last).to_have_text("ready> ")
        expect(notebook.output(0)).to_contain_text("ready> (+ 1 2))")

        page.reload()
        page.wait_for_function("window.jupyterapp?.shell.currentWidget?.sessionContext?.isReady")
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        notebook.start(1)
        expect(notebook.output(1)).to_contain_text("closed or reloaded")
        expect(notebook.output(1)).to_contain_text("(7)")


def test_an_endless_printing_loop_is_cut_and_can_be_stopped(lab, page):
    with lab.open(page, ["(let loop ((n 1)) (print n) (loop (+ n 1)))"]) as notebook:
        notebook.start(0)
        expect(notebook.output(0)).to_contain_text("10000 [Output is cut here")
        notebook.command("notebook:interrupt-kernel")
        expect(notebook.output(0)).to_contain_text("Interrupted")
