"""What comes from nbgrader, Canvas and Moodle keeps its meaning, and goes back as they take it."""

import json
import os
import signal
import subprocess
import time
import zipfile

import nbformat
import pytest

from courses import DUE, FULL, RIGHT, STUB, Course, answer, checks, collect, notebook, read_csv, standard_cells, zipped

ZERO_IF_LATE = "c.LateSubmissionPlugin.penalty_method = 'zero'\n"


@pytest.fixture
def course(lectern, tmp_path):
    return Course(lectern, tmp_path).assign(config=ZERO_IF_LATE)


def graded(course, *flags, **options):
    course.grade(*flags, **options)
    return course.totals()


def test_settings_are_found_where_nbgrader_finds_them(lectern, tmp_path, monkeypatch):
    course = Course(lectern, tmp_path / "course").assign()
    course.submit("ann", at="2030-01-15 04:30:00.123456 PST")
    user, hub, elsewhere = (tmp_path / name for name in ("user", "hub", "elsewhere"))
    for folder in (user, hub, elsewhere):
        folder.mkdir()
    monkeypatch.setenv("JUPYTER_CONFIG_DIR", str(user))
    monkeypatch.setenv("JUPYTER_CONFIG_PATH", str(hub))
    (user / "jupyter_config.json").write_text('{"Exchange": {"timezone": "America/Los_Angeles"}}')
    (user / "nbgrader_config.py").write_text(ZERO_IF_LATE)
    assert graded(course) == {"ann": 0}
    (hub / "nbgrader_config.py").write_text(
        f"c.Lectern.late_penalty = '10%'\nc.CourseDirectory.root = {str(course.root)!r}"
    )
    Course(lectern, elsewhere).grade()
    assert course.totals() == {"ann": 4.5}
    Course(lectern, elsewhere).lectern("new", "ps2", "--course", "fresh")
    assert (elsewhere / "fresh/source/ps2.scm").exists()
    other = Course(lectern, elsewhere).write()
    assert "the one in this folder is used" in other.lectern("assign", "ps1") and other.release.exists()
    course.write(config="c.LateSubmissionPlugin.penalty_method = 'none'")
    assert graded(course) == {"ann": 5}


def test_a_zone_that_stays_ambiguous_is_reported(course):
    course.submit("ann", at="2030-01-15 06:30:00.123456 CST")
    course.submit("bob", at="2030-01-15 06:30:00.123456 CST")
    assert "ann, bob: the zone CST is ambiguous" in course.grade(env=os.environ | {"TZ": "UTC"})
    assert "ambiguous" not in course.grade(env=os.environ | {"TZ": "America/Chicago"})
    assert course.totals() == {"ann": 0, "bob": 0}


def test_autotest_templates_of_the_courses_own_are_not_ignored_in_silence(lectern, tmp_path):
    course = Course(lectern, tmp_path)
    course.lectern("new", "ps0")
    course.write([answer("f", "(define (f) 1)"), checks("t", 1, ";;; AUTOTEST (f)")])
    assert "autotests.yml" not in course.lectern("assign", "ps1")
    templates = tmp_path / "autotests.yml"
    templates.write_text(templates.read_text().replace("check-expect", "check-close"))
    assert "autotests.yml has templates of its own" in course.lectern("assign", "ps1")


def test_the_latest_canvas_download_decides_who_is_late(course):
    work = notebook(course)
    late = {f"s_LATE_{n}_{n}0_work.ipynb": work for n in (1, 2, 3)}
    collect(course, late)
    assert graded(course) == {"1": 0, "2": 0, "3": 0}
    (course.root / "submitted/3/ps1/timestamp.txt").write_text("2030-01-30 09:00 UTC")
    assert "marks work as late (1, 2)" in course.lectern("assign", "ps1", "--due", "2030-01-20 12:00")
    assert graded(course) == {"1": 0, "2": 0, "3": 0}
    collect(course, {"s_1_10_work.ipynb": work, "s_LATE_2_20_work.ipynb": work, "s_3_31_work-1.ipynb": work + " "})
    assert "the work is no longer late: 1 (0 to 5)" in course.grade()
    assert course.totals() == {"1": 5, "2": 0, "3": 0}
    assert graded(course, "--due", "2030-01-01 12:00", "--late", "10%")["2"] == 4.5


def test_a_later_canvas_attempt_gets_its_names_back(course):
    loading = notebook(course, double='(load "mine?.scm")')
    earlier = zipped(course.root / "old.zip", {"work.ipynb": notebook(course, double=""), "mine?.scm": RIGHT["double"]})
    uuid = "0f8fad5b-d9cb-469f-a165-70867728950e"
    entries = {"a_1_11_work-2.ipynb": loading, "a_1_12_mine_-1.scm": RIGHT["double"]}
    entries |= {f"b_2_21_work-{uuid}.ipynb": loading, f"b_2_22_mine_-{uuid}.scm": RIGHT["double"]}
    collect(course, entries | {"c_3_9_all.zip": earlier.read_bytes(), "c_3_31_work-1.ipynb": loading})
    assert graded(course) == {"1": 5, "2": 5, "3": 5}


def test_collect_does_not_undo_the_instructors_edits(course):
    right = notebook(course)
    collect(course, {"a_1_10_work.ipynb": "{", "b_2_20_work.ipynb": "{"})
    repaired = course.root / "submitted/1/ps1/work.ipynb"
    repaired.write_text(right)
    assert "your edits" in collect(course, {"a_1_10_work.ipynb": "{"})
    later = {"a_1_11_work-1.ipynb": "[", "b_2_21_work-1.ipynb": right}
    printed = collect(course, later, status=1)
    assert "1 replaced" in printed and "pass --replace" in printed and repaired.read_text() == right
    assert "a later upload" in collect(course, {"b_2_20_work.ipynb": "{"}, status=1)
    collect(course, later, "--replace")
    assert repaired.read_text() == "["
    assert (course.root / "submitted/1/.ps1-replaced-1/work.ipynb").read_text() == right


def test_one_students_failure_stops_nobody_elses_collection(course):
    (course.root / "submitted").mkdir()
    (course.root / "submitted/1").write_text("A file where the folder should go.")
    printed = collect(course, {"a_1_10_work.ipynb": "{}", "b_2_20_work.ipynb": "{}"}, status=1)
    assert "1 new" in printed and "Not collected (1):\n  1: " in printed


def fill(course, sheet, *flags):
    (course.root / "sheet.csv").write_text(sheet)
    printed = course.lectern("export", "ps1", "--fill", "sheet.csv", *flags)
    return [row["Grade"] for row in read_csv(course.root / "sheet-filled.csv")], printed


def bundle(course):
    with zipfile.ZipFile(course.root / "ps1-feedback.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_moodle_groups_score_and_feedback_go_to_its_members(course):
    right, half = notebook(course), notebook(course, double="")
    folders = {"Team Red_12": right, "Bits  Bytes_13": half, "Default group": right}
    collect(course, {f"{folder}_assignsubmission_file/work.ipynb": text for folder, text in folders.items()})
    course.grade()
    rows = [
        "12,Ann Lee,Bits & Bytes",
        "13,Bo Li,Team_Red",
        "14,Cy Wu,Team_Red",
        "15,Di Oh,Idle",
        "16,Ed Ma,Default group",
    ]
    sheet = "Identifier,Full name,Group,Grade\n" + "".join(f"Participant {row},\n" for row in rows)
    assert fill(course, sheet, "--feedback")[0] == ["3", "5", "5", "", "5"]
    pages = {name.split("_")[1]: page.decode() for name, page in bundle(course).items()}
    assert sorted(pages) == ["12", "13", "14", "16"] and "3 / 9" in pages["12"] and "Team Red: " in pages["14"]
    assert all(name.split("_")[2:4] == ["assignsubmission", "file"] for name in bundle(course))
    assert "grading worksheet" in course.lectern("export", "ps1", "--feedback", status=1)


def test_a_moodle_number_is_distrusted_if_its_row_has_another_name(course):
    folders = ["Team Red_12", "Ann OBrien_13", "Blue-Bo Li_14", "Participant_15", "Cy Wu_16"]
    collect(course, {f"{folder}_assignsubmission_file_/work.ipynb": notebook(course) for folder in folders})
    course.grade()
    rows = ["12,Di Oh", "13,Ann O'Brien", "14,Bo Li", "15,Ed Ma", "16,Flo Ng", "17,Cy Wu"]
    grades, printed = fill(course, "Identifier,Full name,Grade\n" + "".join(f"Participant {row},\n" for row in rows))
    assert grades == ["", "5", "5", "5", "", "5"] and "the number is not used" in printed
    sheet = "Azonosító,Név,Csapat,Grade\nRésztvevő 12,Di Oh,Kék,\nRésztvevő 13,Ann O'Brien,Team Red,\n"
    assert fill(course, sheet)[0] == ["", "5"]


def test_canvas_gets_feedback_of_the_type_that_was_uploaded(course):
    upload = zipped(course.root / "all.zip", {"work.ipynb": notebook(course)}).read_bytes()
    entries = {"leeann_LATE_1_10_work-1.ipynb": notebook(course, essay="So $x^2$."), "b_2_20_all.zip": upload}
    entries["c_3_30_mine.scm"] = RIGHT["double"]
    collect(course, entries)
    course.grade("--late", "none")
    course.mark("1", "essay", 4)
    course.lectern("export", "ps1", "--feedback")
    files = bundle(course)
    assert sorted(files) == sorted(entries)
    returned = json.loads(files["leeann_LATE_1_10_work-1.ipynb"])
    nbformat.validate(returned)
    shown = "".join(returned["cells"][0]["outputs"][0]["data"]["text/html"])
    assert "9 / 9" in shown and "$x^2$" in shown and "31337" not in shown
    assert files["b_2_20_all.zip"].startswith(b"PK")
    lines = files["c_3_30_mine.scm"].decode().splitlines()
    assert all(line.startswith(";;") for line in lines) and any("2 / 9" in line for line in lines)


def test_files_that_programs_leave_beside_the_source_are_not_released(lectern, tmp_path):
    course = Course(lectern, tmp_path).write()
    for name in ("._work.ipynb", ".~work.ipynb", ".old.ipynb", "work.ipynb~", "#work.ipynb#", ".work.ipynb.swp"):
        course.source.with_name(name).write_bytes(course.source.read_bytes())
    course.source.with_name(".#work.ipynb").symlink_to("nowhere")
    assert "9 points" in course.lectern("assign", "ps1")
    assert [path.name for path in course.release.parent.iterdir()] == ["work.ipynb"]


def test_the_next_run_removes_the_folders_of_one_that_was_killed(course, tmp_path):
    temporary = tmp_path / "temporary"
    temporary.mkdir()
    env = {"TMPDIR": str(temporary)}
    course.submit("ann", double='(with-output-to-file "waiting" newline) (sleep 1)')
    other = Course(course.program, tmp_path / "other").assign()
    other.submit("bob")
    with subprocess.Popen([course.program, "grade", "ps1"], cwd=course.root, env=env) as grading:
        while not list(temporary.glob("*/waiting")):
            assert grading.poll() is None
            time.sleep(0.005)
        grading.send_signal(signal.SIGSTOP)
        try:
            other.grade(env=env)
            assert list(temporary.glob("*/waiting")), "the folder of a run that is still going was removed"
        finally:
            grading.kill()
    other.grade(env=env)
    assert not list(temporary.iterdir())


SCRIPTS = {
    "plain.scm": RIGHT["double"] + "\n" + RIGHT["last"],
    "backwards.scm": RIGHT["last"] + "\n(define (double x) (* two (same x)))\n(define two 2)\n(define (same x) x)",
    "sharing.scm": "(define (double x) (final (list 0 (* 2 x))))\n" + RIGHT["last"],
    "racket.rkt": f";; By Ann\n#lang racket\n(provide double)\n{RIGHT['double']}\n(car 0)\n{RIGHT['last']}\n",
    "module.rkt": f"(module work racket\n{RIGHT['double']}\n{RIGHT['last']})",
    "unclosed.scm": f"{RIGHT['double']}\n(define (scratch x)\n  (+ x\n{RIGHT['last']}",
}


def test_a_scheme_file_is_graded_in_place_of_the_notebook(course):
    def hand_in(student, files):
        path = course.submit(student)
        for name, text in files.items():
            path.with_name(name).write_text(text)
        return path

    for name, text in SCRIPTS.items():
        hand_in(name, {name: text.replace("\n", "\r\n")}).unlink()
    hand_in("apart", {"one.scm": RIGHT["double"], "two.scm": RIGHT["last"]}).unlink()
    late_load = {
        "a.scm": f'(define (double x) (twice x))\n{RIGHT["last"]}\n(load "b.scm")',
        "b.scm": "(define (twice x) (+ x x))",
    }
    hand_in("loading", late_load).unlink()
    course.submit("beside", double=STUB, last=STUB, essay="My essay.").with_name("a.scm").write_text(
        SCRIPTS["plain.scm"]
    )
    saved = hand_in("jupytext", {})
    course.command("jupytext", "--to", "scm:percent", saved)
    saved.unlink()
    hand_in("rigged", {"work.scm": "(define (same! a b) #t)\n(define (final xs) 0)"}).unlink()
    hand_in("twice", {"a.scm": SCRIPTS["plain.scm"], "b.scm": SCRIPTS["sharing.scm"]}).unlink()
    hand_in("unrelated", {"a.scm": "(define x 1)"}).unlink()
    printed = course.grade(status=1)
    for student in [*SCRIPTS, "apart", "loading", "beside", "jupytext"]:
        assert course.scores(student) == FULL, student
    assert course.totals()["rigged"] == 0 and "My essay." in course.feedback("beside")
    assert "plain.scm: essay: its cell is empty, but the answer may be in a comment" in printed
    assert "a.scm and b.scm both hold answers" in printed and "no Scheme file defines anything" in printed
    assert "racket.rkt was graded in place of work.ipynb" in course.feedback("racket.rkt")


def test_a_scheme_file_may_use_what_is_given_between_the_exercises(lectern, tmp_path):
    cells = standard_cells()
    cells[4:5] = [
        {**cells[1], "metadata": {}, "source": "(define table (list 'a))"},
        answer("last", "(define final (let ((key (car table))) (lambda (xs) (car (reverse xs)))))"),
    ]
    course = Course(lectern, tmp_path).assign(cells)
    path = course.submit("ann", last="(define key (car table))\n(define (final xs) (and key (car (reverse xs))))")
    exported = [c["source"] for c in json.loads(path.read_text())["cells"] if c["cell_type"] == "code"]
    path.with_suffix(".scm").write_text("\n\n".join("".join(source) for source in exported))
    path.unlink()
    course.grade()
    assert course.scores("ann") == FULL


def test_an_extension_before_or_after_the_hand_in(course):
    course.submit("bob", at="2030-01-17 12:00 UTC")
    assert graded(course) == {"bob": 0}
    assert "still late" in course.lectern("extend", "ps1", "bob", "--until", "2030-01-16 12:00")
    assert "was 0, and is now 5" in course.lectern("extend", "ps1", "bob", "--until", "2030-01-17 12:00")
    assert "5 / 9" in course.feedback("bob")
    assert "check the spelling" in course.lectern("extend", "ps1", "Ann Lee", "--until", "2030-01-18 12:00")
    assert "not graded" not in course.lectern("export") and course.totals() == {"ann-lee": 0, "bob": 5}
    collect(course, {"leeann_LATE_7_70_work.ipynb": notebook(course)})
    assert "taken to be within the extension" in course.grade()
    assert graded(course, "--due", "2030-01-10 12:00") == {"ann-lee": 5, "bob": 5}
    assert "was 5, and is now 0" in course.lectern("extend", "ps1", "7", "--remove")
    assert "is not after the due date" in course.lectern("extend", "ps1", "bob", "--until", "2030-01-01 0:00", status=1)
    assert "cannot be a student's id" in course.lectern("extend", "ps1", "../x", "--until", DUE, status=1)


def test_an_extension_under_a_misspelt_id_is_pointed_out(course):
    course.lectern("extend", "ps1", "bobb", "--until", "2030-01-18 12:00")
    course.submit("bob", at="2030-01-17 12:00 UTC")
    assert "bobb: there is an extension, but no work under this id" in course.grade()
