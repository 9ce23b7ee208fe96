"""`lectern mark` without a browser: groups, the gradebook, several markers, the guard, and CSV."""

import csv
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from nbgrader.api import Gradebook

from courses import RIGHT, Course, cell, checks, find, read_csv, standard_cells
from marking import Marking

LATE = "2030-01-16 09:00:00 UTC"


@pytest.fixture
def course(lectern, tmp_path):
    course = Course(lectern, tmp_path).assign()
    course.submit("ann", essay="It halves the exponent.")
    course.submit("bob", essay="It  halves\nthe exponent.", double="; Twice.\n(define [double n]\n  (* 2 n))")
    course.submit("cy", essay="=1+1 is *why*", double="(define (double x) (+ x 2))", at=LATE)
    course.grade("--late", "10%")
    return course


@pytest.fixture
def marking(course):
    with Marking(course.program, course.root) as running:
        yield running


def manual(course, student, question="essay"):
    return course.sql(f"SELECT g.manual_score {course.GRADES} AND c.name = ?", student, question)[0][0]


def test_groups_follow_the_code_and_its_helpers(course):
    def helper(source):
        return lambda cells: cells.insert(1, cell(source))

    course.submit("dee", helper("(define (twice a) (+ a a))"), double="(define (double x) (twice x))")
    course.submit("eve", helper("(define (dup b) (+ b b))"), double="(define (double y) (dup y))")
    course.submit("fay", helper("(define (twice a) (* a 2))"), double="(define (double x) (twice x))")
    for student, body in [("hal", "(+ x x)"), ("ida", "(- x (- x))")]:
        folder = course.submit(student, double='(load "mine.scm")').parent
        (folder / "mine.scm").write_text(f"(define (double x) {body})")
    course.submit("gus", lambda cells: cells.insert(3, cell("(double 7)")))
    course.grade()
    with Marking(course.program, course.root) as marking:
        alone = [["fay"], ["hal"], ["ida"]]
        assert marking.groups("double-test") == [["ann", "bob", "gus"], ["cy"], ["dee", "eve"], *alone]
        assert "twice" in marking.look("double-test", "fay")["work"].split("double")[0]
        assert ["ann", "bob"] in marking.groups("essay")


def test_a_later_test_shows_the_answers_that_it_names(lectern, tmp_path):
    again = [cell("Now with fractions.", kind="markdown"), checks("again-test", 1, "(check-expect (double 1/2) 1)")]
    course = Course(lectern, tmp_path).assign([*standard_cells()[:-1], *again])
    course.submit("ann")
    course.grade()
    with Marking(course.program, course.root) as marking:
        assert "fractions" in marking.call("question", question="again-test")["prompt"]
        shown = marking.look("again-test", "ann")["work"]
    assert "(double x)" in shown and "final" not in shown


def test_marks_reach_nbgrader_the_penalty_and_the_feedback_and_no_code_runs(course):
    graded = course.root / "autograded/cy/ps1/work.ipynb"
    written = graded.stat().st_mtime_ns
    with Marking(course.program, course.root) as marking:
        marking.call("rubric", {"points": "3", "comment": "Names the <reason>"}, question="essay")
        seen = marking.look("essay", "cy")["mark"]
        marking.change("essay", seen, toggle=seen["items"][0]["id"])
        assert "reason" in marking.score("double-test", "cy", 1, status=400)["error"]
        assert "from 0 to 2" in marking.score("double-test", "cy", 3, "Nice", status=400)["error"]
        marking.score("double-test", "cy", 1, "A slip of the pen")
    with Gradebook(f"sqlite:///{course.root}/gradebook.db") as book:
        grade = book.find_grade("essay", "work", "ps1", "cy")
        assert (grade.score, grade.needs_manual_grade) == (3, False)
        assert book.find_comment("essay", "work", "ps1", "cy").comment == "Names the <reason> (+3)"
        submission = book.find_submission("ps1", "cy")
        assert (submission.score, submission.late_submission_penalty) == (7, pytest.approx(0.7))
    page = course.feedback("cy")
    assert "Names the &lt;reason&gt;" in page and "A slip of the pen" in page and "6.3 / 9" in page
    assert "3 already up to date" in course.grade()
    assert graded.stat().st_mtime_ns == written


def test_a_rubric_of_deductions_counts_from_full_marks(course, marking):
    for points, comment in [("", "Correct"), ("-1,5", "Vague")]:
        marking.call("rubric", {"points": points, "comment": comment}, question="essay")
    for index, student in enumerate(["ann", "cy"]):
        seen = marking.look("essay", student)["mark"]
        marking.change("essay", seen, toggle=seen["items"][index]["id"])
    assert (manual(course, "ann"), manual(course, "cy")) == (4, 2.5)
    edit = {"item": seen["items"][1]["id"], "version": seen["items"][1]["version"], "comment": "Vague"}
    marking.call("rubric", {**edit, "points": "-2"}, question="essay")
    marking.call("rubric", {**edit, "points": "-3"}, 409, question="essay")
    assert manual(course, "cy") == 2


def test_a_group_is_marked_once_but_for_those_marked_alone(course, marking):
    marking.score("essay", "bob", 1, alone=True)
    assert (manual(course, "ann"), manual(course, "bob")) == (None, 1)
    marking.score("essay", "ann", 4)
    course.submit("dee", essay="It halves the exponent.")
    course.submit("eve", essay="It halves the exponent.")
    course.grade()
    marking.score("essay", "dee", 4)
    assert [manual(course, s) for s in ("ann", "bob", "dee", "eve")] == [4, 1, 4, 4]
    course.submit("fay", essay="It halves the exponent.")
    course.grade()
    marking.change("essay", marking.look("essay", "fay")["mark"], share=True)
    assert (manual(course, "fay"), manual(course, "bob")) == (4, 1)


def test_a_change_to_what_the_marker_has_not_seen_is_refused(course, marking):
    seen = marking.look("essay", "cy")["mark"]
    course.mark("cy", "essay", 2)  # As the formgrader does.
    marking.change("essay", seen, status=409, override={"score": "4"})
    seen = marking.look("essay", "cy")["mark"]
    course.submit("cy", essay="Second thoughts.", at=LATE)
    course.grade()
    marking.change("essay", seen, status=409, override={"score": "4"})
    assert manual(course, "cy") == 2

    now = marking.look("essay", "cy")
    assert "Second thoughts" in now["work"] and now["mark"]["doubt"] == "the answer changed after it was marked"
    marking.change("essay", now["mark"], override={"score": "0"})
    marking.call("undo", {}, question="essay")
    assert marking.look("essay", "cy") == now
    marking.change("essay", now["mark"], keep=True)
    assert "To look at" not in course.grade("--force")


def test_essays_outside_their_cells_are_shown_and_not_grouped_with_blanks(course):
    course.submit("dee", lambda cells: cells.append(cell("My essay is down here.", kind="markdown")))
    (course.submit("eve").parent / "essay.txt").write_text("<b>On paper.</b>")
    course.submit("fay")
    for student in ("gus", "hal"):
        script = f"{RIGHT['double']}\n{RIGHT['last']}\n; The view of {student}."
        course.submit(student).rename(course.root / f"submitted/{student}/ps1/mine.scm").write_text(script)
    course.grade()
    with Marking(course.program, course.root) as marking:
        assert marking.groups("essay") == [["ann", "bob"], ["cy"], ["dee"], ["eve"], ["fay"], ["gus"], ["hal"]]
        assert "The view of hal." in marking.look("essay", "hal")["work"]
        dee, eve = marking.look("essay", "dee"), marking.look("essay", "eve")
        assert "My essay is down here." in dee["work"] and "added" in dee["mark"]["doubt"]
        download = f"{marking.url}file?student={eve['mark']['student']}&index="
        assert marking.request(download + "0") == (200, "<b>On paper.</b>")
        assert marking.request(download + "1")[0] == 404


def test_two_markers_a_regrade_and_a_kill_lose_nothing(course):
    students = [f"s{n}" for n in range(16)]
    for student in students:
        course.submit(student, essay=f"The view of {student}.")
    course.grade()

    def work(marking, share, points):
        for seen in marking.marks("essay"):
            if seen["label"] in share:
                marking.change("essay", seen, override={"score": points})
        marking.process.kill()

    with Marking(course.program, course.root) as one, Marking(course.program, course.root) as two:
        regrade = subprocess.Popen([course.program, "grade", "ps1", "--force"], cwd=course.root, stdout=subprocess.PIPE)
        with ThreadPoolExecutor() as pool:
            list(pool.map(work, [one, two], [students[:8], students[8:]], ["1", "2"]))
        regrade.communicate(timeout=120)
    assert regrade.returncode == 0
    assert [manual(course, student) for student in students] == [1] * 8 + [2] * 8
    course.grade()
    assert "7 / 9" in course.feedback("s15")


def test_only_the_page_itself_gets_in(course, marking):
    origin, token = marking.url.rstrip("/").rsplit("/", 1)
    assert origin.startswith("http://127.0.0.1:")
    for path in ("/", "/main.js", "/api/assignment", f"/{token[:-1]}/api/assignment", f"/{token}x/"):
        assert marking.request(origin + path)[0] == 403
    assert marking.request(marking.url, Host="course.example")[0] == 403
    assert marking.request(marking.url, Host="localhost:9000")[0] == 200
    add, item = marking.address("rubric", question="essay"), {"points": "1", "comment": "Fine"}
    assert marking.request(add, item, Origin="http://course.example")[0] == 403
    assert marking.request(add, item, **{"Sec-Fetch-Site": "same-site"})[0] == 403
    assert marking.request(add, item, **{"Content-Type": "text/plain"})[0] == 400
    assert marking.look("essay", "cy")["mark"]["items"] == []


def test_hidden_names_never_reach_the_browser(course):
    course.submit("zyx", essay="By Augusta King. It halves.", double='(display "King, Augusta") (define double -)')
    course.grade()
    course.sql("UPDATE student SET first_name = 'Augusta', last_name = 'King' WHERE id = 'zyx'")
    with Marking(course.program, course.root, "--anonymous") as marking:
        told = [marking.call("overview")]
        for question in ("essay", "double-test"):
            for group in marking.call("groups", question=question)["groups"]:
                told += [group, marking.call("answer", question=question, student=group["student"], work="notebook")]
    told = str(told) + course.lectern("mark", "ps1", "--anonymous", "--export", "-")
    assert "By [name]. It halves." in told
    assert "zyx" not in told and "Augusta" not in told


def fill(course, entries, *flags):
    """Exports a sheet, and writes it back as a spreadsheet with semicolons would, with the given entries."""
    course.lectern("mark", "ps1", "--export", "out.csv", "--overwrite", *flags)
    rows = read_csv(course.root / "out.csv")
    with (course.root / "back.csv").open("w", newline="", encoding="cp1252") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter=";")
        writer.writeheader()
        writer.writerows({**row, **entries(row)} for row in reversed(rows))
    return rows


def test_marks_go_out_and_come_back(course):
    rows = fill(
        course, lambda row: {"score": "2,5", "comment": "Très bien"} if "why" in row["answer"] else {}, "--anonymous"
    )
    assert [row["answer"] for row in rows if row["group"] == "2"] == ["'=1+1 is *why*"]
    assert "The model essay." in rows[0]["mark scheme"]
    assert "exists" in course.lectern("mark", "ps1", "--export", "out.csv", status=1)
    course.mark("ann", "essay", 4)
    assert "Marks changed: 1." in course.lectern("mark", "ps1", "--import", "back.csv")
    assert [manual(course, s) for s in ("ann", "bob", "cy")] == [4, None, 2.5]
    assert "Très bien" in course.feedback("cy")
    assert "Marks changed: 0." in course.lectern("mark", "ps1", "--import", "back.csv")


def test_a_sheet_overwrites_nothing_that_changed_meanwhile(course):
    fill(course, lambda _: {"score": "3"})
    course.mark("ann", "essay", 4)
    course.submit("cy", lambda cells: find(cells, "essay").update(source="Second thoughts."))
    course.grade()
    said = course.lectern("mark", "ps1", "--import", "back.csv", status=1)
    assert "(ann, essay): the gradebook has another score" in said and "(cy, essay): the answer" in said
    assert [manual(course, s) for s in ("ann", "bob", "cy")] == [4, 3, None]
    course.lectern("mark", "ps1", "--import", "back.csv", "--overwrite")
    assert [manual(course, s) for s in ("ann", "bob", "cy")] == [3, 3, 3]


def test_a_faulty_row_stops_the_whole_sheet(course):
    faults = {
        "essay,bob,5": "the score must be from 0 to 4",
        "essay,bob,good": '"good" is not a number',
        "essay,nobody,1": "no student",
        "poem,bob,1": "there is no question",
        "double-test,bob,1": "give a reason",
        "essay,ann,2": "row 2 marks the same answer differently",
    }
    (course.root / "own.csv").write_text("\n".join(["Question,Student,Score", "essay,ann,1", *faults]))
    said = course.lectern("mark", "ps1", "--import", "own.csv", status=1)
    for number, complaint in enumerate(faults.values(), 3):
        assert f"row {number}: {complaint}" in said
    assert manual(course, "ann") is None


def test_marking_needs_grading_first(lectern, tmp_path):
    assert "run 'lectern grade ps1' first" in Course(lectern, tmp_path).assign().lectern("mark", "ps1", status=1)
