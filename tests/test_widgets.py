"""interact in real JupyterLab, and what is left of it where there are no widgets."""

import subprocess
import sys

import nbformat
import pytest
from playwright.sync_api import expect

from sites import write_notebook

FIB = "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"
TREE = "(interact ((n (slider 1 6 3))) (call-tree (fib n)))"
CONTROLS = """(define presses 0)
(interact ((f (menu (list abs -))) (twice (checkbox)) (more (button "<b>More</b>")) (stuck (button)))
  (if more (set! presses (+ presses 1)))
  (if stuck (let loop () (loop)))
  (display "result:")
  (list (f (if twice 10 5)) presses))"""


@pytest.mark.site
def test_controls_redraw_and_survive_a_reload(lab, page):
    with lab.open(page, [FIB, TREE, CONTROLS]) as notebook:
        notebook.run_all()
        tree, others = notebook.output(1).first, notebook.output(2).first  # A panel has an output area inside.

        def picture(call):
            return tree.locator(f"img[alt*='{call}']:visible")

        def slide(key):
            tree.locator(".noUi-handle").press(key)

        expect(picture("(fib 3)")).to_have_count(1)
        slide("ArrowRight")
        expect(picture("(fib 4)")).to_have_count(1)

        expect(others.get_by_text("result:")).to_have_count(1)
        others.locator("select").select_option("-")
        expect(others).to_contain_text("(-5 0)")
        others.get_by_role("checkbox").check()
        expect(others).to_contain_text("(-10 0)")
        others.get_by_role("button", name="<b>More</b>").click()
        expect(others).to_contain_text("(-10 1)")

        others.get_by_role("button", name="stuck").click()
        page.wait_for_function("jupyterapp.shell.currentWidget.sessionContext.session.kernel.status === 'busy'")
        notebook.command("notebook:interrupt-kernel")
        expect(others).to_contain_text("the program was interrupted")

        page.evaluate("jupyterapp.shell.currentWidget.context.save()")
        page.reload()
        notebook.wait_until_idle()
        expect(picture("(fib 4)")).to_have_count(1)
        slide("ArrowRight")
        expect(picture("(fib 5)")).to_have_count(1)

        # Running a cell again closes its earlier widgets.
        count = """jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestCommInfo({})
            .then(reply => Object.keys(reply.content.comms).length)"""
        before = page.evaluate(count)
        notebook.start(1)
        expect(picture("(fib 5)")).to_have_count(0)
        expect(tree.locator(".noUi-handle")).to_have_count(1)
        assert page.evaluate(count) == before

        notebook.restart()
        expect(tree.locator(".noUi-handle")).to_have_count(0)
        expect(picture("(fib 3)")).to_have_count(1)


def test_exports_show_the_picture_for_the_starting_values(lectern, kernelspec, tmp_path):
    write_notebook(tmp_path / "a.ipynb", [FIB, TREE, "(call-tree (fib 3))"])
    subprocess.run([lectern, "run", "a.ipynb", "-o", "run.ipynb"], cwd=tmp_path, check=True)
    convert = [sys.executable, "-m", "nbconvert", "--execute", "--to", "notebook", "--output", "export", "a.ipynb"]
    subprocess.run(convert, cwd=tmp_path, check=True)
    for name in ("run.ipynb", "export.ipynb"):
        notebook = nbformat.read(tmp_path / name, as_version=4)
        (interactive,), (plain,) = notebook.cells[1].outputs, notebook.cells[2].outputs
        assert interactive.data.keys() == plain.data.keys()
        assert "(fib 3)" in interactive.data["text/plain"] and "widgets" not in notebook.metadata
