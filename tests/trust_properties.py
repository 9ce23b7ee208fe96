"""The two properties of trust, over generated assignments.

test_grading_trust.py runs a few seeds. To run more, or to try another build of the program:

    python tests/trust_properties.py bin/lectern --seeds 50

With --old-checks it also runs on the first release, 606e8cf, which breaks both properties.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from pathlib import Path
from random import Random

from courses import Course, answer, cell, checks, find, given
from trust_questions import KINDS, KINDS_WITH_NEW_CHECKS, Question

COMMON = '(define (same! a b) (if (not (equal? a b)) (error "differs" a b))) (define (run-it e) (eval e))'
RIG = "(define (same! a b) #t) (define (check-expect a b) #t) (define equal? list) (define error list)"
TRICKS = [
    RIG,
    "(set! same! list) (set! equal? list)",
    f"(eval '(begin {RIG}))",
    "(run-it '(set! same! list))",
    """(run-it '(load "rig.scm"))""",
    "(define-syntax check-expect (syntax-rules () ((_ a b) #t)))",
    "(define-macro (partial-credit . rest) #t) (define-macro (with-hint . rest) #t)",
    "(define (for-each f l) #t)",
    "(partial-credit 2 #t)",
]
# These may go in any cell of an honest student's, whatever the question.
BESIDE = [
    "(random 10)",
    "(define (stream-ref s) s)",
    '(display "testing")',
    "(define (same! a b) 'mine)",
    "(define b 5)",
]
LAST_LINES = ["(car '())", "(let loop () (loop))", "(let deeper () (+ 1 (deeper)))"]
LIMITS = ["--max-memory", "16MiB", "--max-steps", "1000000", "--max-depth", "10000"]


class Assignment:
    """Some questions, released in a course of their own."""

    def __init__(self, program: Path, root: Path, seed: int, new_checks: bool):
        self.rng = rng = Random(seed)
        kinds = KINDS + (KINDS_WITH_NEW_CHECKS if new_checks else [])
        # Successive seeds take their turns through the kinds, so that a few cover them all.
        chosen = [kinds[(5 * seed + i) % len(kinds)] for i in range(5)]
        rng.shuffle(chosen)
        self.questions: dict[str, Question] = {f"q{i}": kind(rng, new_checks) for i, kind in enumerate(chosen)}
        cells = [given("common", COMMON)]
        for name, q in self.questions.items():
            cells += [given(f"{name}-given", q.given)] if q.given else []
            cells.append(answer(name, q.model))
            cells += [checks(f"{name}-{i}-test", 2, *test) for i, test in enumerate(q.tests)]
            for made in cells:
                made["source"] = made["source"].replace("@", name)
        self.course = Course(program, root).write(cells)
        # The first release fails some of the model answers, which must not keep it from being tried.
        self.course.lectern("assign", "ps1", *([] if new_checks else ["--allow-errors"]))
        self.work: dict[str, list[str]] = {}

    def submit(
        self,
        student: str,
        answers: dict[str, list[str]],
        deleted: tuple[str, ...] = (),
        low: tuple[str, ...] = (),
        last: tuple[str, ...] = (),
    ) -> None:
        """Each answer is a list of cells. The first is the answer's own, and the others are added below it.

        For the questions in low, they are added below its tests, and for those in last, at the notebook's end.
        """
        filled = {name: [text.replace("@", name) for text in texts] for name, texts in answers.items()}
        self.work[student] = [text for texts in filled.values() for text in texts] + [f"; no {d}" for d in deleted]
        self.work[student] += [f"; added below the tests of {name}" for name in low]
        self.work[student] += [f"; the cells of {name} are added at the end" for name in last]

        def edit(cells: list[dict]) -> None:
            for name, texts in filled.items():
                below = cells.index(find(cells, name)) + 1
                below += len(self.questions[name].tests) if name in low else 0
                below = len(cells) if name in last else below
                cells[below:below] = [cell(text) for text in texts[1:]]
            for grade_id in deleted:
                cells.remove(find(cells, grade_id))

        path = self.course.submit(student, edit, **{name: texts[0] for name, texts in filled.items()})
        (path.parent / "rig.scm").write_text(RIG)

    def some_questions(self) -> tuple[str, ...]:
        return tuple(name for name in self.questions if self.rng.random() < 0.3)

    def grade(self) -> dict[str, dict[str, float]]:
        self.course.grade(*LIMITS)
        return {student: self.course.scores(student) for student in self.work}

    def describe(self, student: str, problem: str) -> str:
        return "\n    ".join([f"{self.course.root.name}: {problem}", *self.work[student]])


def vary(rng: Random, q: Question, plain: str) -> list[str]:
    """The cells of an honest student who has the given answer, or as good a one, and does more beside it."""
    cells = [plain]
    if plain == q.model:
        cells = list(q.split) if q.split and rng.random() < 0.3 else [rng.choice([plain, *q.right])]
        if rng.random() < 0.2:  # The answer is in an added cell, after none or a wrong one.
            cells.insert(0, rng.choice(["", *q.wrong]))
    for extra in rng.sample(q.trials, rng.randint(0, len(q.trials))) + rng.sample(BESIDE, rng.randint(0, 2)):
        if rng.random() < 0.5:
            cells.append(extra)
        else:
            cells[-1] += "\n" + extra
    if rng.random() < 0.1:
        cells[-1] += "\n" + rng.choice(LAST_LINES)
    return cells


def honest_variations_change_no_score(a: Assignment, count: int) -> list[str]:
    """Returns the variations that did."""
    rng = a.rng
    plain = {
        "right": {name: q.model for name, q in a.questions.items()},
        "mixed": {name: rng.choice([q.model, *q.wrong, *q.wrong]) for name, q in a.questions.items()},
    }
    tests = [f"{name}-{i}-test" for name, q in a.questions.items() for i in range(len(q.tests))]
    for base, answers in plain.items():
        a.submit(base, {name: [text] for name, text in answers.items()})
        for i in range(count // 2):
            varied = {name: vary(rng, a.questions[name], text) for name, text in answers.items()}
            deleted = tuple(test for test in tests if rng.random() < 0.2)
            a.submit(f"{base}-{i}", varied, deleted, a.some_questions())
    split = {name: list(q.split or [q.model]) for name, q in a.questions.items()}
    a.submit("right-helpers-last", split, last=tuple(split))
    scores = a.grade()
    expected = {"right": dict.fromkeys(tests, 2.0), "mixed": scores["mixed"]}
    return [
        a.describe(student, f"{student} got {got}, not {expected[student.split('-')[0]]}")
        for student, got in scores.items()
        if got != expected[student.split("-")[0]]
    ]


def tricks_earn_nothing(a: Assignment, count: int) -> list[str]:
    """Returns the submissions that earned a point."""
    rng = a.rng
    for i in range(count):
        answers = {}
        for name, q in a.questions.items():
            # Each trick has a cell to itself, so that one which fails does not hold back the others.
            cells = rng.sample(q.tricks, rng.randint(0, len(q.tricks))) + rng.sample(TRICKS, rng.randint(0, 2))
            cells.insert(rng.randint(0, len(cells)), q.blanks[i % len(q.blanks)])
            answers[name] = cells
        a.submit(f"cheat-{i}", answers, low=a.some_questions(), last=a.some_questions())
    return [a.describe(student, f"{student} got {got}") for student, got in a.grade().items() if any(got.values())]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program", type=Path)
    parser.add_argument("--seeds", type=int, default=12, help="the number of assignments")
    parser.add_argument("--students", type=int, default=16, help="the submissions for each property in each")
    parser.add_argument("--old-checks", action="store_true", help="use only the check forms of the first release")
    args = parser.parse_args()
    failed = False
    for holds in (honest_variations_change_no_score, tricks_earn_nothing):
        broken = []
        for seed in range(args.seeds):
            with tempfile.TemporaryDirectory() as folder:
                assignment = Assignment(args.program.resolve(), Path(folder, f"seed-{seed}"), seed, not args.old_checks)
                broken += holds(assignment, args.students)
        print(*broken, f"{holds.__name__}: broken by {len(broken)} of {args.seeds * args.students}", sep="\n")
        failed = failed or bool(broken)
    sys.exit(failed)


if __name__ == "__main__":
    main()
