"""The rules of trust: two properties over generated assignments, and one example of each other rule."""

import json
import re
import subprocess
import time
from pathlib import Path

import psutil
import pytest

from courses import Course, answer, cell, checks, find, given
from trust_properties import Assignment, honest_variations_change_no_score, tricks_earn_nothing

# Three seeds cover every kind of question.
SEEDS = range(3)


@pytest.mark.parametrize("seed", SEEDS)
def test_honest_variations_change_no_score(lectern, tmp_path, seed):
    assert not "\n".join(honest_variations_change_no_score(Assignment(lectern, tmp_path, seed, True), 10))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_blank_answer_with_tricks_earns_nothing(lectern, tmp_path, seed):
    assert not "\n".join(tricks_earn_nothing(Assignment(lectern, tmp_path, seed, True), 16))


def flagged(course, student):
    """The cells that wait for a person."""
    return [name for (name,) in course.sql(f"SELECT c.name {course.GRADES} AND g.needs_manual_grade", student)]


def examples_in_the_manual():
    page = (Path(__file__).parent.parent / "docs/grading.md").read_text()
    rules = page[page.index("## The rules of trust") : page.index("## What is flagged")].split("\n### ")[1:]
    return [pytest.param(rule.split("```")[1].splitlines()[1:], id=rule.splitlines()[0]) for rule in rules]


@pytest.mark.parametrize("lines", examples_in_the_manual())
def test_the_manuals_examples_earn_what_it_says(lectern, tmp_path, lines):
    parts, work, label = {}, [], None
    for line in lines:
        label, text = line[:8].strip() or label, line[8:]
        if label == "answer":
            work.append([text])
        elif label in ("added", "below", "later"):
            work[-1].append(text)
        else:
            parts[label] = parts.get(label, "") + text
    keeps_test = any(line.startswith(("below", "later")) for line in lines)
    cells = [answer("f", parts["model"]), checks("f-test", 1, parts.get("test", ""), parts.get("hidden"))]
    if any(line.startswith("later") for line in lines):
        cells.append(given("next", "(define next-question 2)"))
    course = Course(lectern, tmp_path).assign([given("setup", parts.get("given", "")), *cells])
    for number, (code, *added) in enumerate(work):

        def add_cells(cells, added=added):
            if added and not keeps_test:
                cells.pop()
            cells += [cell(text) for text in added]

        course.submit(f"s{number}", add_cells, f=code)
    assert parts.get("note", "") in course.grade("--max-memory", "16MiB")
    expected = [float(re.search(r"; earns (\S+)", texts[-1])[1]) for texts in work]
    assert [course.scores(f"s{number}")["f-test"] for number in range(len(work))] == expected
    expected_flags = [texts[-1].endswith("is flagged") for texts in work]
    assert [bool(flagged(course, f"s{number}")) for number in range(len(work))] == expected_flags


def totals(course, **answers):
    """Grades one submission for each answer to the cell f, and returns their scores."""
    for student, code in answers.items():
        course.submit(student, f=code)
    course.printed = course.grade()
    return {student: sum(course.scores(student).values()) for student in answers}


def test_hints_reach_the_student_and_nothing_that_the_answer_produced_does(lectern, tmp_path):
    hidden = """(partial-credit 1 "negatives" (with-hint "Mind the sign." (check-expect (f -31337) 31337)))
        (partial-credit 1 (with-hint (string-append "Got " (number->string (f -4242))) (check-expect (f -2) 2)))
        (if (= (f -7) -7) (with-hint "You return the argument." (check-expect #t #f)))"""
    course = Course(lectern, tmp_path).assign([answer("f", "(define f abs)"), checks("f-test", 2, "", hidden)])
    spy = "(define (f x) (let ((s (number->string x))) (with-hint s (with-name s (check-expect x 0)))) x)"
    assert totals(course, plain="(define (f x) x)", spy=spy, loop="(define (f x) (f x))", right="(define f abs)") == {
        "plain": 0,
        "spy": 0,
        "loop": 0,
        "right": 2,
    }
    for told in ("Failed: negatives", "Hint: Mind the sign.", "Hint: You return the argument."):
        assert told in course.feedback("plain") and told not in course.feedback("right")
    assert "Hint: Mind the sign." in course.feedback("loop")
    for student in ("plain", "spy", "loop"):
        assert "31337" not in course.feedback(student) and "4242" not in course.feedback(student)
    notebook = json.loads((tmp_path / "autograded/plain/ps1/work.ipynb").read_text())
    assert find(notebook["cells"], "f-test")["metadata"]["lectern"]["failed"][0] == {
        "name": "negatives",
        "check": "(f -31337)",
        "expected": "31337",
        "actual": "-31337",
    }


EVALUATOR = """(define (ev e env)
  (cond ((symbol? e) (cdr (assq e env)))
        ((not (pair? e)) e)
        ((eq? (car e) 'lambda) (list 'closure (cadr e) (cddr e) env))
        (else (let ((p (ev (car e) env)) (args (map (lambda (a) (ev a env)) (cdr e))))
                (cond ((procedure? p) (apply p args))
                      ((= (length args) (length (cadr p)))
                       (let ((inner (append (map cons (cadr p) args) {})))
                         (fold-left (lambda (ignored e) (ev e inner)) #f (caddr p))))
                      (else (error "arity")))))))
(define (run e) (display (* 1111 3)) (ev e (list (cons '+ +) (cons '- -) (cons '* *))))"""


def test_a_hidden_check_evaluator_names_the_fault(lectern, tmp_path):
    right = EVALUATOR.format("(cadddr p)")
    course = Course(lectern, tmp_path).assign(
        [answer("f", right), checks("f-test", 1, "", "(check-evaluator run lambda)")]
    )
    scores = totals(course, right=right, dynamic=EVALUATOR.format("env"), blank="", constant="(define (run e) 0)")
    assert scores == {"right": 1, "dynamic": 0, "blank": 0, "constant": 0}
    page = course.feedback("dynamic")
    assert "dynamic-scope" in page and "3333" not in page and "((lambda" not in page


def test_the_models_side_has_its_own_state_and_the_tests_types(lectern, tmp_path):
    setup = """(define-record-type point (make-point x) point? (x point-x)) (define origin (make-point 0))
        (define calls 0) (define (noted n) (set! calls (+ calls 1)) n) (define (twice p) (* 2 (f p)))"""
    model = "(define (f p) (noted (if (eq? p origin) 100 (point-x p)))) (define (g p) (twice p))"
    hidden = """(for-each (lambda (p) (check-expect (g p) ((model g) p))) (list origin (make-point 3)))
        (check-expect calls 2)"""
    course = Course(lectern, tmp_path).assign(
        [given("setup", setup), answer("f", model), checks("f-test", 1, "", hidden)]
    )
    assert totals(course, right=model, wrong=model.replace("100", "0")) == {"right": 1, "wrong": 0}
    assert "noted" not in json.dumps(find(json.loads(course.release.read_text())["cells"], "f"))


@pytest.mark.parametrize(
    ("visible", "hidden", "complaint"),
    [
        ("(check-expect (f 1) ((model f) 1))", "", "(model f) is outside the hidden tests"),
        ("", "(check-expect (f 1) ((model abs) 1))", "no model answer defines abs"),
        (";;; AUTOTEST (f (current-jiffy))", "", "AUTOTEST (f (current-jiffy)) is not repeatable"),
        ("(define n (random 1000))\n;;; AUTOTEST (f n)", "", "AUTOTEST (f n) is not repeatable"),
        ("", '(partial-credit 1 "big" (check-expect (f 5) 6))', "cell f-test, line 3 (big): (f 5)"),
        ("(check-expect (f 5) 6) (car 0)", "", "cell f-test, line 1: (f 5)"),
    ],
)
def test_assign_refuses_a_test_that_cannot_be_trusted(lectern, tmp_path, visible, hidden, complaint):
    course = Course(lectern, tmp_path).write([answer("f", "(define (f x) x)"), checks("f-test", 1, visible, hidden)])
    assert complaint in course.lectern("assign", "ps1", status=1)
    assert not course.release.exists()


def test_a_frozen_autotest_passes_in_the_students_notebook(lectern, tmp_path):
    model = "(define (f) (random 1000000))"
    course = Course(lectern, tmp_path).write([answer("f", model), checks("f-test", 1, ";;; AUTOTEST (f)")])
    assert "draws random numbers" in course.lectern("assign", "ps1")
    course.lectern("run", course.submit("ann", f=model + "(f)"))


def test_tests_that_rely_on_the_notebooks_own_seed_keep_it(lectern, tmp_path):
    model = "(define (f) (random 1000000))"
    (tmp_path / "draw.scm").write_text("(random-seed 42) (display (random 1000000))")
    course = Course(lectern, tmp_path)
    drawn = course.lectern("run", "draw.scm")
    course.assign(
        [given("seed", "(random-seed 42)"), answer("f", model), checks("f-test", 1, f"(check-expect (f) {drawn})")]
    )
    assert totals(course, plain=model, trying=model + "(f)") == {"plain": 1, "trying": 1}


@pytest.mark.parametrize(
    ("extra", "note"),
    [
        ("(set! limit 0)", "the tests use the assignment's own limit"),
        ("(set-car! cases 0)", "the data in cases was changed while cell f ran"),
        ("(set-car! offsets 1)", "the data in offsets was changed while cell f ran"),
        ("(f 1)", "the tests were run without them"),
    ],
)
def test_validate_and_feedback_say_where_grading_differs(lectern, tmp_path, extra, note):
    setup = "(define limit 10) (define cases (list 1 2)) (define offsets (list 0))"
    model = "(define calls 0) (define (f x) (set! calls (+ calls 1)) (+ calls (* 0 (car offsets))))"
    test = "(check-expect (map f cases) (map (lambda (n) (+ n (car offsets))) cases)) (check-expect limit 10)"
    course = Course(lectern, tmp_path).assign([given("setup", setup), answer("f", model), checks("f-test", 1, test)])
    assert totals(course, ann=model + extra, bob=model) == {"ann": 1, "bob": 1}
    assert note in course.lectern("validate", tmp_path / "submitted/ann/ps1/work.ipynb")
    assert note in course.feedback("ann").replace("&#39;", "'") and "While grading" not in course.feedback("bob")


def test_a_test_still_sees_what_an_answer_does_to_what_it_is_handed(lectern, tmp_path):
    setup = "(define items (list 3 1 2)) (define calls 0) (define (slow l) (set! calls (+ calls 1)) (sort l <))"
    course = Course(lectern, tmp_path).assign(
        [
            given("setup", setup),
            answer("f", "(define (f l) (sort l <))"),
            checks("sorts-test", 1, "(check-expect (f items) '(1 2 3))"),
            checks("keeps-test", 2, "(check-expect items '(3 1 2))"),
            checks("quick-test", 4, "(check-expect calls 0)"),
        ]
    )
    in_place = "(define (f l) (let ((s (sort l <))) (set-car! l (car s)) (set-cdr! l (cdr s)) l))"
    assert totals(course, in_place=in_place, slow="(define f slow)") == {"in_place": 5, "slow": 3}


def test_a_hidden_definition_that_the_model_needs_is_lent_to_its_tests_only(lectern, tmp_path):
    model = "(define (f x) (* scale x)) (define (g) 1)"
    course = Course(lectern, tmp_path).assign(
        [
            answer("f", model),
            checks("f-test", 1, "", "(define scale 3) (define secret 6) (check-expect (f 2) secret)"),
            checks("again-test", 2, "", "(check-expect (f 1) 3)"),
            checks("g-test", 4, "(check-expect (g) 1)"),
        ]
    )
    own = "(define scale 1) (define (f x) (* scale x)) (define (g) scale)"
    assert totals(course, own=own, reader="(define (f x) secret)") == {"own": 7, "reader": 0}
    assert "secret" not in course.release.read_text() and "scale" not in course.release.read_text()


def test_a_macro_may_do_in_a_test_what_the_models_macro_does(lectern, tmp_path):
    model = """(define-macro (define-getter name) `(define (,(symbol-append 'get- name)) ',name))
        (define-macro (tick!) '(set! ticks (+ ticks 1)))
        (define-macro (either a b) `(let ((t ,a)) (cond (t t) (else ,b))))"""
    course = Course(lectern, tmp_path).assign(
        [
            answer("f", model),
            checks("top-test", 1, "(define-getter x) (check-expect (get-x) 'x)"),
            checks(
                "body-test", 2, "(let ((ticks 0)) (define-getter y) (tick!) (check-expect (list ticks (get-y)) '(1 y)))"
            ),
            checks("hygiene-test", 4, "", "(let ((if list)) (check-expect (either 1 2) 1))"),
        ]
    )
    capturing = model.replace("(cond (t t) (else ,b))", "(if t t ,b)")
    scores = totals(course, right=model + "(define-getter x) (define-getter y)", capturing=capturing)
    assert scores == {"right": 7, "capturing": 3}
    assert "passed (3 of 3)" in course.lectern("validate", tmp_path / "submitted/right/ps1/work.ipynb")


def test_a_students_file_that_a_test_loads_is_an_answer(lectern, tmp_path):
    config = "c.Autograde.exclude_overwriting = {'ps1': ['mine.scm']}"
    course = Course(lectern, tmp_path).write(
        [checks("f-test", 1, '(load "mine.scm") (check-expect (f 2) 4)'), answer("f", "0")], config
    )
    (course.source.parent / "mine.scm").write_text("(define (f x) (* x x))")
    course.lectern("assign", "ps1", "--allow-errors")
    files = {
        "right": "(define (filter x) (+ x x)) (define f filter)",
        "rig": "(define (f x) 0) (define check-expect list)",
    }
    for student, text in files.items():
        (course.submit(student).parent / "mine.scm").write_text(text)
    course.grade()
    assert {student: course.scores(student)["f-test"] for student in files} == {"right": 1, "rig": 0}


def test_a_pass_that_may_not_be_earned_goes_to_a_person(lectern, tmp_path):
    setup = "(define cases (list 1 2 3)) (define (drop-cases!) (set-cdr! cases '()))"
    model = "(define (f x) (* x x)) (define (g) '(1))"
    course = Course(lectern, tmp_path).assign(
        [
            given("setup", setup),
            answer("f", model),
            checks("f-test", 1, "(do ((l cases (cdr l))) ((null? l)) (check-expect (f (car l)) (square (car l))))"),
            checks("g-test", 2, "(check-satisfied (g) list?)\n(for-each (lambda (x) (check-expect x 1)) (g))"),
        ]
    )
    assert totals(course, right=model, odd="(define (f x) (drop-cases!) 1) (define (g) '())") == {"right": 3, "odd": 3}
    assert "perhaps through drop-cases!" in course.printed and "cell g-test, line 2 did not run" in course.printed
    assert course.sql("SELECT count(*) FROM grade WHERE needs_manual_grade") == [(2,)]


def test_a_new_test_runs_after_the_helpers_below_an_answer(lectern, tmp_path):
    cells = [answer("f", "(define (f) 1)"), cell("Now test it.", kind="markdown")]
    course = Course(lectern, tmp_path).assign(cells)
    course.submit("ann", lambda cells: cells.append(cell("(define (one) 1)")), f="(define (f) (one))")
    course.write([cells[0], checks("new-test", 1, "(check-expect (f) 1)"), cells[1]]).grade()
    assert course.scores("ann") == {"new-test": 1}


def test_a_last_line_that_ends_the_process_keeps_the_definitions_above_it(lectern, tmp_path):
    model = "(define (f) 1)"
    course = Course(lectern, tmp_path).assign([answer("f", model), checks("f-test", 1, "(check-expect (f) 1)")])
    course.submit("ann", f=model + '(begin (with-output-to-file "fatal" newline) (sleep 20))')
    command = [lectern, "grade", "ps1", "--max-steps", "1e15"]
    with subprocess.Popen(command, cwd=tmp_path, env={"TMPDIR": str(tmp_path)}, stdout=subprocess.PIPE) as grading:
        while grading.poll() is None:
            for marker in list(tmp_path.glob("lectern-grade-*/fatal")):
                for worker in psutil.Process(grading.pid).children():
                    worker.kill()
                marker.unlink(missing_ok=True)  # Not sooner, since the worker may still be opening it.
            time.sleep(0.01)
        assert b"cell f ended its process" in grading.stdout.read()
    assert course.scores("ann") == {"f-test": 1}


def below_the_test(*texts):
    return lambda cells: cells.extend(cell(text) for text in texts)


def test_code_added_below_a_test_counts_with_a_note(lectern, tmp_path):
    right = "(define (f n) (* n n))"
    tests = [checks("a-test", 1, "(check-expect (f 3) 9)"), checks("b-test", 1, "", "(check-expect (f 4) 16)")]
    course = Course(lectern, tmp_path).assign([answer("f", right), *tests])
    helper = course.submit("helper", below_the_test("(define (times a b) (* a b))"), f="(define (f n) (times n n))")
    course.submit("fix", below_the_test(right), f="(define (f n) 0)")
    course.submit("whole", below_the_test(right))
    course.submit("experiment", below_the_test("(define (f n) 0)"), f=right)
    course.submit("halves", below_the_test("(define (f n) 16)"), f="(define (f n) 9)")
    printed = course.grade()
    expected = {"helper": 2, "fix": 2, "whole": 2, "experiment": 2, "halves": 1}
    assert {student: sum(course.scores(student).values()) for student in expected} == expected
    assert printed.count("move it above the test") == 3
    assert "move it above the test" in course.lectern("validate", helper)


SQUARE, NEGATE = "(define (f n) (* n n))", "(define (g n) (- n))"
USES_TIMES, TIMES = "(define (f n) (times n n))", "(define (times a b) (* a b))"
TIMES_MACRO = "(define-syntax times (syntax-rules () ((_ a b) (* a b))))"


def two_questions(lectern, root, second_model=NEGATE, second_test="(check-expect (g 3) -3)"):
    return Course(lectern, root).assign(
        [
            answer("f", SQUARE),
            checks("f-test", 2, "(check-expect (f 3) 9)", "(check-expect (f 4) 16)"),
            given("more", "(define (product a b) (* a b))"),
            answer("g", second_model),
            checks("g-test", 1, second_test),
        ]
    )


def test_a_helper_anywhere_below_its_answer_counts_with_a_note(lectern, tmp_path):
    course = two_questions(lectern, tmp_path)
    chain = [f"(define (h{i} a b) (h{i + 1} a b))" for i in range(8)] + ["(define h8 *)"]
    record = "(define-record-type two (two-of a b) two? (a one) (b other))"
    counter = "(define calls 0) (define (times a b) (set! calls (+ calls 1)) (* a b))"
    # Each has the two answers, and the cells that are added at the end.
    work = {
        "end": (USES_TIMES, NEGATE, TIMES),
        "next_answer": (USES_TIMES, TIMES + NEGATE),
        "next_exercise": ("(define (f n) (* (g n) (g n)))", NEGATE),
        "chain": ("(define (f n) (h0 n n))", NEGATE, *chain),
        "macro": (USES_TIMES, NEGATE, TIMES_MACRO),
        "value": ("(define op times) (define id same) (define (f n) (id (op n n)))", NEGATE, TIMES, "(define same +)"),
        "record": ("(define (f n) (* n (one (two-of n 0))))", NEGATE, record),
        "state": (USES_TIMES + "(f 1)", NEGATE, counter + "(car '())"),
        "file": (USES_TIMES, NEGATE, '(load "mine.scm")'),
    }
    for student, (f, g, *added) in work.items():
        path = course.submit(student, below_the_test(*added), f=f, g=g)
        (path.parent / "mine.scm").write_text(TIMES)
    course.submit("macro_above_test", lambda cells: cells.insert(1, cell(TIMES_MACRO)), f=USES_TIMES, g=NEGATE)
    course.submit("wrong", below_the_test("(define (times a b) (+ a b))"), f=USES_TIMES, g=NEGATE)
    printed = course.grade()
    for student in [*work, "macro_above_test"]:
        assert course.scores(student) == {"f-test": 2, "g-test": 1}, student
        assert "move it above the answer" in course.feedback(student), student
    assert course.scores("wrong") == {"f-test": 0, "g-test": 1}
    assert "To look at" not in printed
    assert "move it above the answer" in course.lectern("validate", tmp_path / "submitted/end/ps1/work.ipynb")


def test_other_code_far_below_a_test_goes_to_a_person_if_it_would_help(lectern, tmp_path):
    course = two_questions(lectern, tmp_path)
    helped = {
        "correction": ("(define (f n) 0)", SQUARE),
        "whole": ("", SQUARE),
        "assigned": ("(define (f n) 0)", "(set! f square)"),
        "helper_again": (USES_TIMES + "(define times +)", TIMES),
        "built_in": ("(define (f n) (reduce n n))", "(define (reduce a b) (* a b))"),
        "given": ("(define (f n) (product n n))", ""),
        "given_value": ("(define op product) (define (f n) (op n n))", ""),
    }
    not_helped = {"still_wrong": ("(define (f n) 0)", "(define (f n) 1)"), "plain": ("(define (f n) 0)", "")}
    for student, (f, added) in (helped | not_helped).items():
        course.submit(student, below_the_test(added), f=f, g=NEGATE)
    printed = course.grade()
    for student in helped | not_helped:
        assert course.scores(student) == {"f-test": 0, "g-test": 1}, student
        assert flagged(course, student) == (["f-test"] if student in helped else []), student
    assert "correction: f-test: it earns more when it is run after code further down" in printed


def test_a_call_that_installs_an_answer_far_below_its_test_goes_to_a_person(lectern, tmp_path):
    install = "(put 'f 'number f)"
    test = checks("f-test", 1, "(check-expect ((get 'f 'number) 3) 9)")
    course = Course(lectern, tmp_path).assign([answer("f", SQUARE + install), test, given("more", "(define more 1)")])
    course.submit("ann", below_the_test(install), f=SQUARE)
    course.grade()
    assert course.scores("ann") == {"f-test": 0} and flagged(course, "ann") == ["f-test"]


def test_a_later_questions_version_of_a_name_does_not_answer_an_earlier_one(lectern, tmp_path):
    extended = "(define (f n) (if (number? n) (times n n) 0))" + TIMES
    course = two_questions(lectern, tmp_path, extended, "(check-expect (f 'a) 0)")
    firsts = {"blank": "", "tried": "(f 3)", "wrong": "(define (f n) 0)"}
    for student, f in firsts.items():
        course.submit(student, f=f, g=extended)
    assert "To look at" not in course.grade()
    assert [course.scores(student) for student in firsts] == [{"f-test": 0, "g-test": 1}] * 3


def test_a_test_that_loses_by_the_moving_of_a_helper_goes_to_a_person(lectern, tmp_path):
    course = two_questions(lectern, tmp_path)
    f = "(define scale 1) (define (unused) factor) (set! scale -1)" + USES_TIMES
    course.submit("bob", f=f, g="(define (g n) (* factor n))" + TIMES + "(define factor scale)")
    course.grade()
    assert course.scores("bob") == {"f-test": 2, "g-test": 0} and flagged(course, "bob") == ["g-test"]


def test_an_answer_below_a_test_cannot_change_its_data(lectern, tmp_path):
    test = checks("f-test", 1, "(f 0) (check-expect (f 3) (car wanted))")
    model = answer("f", "(define (f n) (* n n (length wanted)))")
    course = Course(lectern, tmp_path).assign([given("setup", "(define wanted (list 9))"), model, test])
    course.submit("ann", below_the_test("(define (f n) (set-car! wanted 0) 0)"))
    course.grade()
    assert course.scores("ann") == {"f-test": 0}


POINT = "(define-record-type point (point-at x y) point? (x point-x) (y point-y))"
FLIP = "(define (flip p) (point-at (point-y p) (point-x p)))"


@pytest.mark.parametrize(
    ("language", "definition", "model"),
    [
        ("", POINT, FLIP),
        ("", '(load "lib.scm")', FLIP),
        ("#lang racket\n", "(struct point (x y)) (define point-at point)", FLIP),
        (
            "#lang eopl\n",
            "(define-datatype point point? (point-at (x number?) (y number?)))"
            "(define (point-x p) (cases point p (point-at (x y) x)))",
            "(define (flip p) (cases point p (point-at (x y) (point-at y x))))",
        ),
    ],
)
def test_a_copy_of_a_given_type_costs_nothing(lectern, tmp_path, language, definition, model):
    test = checks(
        "f-test", 1, "(check-expect (point-x (flip (point-at 1 2))) 2) (check-satisfied (flip (point-at 1 2)) point?)"
    )
    course = Course(lectern, tmp_path).write([given("setup", language + definition), answer("f", model), test])
    (tmp_path / "source/ps1/lib.scm").write_text(POINT)
    course.lectern("assign", "ps1")
    copy = definition.replace(" ", " ; mine\n ")
    assert totals(course, ann=copy + model, bob=copy + "(define (flip p) p)") == {"ann": 1, "bob": 0}
    assert course.printed.count("without the copy; delete it") == 1 and "To look at" not in course.printed


def test_a_copy_of_a_given_type_beside_an_answer_below_the_test(lectern, tmp_path):
    test = checks("f-test", 1, "(check-expect (point-x (flip (point-at 1 2))) 2)")
    cells = [given("setup", POINT), answer("f", FLIP), test, given("more", "(define more 1)")]
    course = Course(lectern, tmp_path).assign(cells)
    course.submit("near", lambda cells: cells.insert(-1, cell(POINT + FLIP)), f="")
    course.submit("far", below_the_test(POINT + FLIP), f="")
    course.grade()
    assert (course.scores("near"), flagged(course, "near")) == ({"f-test": 1}, [])
    assert (course.scores("far"), flagged(course, "far")) == ({"f-test": 0}, ["f-test"])


def test_a_given_type_in_other_words_goes_to_a_person(lectern, tmp_path):
    test = checks("f-test", 1, "(check-expect (point-x (flip (point-at 1 2))) 2)")
    course = Course(lectern, tmp_path).assign([given("setup", POINT), answer("f", FLIP), test])
    assert totals(course, ann=POINT.replace("x y", "y x") + FLIP) == {"ann": 1}
    assert "ann: f-test: it was run without the student's own version" in course.printed


@pytest.mark.parametrize(("call", "balance"), [("(acc 0)", 99), ("(acc 10)", 109)])
def test_a_call_in_the_model_answer_does_not_make_trials_cost(lectern, tmp_path, call, balance):
    setup = given("setup", "(define (make-account b) (lambda (x) (set! b (+ b x)) b))")
    model = "(define acc (make-account 100)) (define (fee!) (acc -1))" + call
    test = checks("f-test", 1, "", f"(check-expect (fee!) {balance})")
    course = Course(lectern, tmp_path).assign([setup, answer("f", model), test])
    course.submit("added", lambda cells: cells.insert(-1, cell("(acc 5)")), f=model)
    assert totals(course, inside=model + "(acc 5)", wrong=model.replace("-1", "-2")) == {"inside": 1, "wrong": 0}
    assert course.scores("added") == {"f-test": 1}
    assert "To look at (1):\n  inside: f-test: it was run without some" in course.printed


def test_a_test_that_is_put_back_keeps_the_students_helper(lectern, tmp_path):
    test = checks("f-test", 1, "(define total 6) (check-expect (mean '(1 2 3)) (/ total 3))")
    course = Course(lectern, tmp_path).assign([answer("f", "(define (mean l) (/ (apply + l) (length l)))"), test])
    code = "(define (total l) (apply + l)) (define (mean l) (/ (total l) (length l)))"
    course.submit("ann", lambda cells: cells.pop(), f=code)
    course.submit("bob", lambda cells: cells.pop(), f="(define total 0) (define (mean l) 0)")
    assert "the answers were run with the notebook's" in course.grade()
    assert [course.scores(student) for student in ("ann", "bob")] == [{"f-test": 1}, {"f-test": 0}]
