"""`lectern similar` on a course's folders. How code is compared is tested in Go."""

from courses import RIGHT, Course, cell

PECULIAR = """(define (final xs)
  (define (race slow fast steps)
    (cond ((null? (cdr fast)) (vector-ref (list->vector xs) steps))
          (else (race (append slow (list steps)) (cdr fast) (+ steps 1)))))
  (race '() xs 0))"""
DISGUISED = """#lang sicp
(define (double n) (* 2 n))
; <b>All my own</b>
(define walk (lambda [k a b]
  (if (null? (cdr b)) (vector-ref (list->vector items) k) (walk (+ 1 k) (append a (list k)) (cdr b)))))
(define (final items) (walk 0 '() items))"""


def pairs(said):
    return [line.split()[1:-2] for line in said.split("\n\n")[0].splitlines() if line[0].isdigit()]


def class_of_twelve(lectern, root):
    course = Course(lectern, root).assign()
    for number in range(12):
        course.submit(f"s{number}", lambda cells: cells.append(cell(f"(final '(1 2))\n{RIGHT['double']}")))
    return course


def test_a_copy_in_a_file_is_found_before_grading(lectern, tmp_path):
    course = class_of_twelve(lectern, tmp_path)
    assert "Compared 12 submissions; no pair stands out" in course.lectern("similar", "ps1")
    course.submit("ann", last=PECULIAR)
    course.submit("bob").rename(tmp_path / "submitted/bob/ps1/mine.scm").write_text(DISGUISED)
    course.submit("cy").write_text("{")
    said = course.lectern("similar", "ps1")
    assert pairs(said) == [["ann", "bob"]]
    assert "cy: work.ipynb" in said and "evidence for a person to judge" in said
    page = (tmp_path / "ps1-similar.html").read_text()
    assert "evidence for a person to judge" in page and "&lt;b&gt;All my own" in page and "<mark>(" in page


def test_an_earlier_year_is_a_course_or_a_folder(lectern, tmp_path):
    course = class_of_twelve(lectern, tmp_path / "now")
    course.submit("ann", last=PECULIAR)
    Course(lectern, tmp_path / "old").assign().submit("zoe", last=PECULIAR.replace("race", "run"))
    (tmp_path / "loose").mkdir()
    (tmp_path / "loose/yan.rkt").write_text(DISGUISED)
    assert pairs(course.lectern("similar", "ps1", "--earlier", "../old")) == [["ann", "zoe", "(../old)"]]
    assert pairs(course.lectern("similar", "ps1", "--earlier", "../loose")) == [["ann", "yan.rkt", "(../loose)"]]
    (tmp_path / "old/submitted/zoe/ps1").rename(tmp_path / "old/submitted/zoe/hw1")
    assert "--earlier-name" in course.lectern("similar", "ps1", "--earlier", "../old", status=1)
    assert "zoe" in course.lectern("similar", "ps1", "--earlier", "../old", "--earlier-name", "hw1")
