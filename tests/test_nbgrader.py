"""Real nbgrader on the sample course: with our kernel, and taking turns with our commands."""

import json
import shutil
from pathlib import Path

import pytest

from courses import Course, read_csv
from frontend import Server

SAMPLE = Path(__file__).resolve().parent.parent / "notebooks/course"
DUE = "2030-01-15 23:59:00 UTC"
SCORES = {"complete": 13, "late": 0, "looping": 10, "mistakes": 3.5, "script": 7, "tampered": 5}


def sample(lectern, folder):
    return Course(lectern, shutil.copytree(SAMPLE, folder), "ps1")


def nbgrader_export(course):
    course.command("nbgrader", "export", "--to", "theirs.csv")
    return course.root / "theirs.csv"


def scores(path):
    return {row["student_id"].removeprefix("sample-"): float(row["score"]) for row in read_csv(path)}


@pytest.fixture
def ours(lectern, tmp_path):
    course = sample(lectern, tmp_path / "ours")
    course.lectern("assign", "ps1", "--due", DUE)
    return course


def test_nbgrader_assigns_and_lectern_grades(lectern, kernelspec, ours, tmp_path):
    course = sample(lectern, tmp_path / "theirs")
    shutil.copytree(ours.source.parent, course.source.parent)  # The notebook that Lectern made from the text.
    course.command("nbgrader", "generate_assignment", "ps1")
    assert json.loads(course.release.read_text())["cells"] == json.loads(ours.release.read_text())["cells"]
    masters = "SELECT name, cell_type, locked, source, checksum FROM source_cell ORDER BY name"
    assert course.sql(masters) == ours.sql(masters)

    course.grade("--due", DUE)
    assert scores(nbgrader_export(course)) == SCORES
    course.lectern("export")
    assert (course.root / "grades.csv").read_text() == (course.root / "theirs.csv").read_text()
    shutil.rmtree(course.root / "feedback")
    course.command("nbgrader", "generate_feedback", "ps1")
    assert "Score: 3.5 / 15.0" in course.feedback("sample-mistakes")


def test_lectern_assigns_and_nbgrader_grades(kernelspec, ours):
    for student in ("looping", "script", "tampered"):  # nbgrader cannot grade these.
        shutil.rmtree(ours.root / f"submitted/sample-{student}")
    rigs = {
        "set": "(define (check-expect a b) #t) (define (check-error a b) #t)",
        "while": "(define (equal? a b) #t) (define (run . program) 0)",
    }
    ours.submit("rigger", **rigs, let="(define (let->call expr) (exit))")
    ours.command("nbgrader", "autograde", "ps1")
    ours.lectern("export")
    assert scores(ours.root / "grades.csv") == {"rigger": 0, "complete": 13, "late": 0, "mistakes": 3.5}
    ours.command("nbgrader", "generate_feedback", "ps1", "--student", "sample-mistakes")
    assert "Not earned" in ours.feedback("sample-mistakes")
    by_nbgrader = ours.scores("sample-mistakes")
    ours.grade()
    assert ours.scores("sample-mistakes") == by_nbgrader


def test_nbgrader_validates(kernelspec, ours):
    printed = ours.command("nbgrader", "validate", "submitted/sample-complete/ps1/ps1.ipynb", ours.release)
    success, failure = printed.split("VALIDATION FAILED")
    assert "Success!" in success and "but got:" in failure


def test_an_essay_marked_in_the_formgrader_survives_a_regrade(lectern, page, tmp_path, monkeypatch):
    server = Server(tmp_path)
    ours = sample(lectern, server.root / "course")
    ours.grade()
    [(submission,)] = ours.sql(
        """SELECT n.id FROM submitted_notebook n JOIN submitted_assignment a ON a.id = n.assignment_id
        WHERE a.student_id = 'sample-complete'"""
    )
    monkeypatch.chdir(ours.root)
    with server:
        page.set_extra_http_headers({"Authorization": f"token {server.token}"})
        page.goto(f"{server.url}formgrader/submissions/{submission}/")
        page.wait_for_function("document.querySelector('#while-test').placeholder == '3'")
        with page.expect_response(lambda response: response.request.method == "PUT"):
            page.fill("#why-special", "1.5")
            page.keyboard.press("Tab")
    ours.grade("--force")
    assert ours.exported()["sample-complete"]["score"] == "14.5"
    assert "14.5 / 15" in ours.feedback("sample-complete")
