"""The site, end to end: in Chromium and in Firefox, from a subfolder of a host that sends no special headers."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

from conftest import ROOT
from firefox import firefox_page
from frontend import wait_for
from sites import Host, Tab, build, write_notebook
from test_packaging import Environment

pytestmark = pytest.mark.site

DRIVER_LOOP = '(let loop () (display "ready> ") (display (eval (read))) (newline) (loop))'


@pytest.fixture(scope="module")
def lectern(lectern):
    """The program, with the kernel for the browser beside it, as `make browser` leaves them."""
    subprocess.run(["go", "run", "./cmd/lectern-wasm/build", lectern.parent / "browser"], cwd=ROOT, check=True)
    return lectern


@pytest.fixture(scope="module")
def host(lectern, tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    for week in ("week 1", "week 2"):
        write_notebook(folder / week / "notes.ipynb", [""])
        (folder / week / "lib.scm").write_text(f'(define week "{week}, λ")', encoding="utf-8")
    with Host(build(lectern, folder, tmp_path_factory.mktemp("site"), "--max-memory", "200MiB")) as host:
        yield host


@pytest.fixture(params=["chromium", "firefox"])
def any_page(request, tmp_path):
    if request.param == "chromium":
        yield request.getfixturevalue("page")
        return
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if program is None:
        (pytest.fail if os.environ.get("LECTERN_REQUIRE_BROWSER") else pytest.skip)("there is no firefox on PATH")
    with firefox_page(program, tmp_path) as page:
        yield page


def test_a_session(host, any_page):
    tab = Tab(any_page).open(host, "week 1/notes.ipynb")
    keyboard = any_page.keyboard
    assert tab.run('(define (hypotenuse a b) "The long side." (sqrt (+ (* a a) (* b b)))) (hypotenuse 3 4)') == "5"
    assert "1 of 2 checks failed" in tab.run("(check-expect (hypotenuse 3 4) 5) (check-expect (hypotenuse 5 12) 14)")

    tab.add_cell("")
    keyboard.type("hypot")
    keyboard.press("Tab")
    tab.wait_for(".jp-Completer-item", "hypotenuse")
    keyboard.press("Enter")
    keyboard.press("Shift+Tab")
    tab.wait_for(".jp-Tooltip", "(hypotenuse a b)")
    keyboard.press("Escape")

    tab.add_cell("(case x")  # The editor extension is in the site too.
    keyboard.press("End")
    keyboard.press("Enter")
    assert tab.source() == "(case x\n  "

    tab.start(DRIVER_LOOP)
    tab.answer("(hypotenuse 20")
    tab.answer("21)")
    tab.wait_for_output("29")
    tab.answer(",quit")
    tab.finish()

    tab.run("(define (make-counter n) (lambda () (set! n (+ n 1)) n)) (env-diagram ((make-counter 0)))")
    tab.click(".player button", "Start")
    tab.wait_for(".player .caption", "Step 1 of")
    tab.click(".player button", "Next ›")
    tab.wait_for(".player .caption", "Step 2 of")
    keyboard.press("ArrowRight")
    tab.wait_for(".player .caption", "Step 3 of")

    tab.run("(interact ((n (slider 1 9 3))) (list 'square (* n n)))")
    tab.wait_for(".jupyter-widgets.widget-vbox", "(square 9)")
    tab.click(".noUi-handle")
    keyboard.press("ArrowRight")
    tab.wait_for(".jupyter-widgets.widget-vbox", "(square 16)")

    for endless in ["(let loop () (loop))", '(let loop () (display "more\\n") (loop))', "(read)"]:
        tab.start('(display "going\\n") ' + endless)
        tab.wait_for_output("going")
        tab.notebook.command("notebook:interrupt-kernel")
        assert "the program was interrupted" in tab.finish()
    assert tab.run("(hypotenuse 5 12)") == "13"

    tab.restart()
    assert "hypotenuse is not defined" in tab.run("(hypotenuse 5 12)")

    tab.notebook.command("docmanager:save")
    tab.wait_until_saved()
    any_page.reload()
    tab.wait_for_notebook("week 1/notes.ipynb")
    tab.wait_for(".jp-OutputArea", "(square 9)")  # The slider's kernel is gone, so its saved picture shows.


def test_files(host, any_page):
    tab = Tab(any_page).open(host, "week 1/notes.ipynb")
    assert tab.run('(load "lib.scm") week') == '"week 1, λ"'
    tab.run('(with-output-to-file "100% mine.txt" (lambda () (write (list week 1))))')
    tab.run('(define port (open-output-file "left open.txt")) (write 42 port)')
    tab.run('(call-with-port (open-binary-output-file "bytes") (lambda (p) (write-bytevector (bytevector 0 255) p)))')
    assert tab.run('(read-bytevector 9 (open-binary-input-file "bytes"))') == "#u8(0 255)"
    assert tab.run('(delete-file "bytes") (file-exists? "bytes")') == "#f"
    tab.run('(save-picture (box-diagram (list 1 2)) "boxes.svg")')
    assert "<svg" in tab.run('(call-with-input-file "boxes.svg" (lambda (p) (read-string 200 p)))')
    for code, complaint in {
        '(load "missing.scm")': "missing.scm",
        '(open-output-file "no/folder.txt")': "no/folder.txt",
        '(delete-file "lib.scm")': "lib.scm",
    }.items():
        assert complaint in tab.run(code)

    # A notebook of the same name in another folder has a kernel and a folder of its own.
    tab.notebook.command("docmanager:open", path="week 2/notes.ipynb")
    tab.wait_for_notebook("week 2/notes.ipynb")
    assert "week is not defined" in tab.run("week")
    assert tab.run('(load "lib.scm") week') == '"week 2, λ"'

    tab.wait_until_saved().open(host, "week 2/notes.ipynb")
    assert tab.run('(call-with-input-file "../week 1/100% mine.txt" read)') == '("week 1, λ" 1)'
    assert tab.run('(call-with-input-file "../week 1/left open.txt" read)') == "42"


def test_no_cell_kills_the_worker(host, any_page):
    tab = Tab(any_page).open(host, "week 1/notes.ipynb")
    tab.run("(define (nested n wrap) (do ((i 0 (+ i 1)) (x 0 (wrap x))) ((= i n) x)))")
    for code, wanted in {
        "(define-syntax f (syntax-rules () ((_ x) (+ 1 (f x))))) (f 1)": "nested too deeply",
        "(eval (nested 9000 (lambda (x) `(+ 1 ,x))))": "9000",
        "(eval `(cond ,@(map (lambda (i) `((= ,i 8999) 'last)) (iota 9000))))": "last",
        "(define-syntax g (syntax-rules () ((_ x) (pair? 'x)))) (eval `(g ,(nested 20000 list)))": "#t",
        "(equal? (nested 200000 list) (nested 200000 list))": "#t",
        "(let loop ((n 1)) (+ 1 (loop n)))": "recursion",
        "(let loop ((all '())) (loop (cons (make-vector 1000 0) all)))": "the limit is 200 MiB",
        "(make-vector 1000000000 0)": "the limit is 200 MiB",
    }.items():
        assert wanted in tab.run(code), code
    assert tab.run("(nested 2 list)") == "((0))"


def test_a_dead_worker_is_reported_and_replaced(host, page):
    tab = Tab(page).open(host, "week 1/notes.ipynb")
    tab.start('(define x 1) (display "going") (let loop () (loop))')
    tab.wait_for_output("going")
    page.workers[0].evaluate("void setTimeout(() => { throw new RangeError('out of stack') })")
    assert "Scheme stopped unexpectedly" in tab.finish()
    assert "x is not defined" in tab.run("x")

    page.workers[0].evaluate("void Promise.reject(new Error('while idle'))")
    expect(page.locator(".Toastify__toast")).to_contain_text("while idle")
    assert tab.run("(* 6 7)") == "42"


def test_a_kernel_that_cannot_be_fetched_is_tried_again(host, page):
    kernel = host.root / "extensions/lectern-lite/static/lectern.wasm.gz"
    away = kernel.rename(kernel.with_name("away"))
    try:
        tab = Tab(page).open(host, "week 1/notes.ipynb")
        assert "Scheme could not start" in tab.run("(* 6 7)")
    finally:
        away.rename(kernel)
    assert tab.run("(* 6 7)") == "42"


def test_work_survives_a_newer_site_and_can_be_handed_in(lectern, page, tmp_path):
    course, out = tmp_path / "course", tmp_path / "out"
    write_notebook(course / "ps1.ipynb", ["'first-edition"])
    write_notebook(course / "old" / "ps0.ipynb", [""])
    with Host(build(lectern, course, out)) as host:
        tab = Tab(page)
        for path in ("old/ps0.ipynb", "ps1.ipynb"):
            tab.open(host, path).run("'my-answer")
            tab.wait_until_saved()  # By itself.

        shutil.rmtree(course / "old")
        write_notebook(course / "ps1.ipynb", ["'second-edition"])
        build(lectern, course, out)
        tab.open(host, "ps1.ipynb")
        expect(page.locator("#lectern-notice")).to_contain_text("in this browser only")
        with page.expect_download() as download:
            page.get_by_role("button", name="Download this notebook").click()
        handed_in = nbformat.read(download.value.path(), as_version=4)
        nbformat.validate(handed_in)
        assert download.value.suggested_filename == "ps1.ipynb"
        assert [cell.source for cell in handed_in.cells] == ["'first-edition", "'my-answer"]

        page.get_by_role("button", name="Open it too").click()
        tab.wait_for(".jp-Notebook", "second-edition")
        page.locator(".jp-DirListing-item", has_text="old").dblclick()
        page.locator(".jp-DirListing-item", has_text="ps0.ipynb").dblclick()
        tab.wait_for_notebook("old/ps0.ipynb").wait_for(".jp-Notebook", "my-answer")


def test_a_released_assignment_comes_back_gradable(lectern, page, tmp_path):
    subprocess.run([lectern, "notebooks", tmp_path], check=True)
    course = tmp_path / "course"
    subprocess.run([lectern, "assign", "ps1"], cwd=course, check=True)
    with Host(build(lectern, course, tmp_path / "out")) as host:
        files = {file.relative_to(host.root / "files") for file in (host.root / "files").rglob("*")}
        assert files == {file.relative_to(course / "release") for file in (course / "release").rglob("*")}
        (released,) = (course / "release/ps1").glob("*.ipynb")
        Tab(page).open(host, f"ps1/{released.name}")
        with page.expect_download() as download:
            page.get_by_role("button", name="Download this notebook").click()
        handed_in = nbformat.read(download.value.path(), as_version=4)
    given = nbformat.read(released, as_version=4)
    assert handed_in.metadata.lectern == given.metadata.lectern
    assert [(c.source, c.metadata.get("nbgrader")) for c in handed_in.cells] == [
        (c.source, c.metadata.get("nbgrader")) for c in given.cells
    ]


def test_the_tour_and_the_lectures(lectern, page, tmp_path):
    """The first visit is small and stays on the site, and each notebook then runs as it does natively."""
    subprocess.run([lectern, "notebooks", tmp_path / "all"], check=True)
    asked, script_errors = [], []
    page.on("pageerror", lambda error: script_errors.append(error.message))
    page.context.on("request", lambda request: asked.append(request.url))
    with Host(build(lectern, tmp_path / "all", tmp_path / "out"), compress=True) as host:
        page.goto(host.url)
        tab = Tab(page).wait_for_notebook("tour.ipynb")
        tab.wait_for(".player button", "Back")  # A saved picture plays before any cell has run.
        assert script_errors == []
        assert tab.run("(* 6 7)") == "42"
        first_visit = sum(size for _, size in host.sent)
        print(f"A first visit is {first_visit / 1e6:.2f} MB. The most:", sorted(host.sent, key=lambda s: -s[1])[:12])
        assert first_visit < 6e6

        for file in sorted((host.root / "files").glob("lectures/*.ipynb")):
            tab.notebook.command("docmanager:open", path=f"lectures/{file.name}")
            tab.wait_for_notebook(f"lectures/{file.name}")
            wait_for(lambda: page.evaluate(PICTURES_HAVE_LOADED), f"the figures of {file.name}")
            cells = [c for c in nbformat.read(file, as_version=4).cells if c.cell_type == "code"]
            cells = [c for c in cells if "skip-execution" not in c.metadata.get("tags", [])]
            wanted = ["error" if any(o.output_type == "error" for o in c.outputs) else "ok" for c in cells]
            assert page.evaluate(RUN_EACH, [c.source for c in cells]) == wanted, file.name
            tab.notebook.command("notebook:shutdown-kernel")
    assert [url for url in asked if not url.startswith((host.url, "blob:", "data:"))] == []
    assert json.loads((tmp_path / "out/lectern-site.json").read_text())["version"] == 1


PICTURES_HAVE_LOADED = """[...jupyterapp.shell.currentWidget.node.querySelectorAll('img')]
    .every(image => image.naturalWidth > 0)"""

RUN_EACH = """async sources => {
    const kernel = jupyterapp.shell.currentWidget.sessionContext.session.kernel, statuses = []
    for (const code of sources) {
        statuses.push((await kernel.requestExecute({code, allow_stdin: false}).done).content.status)
    }
    return statuses
}"""


def test_the_wheel_with_its_extra_builds_a_site(tmp_path):
    environment = Environment(tmp_path)
    environment.install(f"{ROOT}[site]")
    environment.leave_only_itself_on_path()
    # The environment borrows the tests' packages, but not the data that came with them.
    widgets = Path("share/jupyter/labextensions/@jupyter-widgets")
    shutil.copytree(sys.prefix / widgets, environment.prefix / widgets)
    write_notebook(tmp_path / "in" / "a.ipynb", ["1"])
    command = [environment.prefix / "bin/lectern", "site", "in", "-o", "out"]
    subprocess.run(command, cwd=tmp_path, env={**environment.variables, "PATH": ""}, check=True)
    assert (tmp_path / "out/extensions/lectern-lite/static/lectern.wasm.gz").stat().st_size > 1e6


def test_the_site_has_the_licences_of_what_is_in_it(lectern, tmp_path):
    write_notebook(tmp_path / "in" / "notes.ipynb", [""])
    site = build(lectern, tmp_path / "in", tmp_path / "out")
    for name, holder in {
        "extensions/lectern-lite/static/NOTICES.txt": "the Lectern authors",
        "extensions/@jupyter-widgets/jupyterlab-manager/LICENSE": "Project Jupyter",
        "build/third-party-licenses.json": "JupyterLite Contributors",
    }.items():
        assert holder in (site / name).read_text(encoding="utf-8")
