"""Builds small nbgrader courses for the grading tests, and reads their results."""

from __future__ import annotations

import csv
import json
import shutil
import sqlite3
import subprocess
import zipfile
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

DUE = "2030-01-15 12:00:00 UTC"
STUB = '; YOUR CODE HERE\n(error "Not answered yet")'


def cell(source, grade_id=None, kind="code", **role):
    made = {"cell_type": kind, "metadata": {}, "source": source}
    if kind == "code":
        made.update(execution_count=None, outputs=[])
    if grade_id:
        flags = dict.fromkeys(["grade", "solution", "locked", "task"], False)
        made["metadata"]["nbgrader"] = {"schema_version": 3, "grade_id": grade_id, **flags, **role}
    return made


def given(grade_id, source):
    return cell(source, grade_id, locked=True)


def answer(grade_id, model):
    return cell(f";;; BEGIN SOLUTION\n{model}\n;;; END SOLUTION", grade_id, solution=True)


def checks(grade_id, points, visible, hidden=None):
    if hidden:
        visible += f"\n;;; BEGIN HIDDEN TESTS\n{hidden}\n;;; END HIDDEN TESTS"
    return cell(visible, grade_id, grade=True, locked=True, points=points)


def essay(grade_id, points):
    return cell("The model essay.", grade_id, "markdown", grade=True, solution=True, points=points)


RIGHT = {"double": "(define (double x) (* 2 x))", "last": "(define (final xs) (car (reverse xs)))"}
FULL = {"double-test": 2, "last-test": 3}


def standard_cells():
    """Two problems, of which RIGHT earns FULL, and an essay."""
    return [
        cell("# Problem set", kind="markdown"),
        given("helpers", '(define (same! a b) (if (not (equal? a b)) (error "differs" a b)))'),
        answer("double", RIGHT["double"]),
        checks("double-test", 2, "(check-expect (double 2) 4)", "(check-expect (double 31337) 62674)"),
        answer("last", RIGHT["last"]),
        checks("last-test", 3, "(same! (final '(1 2 3)) 3)"),
        essay("essay", 4),
    ]


def find(cells, grade_id):
    return next(c for c in cells if c["metadata"].get("nbgrader", {}).get("grade_id") == grade_id)


def write_notebook(path, cells, metadata=None):
    path.parent.mkdir(parents=True, exist_ok=True)
    metadata = metadata or {"kernelspec": {"name": "lectern", "display_name": "Scheme", "language": "scheme"}}
    path.write_text(json.dumps({"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 4}, indent=1))


def read_csv(path, **options):
    with path.open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file, **options))


class Course:
    """A course with one assignment, ps1."""

    def __init__(self, program: Path, root: Path, notebook: str = "work"):
        self.program, self.root, self.name = program, root, notebook
        self.source = root / "source/ps1" / f"{notebook}.ipynb"
        self.release = root / "release/ps1" / f"{notebook}.ipynb"

    def write(self, cells=None, config=""):
        write_notebook(self.source, cells or standard_cells())
        stub = f"c.ClearSolutions.code_stub = {{'scheme': {STUB!r}}}"
        (self.root / "nbgrader_config.py").write_text(f"c = get_config()\n{stub}\n{config}\n")
        return self

    def assign(self, cells=None, config=""):
        self.write(cells, config).lectern("assign", "ps1", "--due", DUE)
        return self

    def command(self, *argv, status=0, **options):
        """Runs a command in the course's folder, and returns all that it printed."""
        done = subprocess.run(
            argv, cwd=self.root, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=300, **options
        )
        assert done.returncode == status, done.stdout
        return done.stdout

    def lectern(self, *args, **options):
        return self.command(self.program, *args, **options)

    def grade(self, *flags, **options):
        return self.lectern("grade", "ps1", *flags, **options)

    def submit(self, student, edit: Callable | None = None, *, file=None, at=None, **answers):
        """Hands in the release, with the given answers in place of the RIGHT ones."""
        notebook = json.loads(self.release.read_text())
        for c in notebook["cells"]:
            grade_id = c["metadata"].get("nbgrader", {}).get("grade_id")
            c["source"] = {**RIGHT, **answers}.get(grade_id, c["source"])
        if edit:
            edit(notebook["cells"])
        path = self.root / "submitted" / student / "ps1" / (file or f"{self.name}.ipynb")
        write_notebook(path, notebook["cells"], notebook["metadata"])
        if at:
            (path.parent / "timestamp.txt").write_text(at)
        return path

    def sql(self, query, *args):
        with closing(sqlite3.connect(self.root / "gradebook.db")) as db, db:
            return db.execute(query, args).fetchall()

    GRADES = """FROM grade g JOIN base_cell c ON c.id = g.cell_id JOIN submitted_notebook n ON n.id = g.notebook_id
        JOIN submitted_assignment a ON a.id = n.assignment_id WHERE a.student_id = ?"""

    def scores(self, student):
        """The automatic score of each test."""
        return dict(self.sql(f"SELECT c.name, g.auto_score {self.GRADES} AND c.name LIKE '%-test'", student))

    def mark(self, student, grade_id, points):
        chosen = f"SELECT g.id {self.GRADES} AND c.name = ?"
        update = f"UPDATE grade SET manual_score = ?, needs_manual_grade = 0 WHERE id IN ({chosen})"
        self.sql(update, points, student, grade_id)

    def exported(self, *flags):
        self.lectern("export", *flags)
        return {row["student_id"]: row for row in read_csv(self.root / "grades.csv")}

    def totals(self):
        """Each student's exported score, or None for work that is not graded."""
        return {student: float(row["score"]) if row["score"] else None for student, row in self.exported().items()}

    def feedback(self, student):
        return (self.root / "feedback" / student / "ps1" / f"{self.name}.html").read_text()

    def outputs(self, student, grade_id):
        path = self.root / "autograded" / student / "ps1" / f"{self.name}.ipynb"
        return find(json.loads(path.read_text())["cells"], grade_id)["outputs"]


def notebook(course, **answers):
    """The text of a notebook as a student would upload it."""
    text = course.submit("scratch", **answers).read_text()
    shutil.rmtree(course.root / "submitted/scratch")
    return text


def zipped(path, entries):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in entries.items():
            archive.writestr(name, text)
    return path


def collect(course, entries, *flags, **options):
    return course.lectern("collect", "ps1", zipped(course.root / "download.zip", entries), *flags, **options)
