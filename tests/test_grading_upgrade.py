"""A course that release 606e8cf assigned, collected, graded and exported opens whole.

That release wrote testdata/course-606e8cf, with `grade --late 10%`. Both essays were marked and commented on, and one
test's score was overridden. Its gradebook is stored as SQL, and grades.csv is its `export --by-question`.
"""

import os
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from courses import Course, collect

STORED = Path(__file__).parent / "testdata/course-606e8cf"


@pytest.fixture
def course(lectern, tmp_path):
    root = shutil.copytree(STORED, tmp_path / "course")
    with closing(sqlite3.connect(root / "gradebook.db")) as db:
        db.executescript((root / "gradebook.sql").read_text())
    for path in root.rglob("*"):  # A checkout does not keep times.
        os.utime(path, (1e9, 1e9))
    return Course(lectern, root)


def upload(course, student):
    return (course.root / f"submitted/{student}/ps1/work.ipynb").read_text()


def test_scores_marks_comments_and_penalties_survive(course):
    grades = (STORED / "grades.csv").read_text()
    assert course.lectern("export", "--by-question", "-o", "-") == grades
    course.lectern("assign", "ps1")
    printed = course.grade()
    assert "No earlier score changed" in printed and "To look at" not in printed
    assert "102: the late penalty is left as it was" in printed
    assert course.lectern("export", "--by-question", "-o", "-") == grades
    assert "Well argued." in course.feedback("101") and "5.4 / 6" in course.feedback("102")
    assert "No earlier score changed" in course.grade("--late", "10%")


def test_an_answer_that_changed_since_it_was_marked_is_flagged(course):
    entries = {"oneann_101_9003_work-1.ipynb": upload(course, 101).replace("First", "Second")}
    assert "1 replaced" in collect(course, entries)
    assert "To look at (1):\n  101: essay: the answer changed after it was marked" in course.grade()
    assert course.totals()["101"] == 4


def test_its_late_marks_and_edits_are_recognised(course):
    entries = {"oneann_101_9001_work.ipynb": upload(course, 101), "twobo_102_9002_work.ipynb": upload(course, 102)}
    (course.root / "submitted/101/ps1/work.ipynb").write_text(upload(course, 101) + "\n")
    printed = collect(course, entries, status=1)
    assert "102: Canvas no longer marks it late" in printed and "101: submitted/101/ps1 holds edits" in printed
    course.grade()
    assert course.totals()["102"] == 6
