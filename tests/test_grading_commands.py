"""assign, validate, collect, export and gradescope, as an instructor or a student runs them."""

import json
import re
import shutil
import subprocess
import zipfile
from pathlib import Path

import pytest

from courses import FULL, RIGHT, Course, answer, cell, checks, collect, find, notebook, read_csv

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture
def course(lectern, tmp_path):
    return Course(lectern, tmp_path).assign()


@pytest.mark.parametrize("name", ["writing.md", "grading.md", "marking.md", "similarity.md"])
def test_the_manuals_commands_print_what_it_shows(lectern, tmp_path, name):
    """Runs each `$` line of the manual's console blocks, and compares what it prints."""
    blocks = re.findall(r"```console\n(.*?)```", (ROOT / "docs" / name).read_text(), re.DOTALL)
    steps = re.findall(r"^\$ (.*)\n((?:[^$].*\n|\n)*)", "".join(blocks), re.MULTILINE)
    assert len(steps) > 3
    folder = tmp_path
    for command, shown in steps:
        if command.startswith("cd "):
            folder /= command.removeprefix("cd ")
            continue
        printed = Course(lectern, folder).command("sh", "-c", command, env={"PATH": f"{lectern.parent}:/usr/bin:/bin"})
        if shown:
            assert printed.strip() == shown.strip()


F = answer("f", "(define (f) 1)")
F_TEST = checks("f-test", 1, "(check-expect (f) 1)")


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ([F, checks("t", 1, "(check-expect (f) 2)")], "cell t: it fails with the model answers"),
        ([cell("(define (f)\n;; BEGIN SOLUTION\n1)\n;; END SOLUTION", "f", solution=True), F_TEST], "does not parse"),
        ([F, checks("t", 1, ";; BEGIN HIDEN TESTS\n(f)\n;; END HIDDEN TESTS")], "is that misspelt?"),
        ([F, checks("t", 1, ";; Begin hidden test\n(f)\n;; End hidden test")], "is spelt BEGIN HIDDEN TESTS"),
        ([F, cell(";; BEGIN SOLUTOIN\n2\n;; END SOLUTOIN"), F_TEST], "is spelt BEGIN SOLUTION"),
        ([cell(";; BEGIN SOLUTION\n1\n;; END SOLUTION")], "is not marked as an answer"),
        ([F, F_TEST, F_TEST], "the same grade_id"),
    ],
)
def test_assign_releases_nothing_faulty(lectern, tmp_path, cells, message):
    course = Course(lectern, tmp_path).write(cells)
    assert message in course.lectern("assign", "ps1", status=1)
    assert not course.release.exists()


def test_assign_warns_of_free_points_and_unread_settings(lectern, tmp_path):
    course = Course(lectern, tmp_path).write([F, checks("t", 1, "(check-expect 1 1)")], "c.Execute.timeout = 2 * 30")
    printed = course.lectern("assign", "ps1")
    assert "the unanswered notebook earns 1 of 1" in printed and "cannot read Execute.timeout" in printed
    assert "cannot read" not in course.lectern("assign", "ps1", "--timeout", "60")


def test_validate_fails_on_what_grading_would_not_accept(course):
    wrong = course.submit("ann", double="(define (double x) 5)")
    before = wrong.read_bytes()
    printed = course.lectern("validate", wrong, status=1)
    assert re.search(r"FAIL  double-test.*\(double 2\).*expected: 4.*but got:  5.*ok    last-test", printed, re.DOTALL)
    assert wrong.read_bytes() == before
    rigged = course.submit("ann", last="(define (same! a b) #t) (define (final xs) 0)")
    printed = course.lectern("validate", rigged, status=1)
    assert "FAIL  last-test" in printed and "the tests use the assignment's own same!," in printed
    edited = course.submit("ann", lambda cells: find(cells, "last-test").update(source="#t"))
    assert "last-test has been changed" in course.lectern("validate", edited, status=1)
    shortened = course.submit("ann", lambda cells: cells.remove(find(cells, "last-test")))
    assert "last-test is missing" in course.lectern("validate", shortened, status=1)


def test_canvas_from_download_to_upload(course):
    right, half = notebook(course), notebook(course, double="")
    entries = {"oneann_101_9001_work.ipynb": half, "twobo_LATE_102_9002_work-1.ipynb": right}
    assert "2 new" in collect(course, entries)
    assert (course.root / "submitted/102/ps1/work.ipynb").exists()
    entries = {"oneann_101_9003_work.ipynb": right, "twobo_LATE_102_9002_work-1.ipynb": right}
    assert "1 replaced, 1 unchanged" in collect(course, entries)
    assert (course.root / "submitted/101/.ps1-replaced-1/work.ipynb").read_text() == half
    course.grade("--late", "10%")
    sheet = "Student,ID,Section,Problem Set 1 (77)\n    Points Possible,,,9\n"
    (course.root / "canvas.csv").write_text(sheet + '"One, Ann",101,A,\n"Two, Bo",102,A,\n=1+1,103,A,\n')
    course.lectern("export", "--fill", "canvas.csv")
    rows = [(row["Student"], row["Problem Set 1 (77)"]) for row in read_csv(course.root / "canvas-filled.csv")]
    assert rows[1:] == [("One, Ann", "5"), ("Two, Bo", "4.5"), ("'=1+1", "")]


def test_moodle_from_download_to_upload(course):
    right, half = notebook(course), notebook(course, double="")
    entries = {
        "Zoë Sample_11_assignsubmission_file_/work.ipynb": right,
        "Sam Same_12_assignsubmission_file/work.ipynb": half,
        "Sam Same_13_assignsubmission_file_work.ipynb": right,
    }
    collect(course, entries)
    assert "3 unchanged" in collect(course, entries)
    course.grade()
    assert sorted(course.exported()) == ["sam-same-12", "sam-same-13", "zoë-sample"]
    sheet = "Identifier;Full name;Grade\r\nParticipant 13;Sam Same;\r\nParticipant 12;Sam Same;\r\n"
    (course.root / "sheet.csv").write_text(sheet + "Participant 11;Zoë Sample;\r\n", encoding="cp1252")
    course.lectern("export", "ps1", "--fill", "sheet.csv", "-o", "upload.csv")
    rows = [(row["Full name"], row["Grade"]) for row in read_csv(course.root / "upload.csv", delimiter=";")]
    assert rows == [("Sam Same", "5"), ("Sam Same", "3"), ("Zoë Sample", "5")]


def test_the_latest_canvas_upload_is_graded(course):
    right, half = notebook(course), notebook(course, double="")
    entries = {"a_1_90_work.ipynb": half, "a_1_100_work-1.ipynb": right}
    entries |= {"b_2_91_work.ipynb": half, "b_2_101_work (2).ipynb": right}
    collect(course, entries | {"c_3_92_work-1.ipynb": half, "c_3_102_work.ipynb": right})
    course.grade()
    assert [row["score"] for row in course.exported().values()] == ["5.0"] * 3


def test_two_people_never_share_a_folder(course):
    course.sql("INSERT INTO student (id, first_name, last_name) VALUES ('al', 'Ann', 'Lee')")
    names = ["Ann Lee_1", "Lee Ann_2", "Bo Li_6", "Bo Li_7", "Bo Li 7_8"]
    entries = {f"{name}_assignsubmission_file/work.ipynb": name for name in names}
    assert "5 new" in collect(course, entries)
    assert "5 unchanged" in collect(course, entries)


def test_only_included_files_are_released(lectern, tmp_path):
    course = Course(lectern, tmp_path).write(config="c.CourseDirectory.include = ['*.scm']")
    for name in ("library.scm", "answers.txt"):
        course.source.with_name(name).write_text("1")
    course.lectern("assign", "ps1")
    assert sorted(path.name for path in course.release.parent.iterdir()) == ["library.scm", "work.ipynb"]


def test_collect_leaves_out_what_is_unsafe_or_too_large(course):
    folder = "Eve Sample_5_assignsubmission_file/"
    link = zipfile.ZipInfo(folder + "link")
    link.external_attr = 0o120777 << 16
    inner = course.root / "inner.zip"
    with zipfile.ZipFile(inner, "w") as archive:
        archive.writestr("homework/work.ipynb", notebook(course))
        archive.writestr("homework/../../escaped", "x")
    entries = {
        folder + "homework.zip": inner.read_bytes(),
        folder + "../../../escaped": "x",
        folder + "..\\..\\..\\escaped": "x",
        folder + "timestamp.txt": "2001-01-01 00:00",
        folder + "huge.txt": "0" * 2_000_000,
        link: str(course.source),
        "readme.txt": "x",
    }
    printed = collect(course, entries, "--set", "CourseDirectory.max_file_size=1000")
    assert printed.count("was left out") == 7
    kept = {path.name for path in (course.root / "submitted/eve-sample/ps1").iterdir()}
    assert kept == {"work.ipynb", "moodle_participant.txt"}
    assert not list(course.root.rglob("escaped"))
    assert "no file named as Canvas or Moodle" in collect(course, {"work.ipynb": "{}"}, status=1)


def test_export_by_question_with_names_that_stay_text(course):
    course.submit("ann", double="", essay="Words.")
    course.grade()
    course.sql("UPDATE student SET last_name = '=SUM(A1,A2)', first_name = 'Ann \"A\"'")
    row = course.exported("--by-question")["ann"]
    assert (row["last_name"], row["first_name"]) == ("'=SUM(A1,A2)", 'Ann "A"')
    assert [row[question] for question in ("double-test", "last-test", "essay")] == ["0.0", "3.0", ""]


def test_gradescope_on_a_copy_of_its_layout(course, tmp_path):
    course.lectern("assign", "ps1", "--late", "20%")
    course.lectern("gradescope", "ps1")
    root = tmp_path / "autograder"
    with zipfile.ZipFile(tmp_path / "ps1-autograder.zip") as archive:
        assert archive.getinfo("run_autograder").external_attr >> 16 & 0o111
        archive.extractall(root / "source")
    subprocess.run(["sh", root / "source/setup.sh"], check=True)
    shutil.copy(root / "source/run_autograder", root)
    (root / "submission").mkdir()

    def results(text, created):
        (root / "submission/mine.ipynb").write_text(text)
        metadata = {"created_at": created, "assignment": {"due_date": "2030-01-15T04:00:00.000000-08:00"}}
        (root / "submission_metadata.json").write_text(json.dumps(metadata))
        subprocess.run(["sh", root / "run_autograder"], check=True)
        return json.loads((root / "results/results.json").read_text())

    (root / "submission" / "/".join("x" * 40)).mkdir(parents=True)
    late = results(notebook(course, **RIGHT), "2030-01-15T04:00:01-0800")
    assert (late["score"], {test["name"]: test["score"] for test in late["tests"]}) == (4, FULL)
    shallow = results(notebook(course, double="(define (double x) 4)"), "2030-01-15T11:00:00Z")
    assert [(test["status"], test["visibility"]) for test in shallow["tests"]] == [
        ("failed", "after_published"),
        ("passed", "visible"),
    ]
    assert shallow["score"] == 3 and "31337" not in json.dumps(shallow)
    damaged = results("{", "2030-01-15T11:00:00Z")
    assert damaged["score"] == 0 and "not valid JSON" in damaged["output"]
