"""An assignment as one text file: what the manual shows, jupytext's own files, and nbgrader on such a course."""

import json
import re
from pathlib import Path

import nbformat
import pytest

from courses import DUE, FULL, Course, read_csv

ROOT = Path(__file__).resolve().parent.parent
SUM = "(define (sum-to n) (/ (* n (+ n 1)) 2))"


@pytest.fixture
def course(lectern, tmp_path):
    course = Course(lectern, tmp_path, "ps1")
    course.lectern("new", "ps1")
    return course


def test_the_manuals_example_assigns_and_grades(course):
    example = re.search(r"```lisp\n(.*?)```", (ROOT / "docs/writing.md").read_text(), re.DOTALL)[1]
    (course.root / "source/ps1.scm").write_bytes(example.replace("\n", "\r\n").encode("utf-16"))
    assert course.lectern("assign", "source/ps1.scm").startswith("Wrote release/ps1: 3 points")
    nbformat.validate(nbformat.read(course.release, 4))
    assert not re.search(r"\(\* x x\)|-4|model essay|lectern_text", course.release.read_text())
    course.submit("ann", square="(define (square x) (expt x 2))")
    course.grade()
    assert course.scores("ann") == {"square-test": 2}
    assert "<msup><mi>x</mi>" in course.feedback("ann") and "<script" not in course.feedback("ann")


def test_new_overwrites_nothing(course):
    (course.root / "nbgrader_config.py").write_text("# Mine.")
    assert "is there already" in course.lectern("new", "ps1", status=1)
    assert "cannot name an assignment" in course.lectern("new", "../ps2", status=1)
    assert course.lectern("new", "ps2").count("Wrote") == 1
    assert (course.root / "nbgrader_config.py").read_text() == "# Mine."


def test_the_notebook_follows_the_text_unless_it_was_edited(course, kernelspec):
    text = course.root / "source/ps1.scm"
    course.lectern("assign", "ps1")
    course.lectern("run", course.source, "-o", course.source)
    text.write_text(text.read_text().replace("points=3", "points=4"))
    assert "6 points" in course.lectern("assign", "ps1")
    edited = course.source.read_text().replace("(sum-to 4) 10", "(sum-to 5) 15")
    course.source.write_text(edited)
    assert "has changes that source/ps1.scm lacks" in course.lectern("assign", "ps1", status=1)
    assert course.source.read_text() == edited
    course.source.unlink()
    text.write_text(text.read_text().replace("points=4", "").replace("points=2", ""))
    assert len(re.findall(r"source/ps1.scm, line \d+: this \w+ needs its points", course.grade(status=1))) == 2


def test_a_notebook_that_jupytext_turned_into_text_gives_the_same_release(lectern, tmp_path):
    course = Course(lectern, tmp_path).assign()

    def released():
        return [(c["source"], c["metadata"]) for c in json.loads(course.release.read_text())["cells"]]

    before = released()
    course.command("jupytext", "--to", "scm:percent", course.source)
    course.source.unlink()
    assert "nbgrader would release it" in course.lectern("assign", "ps1")
    assert released() == before and [path.name for path in course.release.parent.iterdir()] == ["work.ipynb"]
    course.submit("ann")
    course.grade()
    assert course.scores("ann") == FULL


def test_jupytext_reads_and_rewrites_the_text(course):
    course.lectern("assign", "ps1")
    before = course.release.read_text()
    course.command("jupytext", "--to", "ipynb", "source/ps1.scm", "-o", "copy.ipynb")
    course.command("jupytext", "--to", "scm:percent", "copy.ipynb", "-o", "source/ps1.scm")
    course.lectern("assign", "ps1")
    assert course.release.read_text() == before


def test_nbgrader_works_on_the_course_and_sees_an_extension(course, kernelspec):
    with (course.root / "nbgrader_config.py").open("a") as config:
        config.write("c.LateSubmissionPlugin.penalty_method = 'zero'\n")
    course.lectern("assign", "ps1", "--due", DUE)
    course.lectern("extend", "ps1", "ann", "--until", "2030-01-17 12:00")
    course.command("nbgrader", "generate_assignment", "ps1", "--force")
    assert [path.name for path in course.release.parent.iterdir()] == ["ps1.ipynb"]
    for student in ("ann", "bob"):
        course.submit(student, at="2030-01-16 12:00:00 UTC", **{"sum-to": SUM})
    course.command("nbgrader", "autograde", "ps1")
    course.lectern("export")
    assert [row["score"] for row in read_csv(course.root / "grades.csv")] == ["3.0", "0.0"]
    assert "No earlier score changed" in course.grade()


def test_rewording_a_question_puts_no_answer_in_doubt(course):
    course.lectern("assign", "ps1")
    course.submit("marked", space="Linear.")
    course.submit("blank")
    course.grade()
    course.mark("marked", "space", 2)
    text = course.root / "source/ps1.scm"
    text.write_text(text.read_text().replace("Say why.", "Give your reasons."))
    assert "To look at" not in course.grade()
    assert "Say why." not in course.feedback("marked")
