"""Nothing doubtful is settled silently: it is kept, queued for a person, or reported."""

import os

import pytest

from courses import FULL, Course, answer, cell, checks, essay, find, standard_cells

A_DAY_LATE = "2030-01-16 11:00 UTC"


@pytest.fixture
def course(lectern, tmp_path):
    return Course(lectern, tmp_path).assign()


def queued(course, student):
    """The cells that wait for a person, with their scores."""
    query = f"SELECT c.name, coalesce(g.manual_score, g.auto_score) {course.GRADES} AND g.needs_manual_grade"
    return dict(course.sql(query, student))


def test_an_essay_beside_its_untouched_cell_is_queued(course):
    def adding(position, kind, text="Because."):
        return lambda cells: cells.insert(position, cell(text, kind=kind))

    course.submit("below", adding(7, "markdown"))
    course.submit("above", adding(6, "markdown"))
    course.submit("code", adding(7, "code", "; Because."))
    course.submit("raw", adding(7, "raw"))
    course.submit("file").with_name("essay.pdf").write_text("Because.")
    course.submit("blank", adding(7, "markdown", " "))
    course.submit("named", adding(0, "markdown", "By Ann"))
    printed = course.grade()
    for student in ("below", "above", "code", "raw", "file"):
        assert queued(course, student) == {"essay": None}
        assert f"{student}: essay: its cell is empty, but the answer may be in" in printed
    assert queued(course, "blank") == queued(course, "named") == {}
    course.mark("below", "essay", 3)
    assert "below: essay" not in course.grade("--force")


def test_a_mark_is_kept_and_flagged_when_its_answer_changes(course):
    for student in ("edited", "emptied", "extended", "same"):
        course.submit(student, essay="First thoughts.")
    course.submit("overridden", double="(define (double x) 1)")
    course.grade()
    for student in ("edited", "emptied", "extended", "same"):
        course.mark(student, "essay", 3)
    course.mark("overridden", "double-test", 1)
    course.submit("edited", essay="Second thoughts.")
    course.submit("emptied")
    course.submit("extended", lambda cells: cells.append(cell("More.", kind="markdown")), essay="First thoughts.")
    course.submit("same", essay="First\nthoughts.\n", double="")
    course.submit("overridden", double="(define (double x) 2)")
    for _ in range(2):  # The flag outlasts the run that raised it.
        assert course.grade("--force").count("the answer changed after it was marked") == 4
    assert queued(course, "edited") == queued(course, "emptied") == queued(course, "extended") == {"essay": 3}
    assert (queued(course, "same"), queued(course, "overridden")) == ({}, {"double-test": 1})
    assert "a mark is in doubt" in course.lectern("export")
    course.mark("edited", "essay", 4)
    assert "edited: essay" not in course.grade("--force")


def test_a_change_in_the_assignment_is_no_change_in_the_answer(lectern, tmp_path):
    def asking(question):
        return [cell(question, kind="markdown"), essay("essay", 4)]

    course = Course(lectern, tmp_path).assign(asking("Why?"))
    course.submit("ann", essay="Because.")
    course.grade()
    course.mark("ann", "essay", 3)
    assert "To look at" not in course.write(asking("But why?")).grade()


def test_the_late_rule_is_remembered_until_it_is_changed(lectern, tmp_path):
    course = Course(lectern, tmp_path).assign(config="c.Lectern.late_penalty = '50%'")
    course.submit("ann", at=A_DAY_LATE)
    course.grade("--late", "10%")
    printed = course.grade()
    assert "keeps the late rule 10%" in printed and "No earlier score changed" in printed
    course.lectern("assign", "ps1")
    assert "late penalty" not in course.lectern("export") and course.totals() == {"ann": 4.5}
    assert "follows the rule none, with the present marks and due date: ann (4.5 to 5)" in course.grade(
        "--late", "none"
    )
    course.grade("--late", "settings")
    assert course.totals() == {"ann": 2.5}
    course.write(config="").grade()
    assert course.totals() == {"ann": 5}


def test_a_regrade_says_how_many_scores_changed_and_why(course):
    for student in ("ann", "bob", "cy"):
        course.submit(student)
    assert "changed" not in course.grade()
    course.submit("ann", double="")
    assert "Scores changed (1 of 3):\n  the submission changed: ann (5 to 3)" in course.grade()
    cells = standard_cells()
    cells.remove(find(cells, "double-test"))
    course.write(cells).lectern("assign", "ps1")
    assert "Scores changed (2 of 3):\n  the assignment changed: bob (5 to 3), cy (5 to 3)" in course.grade()


def test_work_that_cannot_be_graded_now_keeps_its_score(course):
    damaged, undated = course.submit("damaged"), course.submit("undated")
    course.grade()
    damaged.write_text("{")
    undated.with_name("timestamp.txt").write_text("last Tuesday")
    assert course.grade(status=1).count("it keeps the score that it had, 5") == 2
    assert course.scores("damaged") == course.scores("undated") == FULL
    assert "the score is that of earlier work (damaged, undated)" in course.lectern("export")
    assert "5 / 9" in course.feedback("damaged") and "could not be graded" in course.feedback("damaged")
    course.submit("damaged")
    course.grade("--student", "damaged")
    assert "earlier work (undated)" in course.lectern("export")
    assert "could not be graded" not in course.feedback("damaged")


def test_new_marks_reach_the_page_and_the_penalty_without_a_run(course):
    course.submit("ann", essay="Words.", at=A_DAY_LATE)
    course.grade("--late", "50%")
    graded = course.root / "autograded/ann/ps1/work.ipynb"
    os.utime(graded, (0, 0))
    course.mark("ann", "essay", 3)
    course.grade()
    assert course.totals() == {"ann": 4} and "4 / 9" in course.feedback("ann")
    assert graded.stat().st_mtime == 0


@pytest.mark.parametrize(
    "test",
    [
        "(check-expect (f 1) 1)\n(check-expect (f 2) 99)",
        "(partial-credit 1 (check-expect (f 1) 1))\n(partial-credit 1 (check-expect (f 2) 99))",
    ],
)
def test_assign_names_the_check_that_the_model_fails(lectern, tmp_path, test):
    course = Course(lectern, tmp_path).write([answer("f", "(define (f x) x)"), checks("t", 2, "", test)])
    printed = course.lectern("assign", "ps1", status=1)
    assert "(f 2)" in printed and "expected: 99" in printed and "(f 1)" not in printed
