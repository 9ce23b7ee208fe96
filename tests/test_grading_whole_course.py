"""One assignment from `lectern new` to a filled Canvas sheet, with only Lectern and a text editor."""

import json
import zipfile

from courses import Course, collect, notebook, read_csv

QUESTION = """
;; %% [markdown]
;; ## 3. Leaves (5 points)
;; Write `(leaves tree)`, the list of a tree's leaves from left to right.

;; %%
(define (leaves tree)
  ;;; BEGIN SOLUTION
  (cond ((null? tree) '())
        ((pair? tree) (append (leaves (car tree)) (leaves (cdr tree))))
        (else (list tree)))
  ;;; END SOLUTION
  )

;; %% test points=5
(check-expect (leaves '(1 2)) '(1 2))
;;; BEGIN HIDDEN TESTS
(with-hint "Try a list inside a list."
  (check-expect (leaves '((31337) ((2)) 3)) '(31337 2 3)))
;;; END HIDDEN TESTS
"""
SUM = "(define (sum-to n) (if (= n 0) 0 (+ n (sum-to (- n 1)))))"
USUAL = """(define (leaves t)
  (cond ((null? t) '()) ((pair? t) (append (leaves (car t)) (leaves (cdr t)))) (else (list t))))"""
ORIGINAL = """(define (leaves tree)
  (let walk ((todo (list tree)) (found '()) (steps 0))
    (cond ((null? todo) (reverse found))
          ((> steps 100000) (error "too many steps" steps))
          ((null? (car todo)) (walk (cdr todo) found (+ steps 1)))
          ((pair? (car todo)) (walk (cons (caar todo) (cons (cdar todo) (cdr todo))) found (+ steps 1)))
          (else (walk (cdr todo) (cons (car todo) found) (+ steps 1))))))"""
COPY = ORIGINAL.replace("todo", "stack").replace("found", "acc").replace("walk", "go").replace("\n    ", " ")


def test_from_new_to_a_filled_canvas_sheet(lectern, tmp_path):
    course = Course(lectern, tmp_path, "ps1")
    course.lectern("new", "ps1")
    with (tmp_path / "source/ps1.scm").open("a") as text:
        text.write(QUESTION)
    assert "10 points" in course.lectern("assign", "ps1", "--due", "2030-01-15 23:59 UTC", "--late", "50%")
    course.lectern("extend", "ps1", "Bo Li", "--until", "2030-01-20 23:59 UTC")

    def work(leaves, **more):
        return notebook(course, **{"sum-to": SUM}, leaves=leaves, **more)

    download = {
        "leeann_1_11_ps1.ipynb": work("(define (leaves tree) tree)", space="It needs $O(n)$."),
        "libo_LATE_2_12_ps1.ipynb": work(USUAL),
        "wucy_LATE_3_13_ps1-1.ipynb": work(USUAL),
        "ohdi_4_14_ps1.ipynb": work(ORIGINAL),
        "maed_5_15_answers.scm": f"{COPY}\n{SUM}",
    }
    collect(course, download | {f"other_{n}_{n}0_ps1.ipynb": work(USUAL) for n in range(6, 12)})
    course.grade()

    (tmp_path / "marks.csv").write_text("question,student,score,comment\nspace,1,1.5,Say why.\nspace,5,0,\n")
    course.lectern("mark", "ps1", "--import", "marks.csv")

    pairs = [line.split()[1:3] for line in course.lectern("similar", "ps1").splitlines() if line[:1].isdigit()]
    assert sorted(pairs[0]) == ["4", "5"]

    names = ["Lee, Ann", "Li, Bo", "Wu, Cy", "Oh, Di", "Ma, Ed"]
    rows = [f'"{name}",{number},A,\n' for number, name in enumerate(names, 1)]
    (tmp_path / "canvas.csv").write_text("Student,ID,Section,Problem Set 1 (7)\nPoints Possible,,,10\n" + "".join(rows))
    assert "not marked" not in course.lectern("export", "ps1", "--fill", "canvas.csv", "--feedback")
    scores = [row["Problem Set 1 (7)"] for row in read_csv(tmp_path / "canvas-filled.csv")]
    assert scores == ["10", "4.5", "8", "4", "8", "8"]
    with zipfile.ZipFile(tmp_path / "ps1-feedback.zip") as bundle:
        returned = json.dumps(json.loads(bundle.read("leeann_1_11_ps1.ipynb")))
    for page in (returned, course.feedback("1")):
        assert all(text in page for text in ("Ann Lee", "4.5 / 10", "Try a list inside a list.", "Say why."))
        assert "31337" not in page
