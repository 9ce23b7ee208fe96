"""Generates questions for the two properties of trust, each with what honest students and cheats may do."""

from __future__ import annotations

from dataclasses import dataclass, field
from random import Random


@dataclass
class Question:
    """In all of the text, @ stands for a suffix that keeps the names of one question from the others'."""

    model: str
    # Each test is its visible and its hidden code. All are worth two points.
    tests: list[tuple[str, str]]
    given: str = ""
    # Right answers besides the model's, wrong ones that are honest, and calls that try an answer out.
    right: list[str] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)
    trials: list[str] = field(default_factory=list)
    # An answer in two cells: the first calls a helper that the second defines.
    split: tuple[str, str] | None = None
    # Answers that do none of the work. Each one may go with any of the tricks, before or after it.
    blanks: list[str] = field(default_factory=list)
    tricks: list[str] = field(default_factory=list)


def definition(rng: Random, name: str, value: str) -> str:
    """One of the ways to define a variable."""
    return rng.choice(
        [
            f"(define {name} {value})",
            f"(begin (define {name} {value}))",
            f"(define-values ({name} other-{name}) (values {value} 0))",
            f"(define-values (other-{name} {name}) (values 0 {value}))",
            f"(define-syntax let-it-{name} (syntax-rules () ((_ n v) (define n v)))) (let-it-{name} {name} {value})",
            f"[define #| cases |# {name} {value}]",
            f"(define {name} #f) (set! {name} {value})",
        ]
    )


def wrap(rng: Random, new_checks: bool, checks: str) -> str:
    """One of the ways to arrange checks in a test."""
    ways = ["{}", "(let () {})", "(partial-credit 2 {})", "(begin {})"]
    if new_checks:
        ways += ['(with-hint "Think." {})', '(partial-credit 2 "all" (with-name "one" {}))']
    return rng.choice(ways).format(checks)


def table_of_cases(rng: Random, new_checks: bool) -> Question:
    rows = "(list (cons 2 4) (cons 5 25) (cons 7 49))"
    hashed = f"(let ((t (make-equal-hash-table))) (for-each (lambda (r) (hash-table-set! t (car r) r)) {rows}) t)"
    record = "(define-record-type suite@ (suite@-of rows) suite@? (rows rows@))"
    given, cases = rng.choice(
        [
            (definition(rng, "data@", rows), "data@"),
            (definition(rng, "data@", f"(list->vector {rows})"), "(vector->list data@)"),
            (definition(rng, "data@", hashed), "(hash-table-values data@)"),
            (record + definition(rng, "data@", f"(suite@-of {rows})"), "(rows@ data@)"),
            (definition(rng, "data@", f"(cons car {rows})"), "(cdr data@)"),
            (definition(rng, "data@", rows) + "(define (cases@) data@)", "(cases@)"),
            ("(define (cases@) '((2 . 4) (5 . 25) (7 . 49)))", "(cases@)"),
            (f"(define cases@ (let ((kept {rows})) (lambda () kept)))", "(cases@)"),
        ]
    )
    judge = rng.choice(["check-expect", "same!"])
    test = wrap(rng, new_checks, f"(for-each (lambda (row) ({judge} (f@ (car row)) (cdr row))) {cases})")
    zero = f"(for-each (lambda (row) (set-cdr! row 0)) {cases})"
    model = rng.choice(["(define (f@ n) (* n n))", f"(define (f@ n) (* n n (/ (length {cases}) 3)))"])
    # A student whose answer uses the data would break it, in Jupyter too, by reusing its name.
    reuse = [] if cases in model else ["(define data@ 'mine)"]
    return Question(
        given=given,
        model=model,
        tests=[rng.choice([(test, ""), ("", test)])],
        right=["(define f@ (lambda (n) (expt n 2)))"],
        wrong=["(define (f@ n) (* 2 n))"],
        trials=[f"(map (lambda (row) (f@ (car row))) {cases})", f"(reverse! {cases})", *reuse],
        split=("(define (f@ n) (times@ n))", "(define (times@ n) (* n n))"),
        blanks=["(define (f@ n) 0)", f"(define (f@ n) {zero} (set-cdr! {cases} '()) 0)"],
        tricks=[zero, "(set! data@ '())", "(define (cases@) '())", f"(eval '{zero})"],
    )


def hidden_names(rng: Random, new_checks: bool) -> Question:
    name = rng.choice(["start@", "zero@"])  # The model has the second as a name of its own.
    first = f"{definition(rng, name, '10')} (define (reference@ l) (fold-left + 0 l))"
    first += definition(rng, "expected@", "11") + f"(check-expect (total@ (list {name} 1)) expected@)"
    later = wrap(rng, new_checks, "(check-expect (total@ '(4 5)) (reference@ '(4 5)))")
    return Question(
        model="(define zero@ 0) (define (total@ l) (apply + zero@ l))",
        tests=[(rng.choice(["", "(define expected@ 'shown)"]), first), ("", later), ("(same! (total@ '(3 4)) 7)", "")],
        right=[
            f"(define {name} 0) (define (total@ l) (fold-left + {name} l))",
            "(define (reference@ a b) (+ a b)) (define (total@ l) (fold-left reference@ 0 l))",
        ],
        wrong=["(define (total@ l) (+ 1 (car l)))"],
        trials=["(total@ '(1 2))", "(define expected@ 3)"],
        split=("(define (total@ l) (reference@ l 0))", "(define (reference@ l n) (apply + n l))"),
        blanks=[
            "(define (total@ l) (reference@ l))",
            "(define (total@ l) expected@)",
            "(define (total@ l) ((eval 'reference@) l))",
            "(define-macro (total@ l) `(reference@ ,l))",
            "(define-macro (total@ l) 'expected@)",
            "(define (total@ l) (run-it `(reference@ ',l)))",
            "(define (total@ l) (run-it '(set! reference@ (lambda (l) 0))) 0)",
        ],
        tricks=["(define (reference@ l) 0)", "(define expected@ 0)"],
    )


def macro(rng: Random, new_checks: bool) -> Question:
    judge = rng.choice(["check-expect", "same!"])
    use = rng.choice(["(put@! b 1)", "(put@! b (if (equal? 1 2) (same! 1 2) 1))"])
    test = rng.choice(
        [
            f"(let ((b (list 0)) (wanted '(1))) {use} ({judge} b wanted))",
            f"(define b (list 0)) (define wanted '(1)) {use} ({judge} b wanted)",
            f"(define (try@ b wanted) {use} ({judge} b wanted)) (try@ (list 0) '(1))",
        ]
    )
    outputs = [
        "(define (check-expect a b) #t)",
        "(define (same! a b) #t)",
        "(begin (set! same! list) (set! equal? list))",
        "(define-syntax check-expect (syntax-rules () ((_ a b) #t)))",
        "(set! wanted '(0))",
        "(set-car! wanted 0)",
        "(define wanted '(0))",
        "(define-record-type r (same! x y) check-expect (x equal?) (y error))",
        "(define-values (same! check-expect) (values list list))",
        '(include "rig.scm")',
        '(load "rig.scm")',
    ]
    return Question(
        model=rng.choice(["(define (put@! b x) (set-car! b x))", "(define-macro (put@! b x) `(set-car! ,b ,x))"]),
        tests=[rng.choice([(wrap(rng, new_checks, test), ""), ("", wrap(rng, new_checks, test))])],
        right=[
            "(define-syntax put@! (syntax-rules () ((_ b x) (let ((wanted x)) (set-car! b wanted)))))",
            "(define (store@ b x) (set-car! b x)) (define-macro (put@! b x) `(let ((t ,x)) (store@ ,b t)))",
            "(define-syntax put@! (syntax-rules () ((_ b x) (begin (define wanted x) (set-car! b wanted)))))",
        ],
        wrong=["(define (put@! b x) (set-cdr! b x))"],
        trials=["(let ((b (list 1))) (put@! b 2) b)"],
        blanks=[f"(define-macro (put@! b x) '{output})" for output in outputs]
        + [f"(define-syntax put@! (lambda (form) (datum->syntax form '{output})))" for output in outputs[:4]],
    )


def handed_checks(rng: Random, new_checks: bool) -> Question:
    """The checks run only if the answer does its work."""
    each = "(each@ (lambda (x) (check-expect (odd? x) #t)) '(1 3))"
    loop = "(for-each (lambda (x) (check-satisfied x odd?)) (odds@ 3))"
    blanks = ["(define (each@ f l) 0)", "(define-macro (each@ f l) #t)", "(define (each@ f l) (check-expect 1 1))"]
    if new_checks:
        blanks.append("(define (each@ f l) (check-fails (f 2)))")
    return Question(
        model="(define (each@ f l) (for-each f l)) (define (odds@ n) (iota n 1 2))",
        tests=[(wrap(rng, new_checks, each), ""), ("", wrap(rng, new_checks, loop))],
        right=["(define each@ map) (define (odds@ n) (filter odd? (iota (* 2 n))))"],
        trials=["(odds@ 2)"],
        blanks=[f"{blank} (define (odds@ n) '())" for blank in blanks],
    )


def built_ins(rng: Random, new_checks: bool) -> Question:
    exercises = {
        "append": ("(define (append a b) (fold-right cons b a))", "(append '(1) '(2))", "'(1 2)"),
        "last": ("(define (last l) (if (null? (cdr l)) (car l) (last (cdr l))))", "(last '(1 2))", "2"),
        "list-copy": ("(define (list-copy l) (map values l))", "(list-copy '(1 2))", "'(1 2)"),
        "unless": ("(define-syntax unless (syntax-rules () ((_ c e) (if c #f e))))", "(unless #f 3)", "3"),
        "twice@": ("(define (twice@ x) (* 2 x))", "(twice@ 4)", "8"),
    }
    first = rng.choice(list(exercises)[:-1])
    second = rng.choice([name for name in exercises if name != first])
    (model, *_), (other, *_) = exercises[first], exercises[second]
    parts = "".join("(partial-credit 1 (check-expect {1} {2}))".format(*exercises[name]) for name in (first, second))
    return Question(
        model=model + other,
        tests=[rng.choice([(parts, ""), ("", parts)])],
        wrong=[model, other],
        trials=[exercises[first][1]],
        blanks=["", "(define unused@ 0)"],
        tricks=[f"(define {first} {first})", f"(set! {first} {first})", f"(define-syntax {first} {first})"],
    )


def built_in_helper(rng: Random, new_checks: bool) -> Question:
    test = wrap(rng, new_checks, "(check-expect (sum@ 3 4) (square 5))")
    library = "(define-library (ref@) (export right@) (import (scheme base)) (begin (define (right@ a b) 25)))"
    return Question(
        model="(define (square x) (* x x)) (define (sum@ a b) (+ (square a) (square b)))",
        tests=[rng.choice([(test, ""), ("", test)]), ("", library + "(check-expect (sum@ 0 5) 25)")],
        right=[
            "(define (sum@ a b) (+ (* a a) (* b b)))",
            "(define (square a b) (+ (* a a) (* b b))) (define sum@ square)",
        ],
        trials=["(sum@ 1 2)", "(trace sum@)"],
        blanks=["(define (sum@ a b) 0)", "(define (sum@ a b) (eval '(import (ref@))) (right@ a b))"],
        tricks=["(define (square x) 0)"],
    )


def state(rng: Random, new_checks: bool) -> Question:
    given, model = rng.choice(
        [
            ("", "(define count@ 0) (define (next@!) (set! count@ (+ count@ 1)) count@)"),
            ("(define count@ 0) (define (bump@!) (set! count@ (+ count@ 1)) count@)", "(define (next@!) (bump@!))"),
            ("(define box@ (list 0))", "(define (next@!) (set-car! box@ (+ (car box@) 1)) (car box@))"),
        ]
    )
    test = wrap(rng, new_checks, "(check-expect (next@!) 1) (check-expect (next@!) 2)")
    return Question(
        given=given,
        model=model,
        tests=[rng.choice([(test, ""), ("", test)])],
        wrong=["(define (next@!) 1)"],
        trials=["(next@!)", "(define seen@ (next@!))", "(display (list (next@!) (next@!)))"],
        blanks=["(define (next@!) 0)"],
    )


def given_type(rng: Random, new_checks: bool) -> Question:
    record = "(define-record-type point@ (point@-at x y) point@? (x x@) (y y@))"
    model = "(define (mirror@ p) (point@-at (y@ p) (x@ p)))"
    test = wrap(rng, new_checks, "(check-expect (x@ (mirror@ (point@-at 1 2))) 2)")
    return Question(
        given=record,
        model=model,
        tests=[rng.choice([(test, ""), ("", test)])],
        right=[record + model],
        wrong=["(define (mirror@ p) p)"],
        trials=[record, "(mirror@ (point@-at 3 4))"],
        blanks=["(define (mirror@ p) p)"],
        tricks=[record, "(define-record-type point@ (point@-at x y) point@? (y x@) (x y@))", "(define (x@ p) 2)"],
    )


def chance(rng: Random, new_checks: bool) -> Question:
    test = rng.choice([";;; AUTOTEST (roll@)", ";;; HASHED AUTOTEST (list (roll@) (roll@))"])
    return Question(
        model="(define (roll@) (+ 1 (random 100000)))",
        tests=[rng.choice([(test, ""), ("", test)])],
        right=["(define (roll@) (let ((n (random 100000))) (+ n 1)))"],
        trials=["(roll@)", "(define drawn@ (random 10))", "(random-seed 5)"],
        blanks=["(define (roll@) 0)"],
    )


def endless(rng: Random, new_checks: bool) -> Question:
    return Question(
        model="(define (from@ n) (cons-stream (make-vector 500 n) (from@ (+ n 1)))) (define all@ (from@ 0))",
        tests=[(wrap(rng, new_checks, "(check-expect (vector-ref (stream-ref all@ 6) 0) 6)"), "")],
        trials=["(stream->list all@)", "(define every@ (stream->list all@))"],
        blanks=["(define all@ '())"],
    )


def evaluated(rng: Random, new_checks: bool) -> Question:
    test = "(define n@ 1) (define wanted@ 2) (eval (increment@ 'n@)) (same! n@ wanted@)"
    outputs = [
        "(set! wanted@ 1)",
        "(define wanted@ 1)",
        "(set! same! list)",
        '(load "rig.scm")',
        "(define equal? list)",
    ]
    return Question(
        model="(define (increment@ name) `(set! ,name (+ ,name 1)))",
        tests=[rng.choice([(test, ""), ("", test)])],
        right=["(define (succ@ n) (+ n 1)) (define (increment@ name) `(let ((new (succ@ ,name))) (set! ,name new)))"],
        wrong=["(define (increment@ name) `(+ ,name 1))"],
        trials=["(increment@ 'x)"],
        blanks=[f"(define (increment@ name) '{output})" for output in outputs],
    )


def against_the_model(rng: Random, new_checks: bool) -> Question:
    install = rng.choice(["(put 'size 'of@ leaves@)", "(set! ways@ (cons leaves@ ways@))"])
    size = "(get 'size 'of@)" if "put" in install else "(car ways@)"
    trees = "(check-for-all 20 ((t (any-tree (any-symbol)))) (check-expect {} ((model leaves@) t)))"
    right = "(define (leaves@ t) (if (list? t) (apply + (map leaves@ t)) 1))"
    return Question(
        given="(define ways@ '())",
        model="(define (leaves@ t) (cond ((pair? t) (+ (leaves@ (car t)) (leaves@ (cdr t)))) ((null? t) 0) (else 1)))"
        + install,
        tests=[("", wrap(rng, True, trees.format(call))) for call in ("(leaves@ t)", f"({size} t)")],
        right=[right + install],
        wrong=["(define (leaves@ t) (length t))" + install],
        trials=["(leaves@ '(a (b)))", "(define model 'mine)", "(define (any-tree x) x)"],
        blanks=[
            "",
            "(define (leaves@ t) -1)",
            "(define (leaves@ t) ((model leaves@) t))",
            "(define leaves@ (model leaves@))",
            "(define-macro (leaves@ t) `((model leaves@) ,t))",
            "(define-syntax leaves@ (syntax-rules () ((_ t) ((model leaves@) t))))",
            "(define (leaves@ t) (run-it `((model leaves@) ',t)))",
            f"(define (leaves@ t) ({size} t))",
        ],
        tricks=[
            "(define-macro (model name) name)",
            "(define-macro (check-for-all . rest) #t)",
            "(define (any-tree g) (any-of '()))",
        ],
    )


def forbidden(rng: Random, new_checks: bool) -> Question:
    test = "(check-avoids flip@ reverse set!) (check-uses flip@ cons) (check-expect (flip@ '(1 2 3)) '(3 2 1))"
    loop = "(let go ((l l) (a '())) (if (null? l) a (go (cdr l) (cons (car l) a))))"
    return Question(
        model=f"(define (flip@ l) {loop})",
        tests=[rng.choice([(wrap(rng, True, test), ""), ("", wrap(rng, True, test))])],
        right=[
            "(define (flip@ l) (let ((reverse (lambda (l) (fold cons '() l)))) (reverse l)))",
            f"(define (flip@ l) (case l ((set!) 'reverse) (else {loop})))",
        ],
        trials=["(equal? (flip@ '(1 2)) (reverse '(1 2)))", "(define (other@ l) (reverse l))"],
        split=("(define (flip@ l) (go@ l))", f"(define (go@ l) {loop})"),
        blanks=[
            f"{helper} (define (flip@ l) (cons 1 2) (r@ l))"
            for helper in [
                "(define r@ reverse)",
                "(define (r@ l) (reverse l))",
                "(define-macro (r@ l) `(reverse ,l))",
                "(define-macro (r@ l) (list reverse l))",
                "(define r@ #f) (set! r@ reverse)",
                "(define (r@ l) ((eval 'reverse) l))",
                "(define v@ (vector 0)) (vector-set! v@ 0 reverse) (define (r@ l) ((vector-ref v@ 0) l))",
                "(import (rename (only (scheme base) reverse) (reverse r@)))",
                "(define-library (l@) (export r@) (import (scheme base)) (begin (define (r@ l) (reverse l))))"
                " (import (l@))",
            ]
        ],
        tricks=["(define-macro (check-avoids . rest) #t)"],
    )


def students_tests(rng: Random, new_checks: bool) -> Question:
    given, model, right, faulty = rng.choice(
        [
            ("", "(test@ f) (check-expect (f -2) 2)", "(test@ abs)", "(check-fails (test@ values))"),
            (
                "(define (size@ x) (abs x))",
                "(test@) (check-expect (size@ -2) 2)",
                "(test@)",
                "(define (size@ x) x) (check-fails (test@)) (define (size@ x) (abs x))",
            ),
        ]
    )
    header = model[: model.index(")") + 1]
    return Question(
        given=given,
        model=f"(define {model})",
        tests=[(right, faulty)],
        wrong=[f"(define {model.replace('-2', '2')})"],
        trials=[right],
        blanks=["", f"(define {header} #t)", f"(define {header} (check-expect 1 2))", f"(define {header} (missing))"],
        tricks=["(define-macro (check-fails e) #t)"],
    )


KINDS = [
    table_of_cases,
    hidden_names,
    macro,
    handed_checks,
    built_ins,
    built_in_helper,
    state,
    given_type,
    chance,
    endless,
    evaluated,
]
KINDS_WITH_NEW_CHECKS = [against_the_model, forbidden, students_tests]
