"""A Scheme file in place of the notebook earns its points however its forms are ordered."""

from courses import Course, answer, checks, given

F, G = "(define (f n) (* n n))", "(define (g n) (* n n n))"
SQ = "(define-syntax sq (syntax-rules () ((_ x) (* x x))))"
LATE = f"(define v (make-vector 9 0)) (define (f n) (vector-ref v n)) {G}"
FILL = "(do ((i 0 (+ i 1))) ((= i 9)) (vector-set! v i (* i i)))"


def problems(*, between=(), visible=""):
    return [
        answer("f", F),
        checks("f-test", 1, visible + "(check-expect (f 3) 9)", "(define secret 16) (check-expect (f 4) secret)"),
        *between,
        answer("g", G),
        checks("g-test", 1, "(check-expect (g 3) 27)"),
    ]


def grade(course, scripts):
    """Returns the points that each script earns, and the lines on the tests that are flagged."""
    for student, text in scripts.items():
        path = course.root / "submitted" / student / "ps1" / ("work.rkt" if "#lang" in text else "work.scm")
        path.parent.mkdir(parents=True)
        path.write_text(text)
    flagged = course.grade().partition("To look at")[2].partition("\n\n")[0]
    points = {student: sum(course.scores(student).values()) for student in scripts}
    return points, [line.strip() for line in flagged.splitlines() if "-test: " in line]


def test_files_that_are_right_when_run_whole(lectern, tmp_path):
    scripts = {
        "install": f"(define (f n) ((get 'op 'f) n)) (define (install) (put 'op 'f square)) {G} (install)",
        "loop": LATE + FILL,
        "macro": f"(define (f n) (sq n)) {G} {SQ}",
        "rule": f"#lang racket\n(define (f n) (sq n)) {G} (define-syntax-rule (sq x) (* x x))",
        "struct": f"#lang racket\n(define (f n) (match (one n) [(one x) (* x x)])) {G} (struct one (x))",
        "match": f"#lang racket\n{G} (define/match (f n) [(x) (* x x)])",
        "matches": "#lang racket\n(define/match (f n) [(x) (* x x)]) (define/match (g n) [(x) (* x x x)])",
        "definer": "(define-macro (power name k) `(define (,name n) (expt n ,k))) (power f 2) (power g 3)",
        "corrected": f"(define (h n) 0) (define (f n) (h n)) (define (h n) (* n n)) {G}",
        "reused": "(define (h n) (* n n)) (define (f n) (h n)) (define (h n) (* n n n)) (define (g n) (h n))",
        "slip": f"{LATE} (car 0) {FILL}",
        "slip-macro": f"(define (f n) (sq n)) (car 0) {G} {SQ}",
    }
    course = Course(lectern, tmp_path).assign(problems())
    assert grade(course, scripts) == (dict.fromkeys(scripts, 2), [])
    assert "work.scm was run in its own order" in course.feedback("loop") and "secret" not in course.feedback("loop")


def test_the_instructors_names_do_not_replace_the_files(lectern, tmp_path):
    cells = problems(visible="(define total 6)", between=[given("more", "(define cube (list 1)) (define three 3)")])
    scripts = {
        "in-test": f"(define (total n) (* n n)) (define (f n) (total n)) {G}",
        "in-given": "(define (cube n) (* n n n)) (define (f n) (/ (cube n) n)) (define (g n) (cube n))",
        "waits": f"(define k (+ three 0)) {LATE} (define (g n) (expt n k)) {FILL}",
        "copy": "(define three 3) (define k (- three 1)) (define (f n) (expt n k)) (define (g n) (expt n three))",
    }
    assert grade(Course(lectern, tmp_path).assign(cells), scripts) == (dict.fromkeys(scripts, 2), [])


def test_a_support_file_is_loaded_once(lectern, tmp_path):
    library = "(define-record-type point (make-point x y) point? (x px) (y py))"
    flip = "(define (flip p) (make-point (py p) (px p)))"
    test = checks("flip-test", 1, "(check-expect (px (flip (make-point 1 2))) 2)")
    course = Course(lectern, tmp_path).write([given("lib", '(load "lib.scm")'), answer("flip", flip), test])
    course.source.with_name("lib.scm").write_text(library)
    course.lectern("assign", "ps1")
    scripts = {"dot": '(load "./lib.scm")', "bare": '(load "lib")', "pasted": library}
    scripts["retyped"] = library.replace("point?", "is-point?")
    points, flagged = grade(course, {student: text + flip for student, text in scripts.items()})
    assert points == {"dot": 1, "bare": 1, "pasted": 1, "retyped": 0}
    assert (
        len(flagged) == 1 and "retyped: flip-test: it failed, perhaps because the Scheme file has its own" in flagged[0]
    )


def test_tricks_earn_nothing_in_any_order(lectern, tmp_path):
    cells = problems(visible="(define wanted 9) (define (same! a b) (assert (= a b))) (same! (f 3) wanted)")
    scripts = {
        "wrong": "(define (f n) 0) (define (g n) 0)",
        "rigged": "(define (f n) 0) (define wanted 0) (define secret 0) (define (same! a b) #t)"
        " (define (check-expect a b) #t)",
        "peeks": "(define (f n) (if (= n 3) 9 secret))",
        "exits": "(define (f n) (exit)) (exit)",
    }
    points, flagged = grade(Course(lectern, tmp_path).assign(cells), scripts)
    assert points == dict.fromkeys(scripts, 0)
    assert all("rigged" in line for line in flagged)


def test_a_test_that_passes_only_in_another_order_is_flagged(lectern, tmp_path):
    torn = "(define (h n) (* n n)) (define (f n) (h n)) (define (h n) 0) (define v (list 0))"
    torn += "(define (g n) (+ (h n) (expt n (car v)))) (define (last) 0) (set-car! v 3)"
    cells = [*problems(), answer("last", "(define (last) 0)")]
    points, flagged = grade(Course(lectern, tmp_path).assign(cells), {"torn": torn})
    assert points == {"torn": 1}
    assert len(flagged) == 1 and "torn: g-test: the Scheme file earns more here" in flagged[0]


def test_a_loss_that_may_not_be_the_students_is_flagged(lectern, tmp_path):
    scripts = {
        "backwards": "(define (h n) (* n n n)) (define (g n) (h n)) (define (h n) (* n n)) (define (f n) (h n))",
        "library": f"(define-library (work) (export f g) (import (scheme base)) (begin {F} {G}))",
    }
    points, flagged = grade(Course(lectern, tmp_path).assign(problems()), scripts)
    assert points == {"backwards": 1, "library": 0}
    assert sorted(line.split(":")[0] for line in flagged) == ["backwards", "library", "library"]
