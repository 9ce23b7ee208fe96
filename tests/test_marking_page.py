"""The marking page in a real browser."""

import pytest
from playwright.sync_api import expect

from courses import Course
from marking import Marking

MARKUP = '<img src=x onerror="document.title=1"><script>document.title=1</script> [link](javascript:document.title=1)'


@pytest.fixture
def course(lectern, tmp_path):
    course = Course(lectern, tmp_path).assign()
    course.submit("ann", essay="It halves the exponent.")
    course.submit("bob", essay="It halves  the exponent.")
    course.submit("cy", essay=MARKUP, double=f"(define (double x) '|{MARKUP}|)")
    course.grade()
    return course


@pytest.fixture
def marking(course):
    with Marking(course.program, course.root) as running:
        yield running


def press(page, keys):
    """Types as fast as the browser takes it, and waits for the page to catch up."""
    page.wait_for_selector("body[aria-busy=false]")
    page.keyboard.type(keys)
    page.wait_for_selector("body[aria-busy=false]")


def scores(course):
    return {student: float(row["score"]) for student, row in course.exported().items()}


def test_marking_by_keyboard(course, marking, page):
    errors = []
    page.on("pageerror", lambda error: errors.append(error))
    page.goto(marking.url)
    expect(page.locator("#work")).to_contain_text("the exponent.")
    expect(page.locator("#scheme")).to_have_text("The model essay.")

    press(page, "a3\nSees the halving\na-1\nToo brief\n12cMore, please.")
    page.keyboard.press("Escape")
    expect(page.locator("#score-value")).to_have_text("2")
    press(page, "n")
    expect(page.locator("#student")).to_have_text("cy")
    expect(page.locator("#work")).to_contain_text("<script>")
    assert page.locator("#work :is(img, script, [href^=javascript])").count() == 0
    press(page, "12ku")
    assert scores(course) == {"ann": 7, "bob": 7, "cy": 6}

    press(page, "e14\n")
    expect(page.locator("#notice")).to_contain_text("3 students")
    press(page, "[[js15\nRight idea\n")
    expect(page.locator("#notice")).to_contain_text("from 0 to 2")
    press(page, "1.5\n")
    expect(page.locator("#work")).to_contain_text("<script>")
    expect(page.locator("#score-source")).to_have_text("set by hand; the test gave 0")
    assert scores(course) == {"ann": 8, "bob": 8, "cy": 8.5}

    press(page, "h")
    expect(page.locator("#student")).to_contain_text("Student ")
    page.reload()
    expect(page.locator("#reason")).to_have_value("Right idea")
    expect(page.locator("#student")).to_contain_text("Student ")
    press(page, "n")
    expect(page.locator("#notice")).to_have_text("Everything is marked.")
    expect(page.locator("#overview")).to_contain_text("The median is 8")
    page.locator(".checks tr", has_text="(double 31337)").get_by_text("1 got").click()
    expect(page.locator(".failure").last).to_contain_text("62674")
    assert page.title() == "Marking ps1" and not errors
    marking.stop()
    assert "More, please." in course.feedback("bob")


def test_a_comment_that_cannot_be_saved_stays_in_its_field(course, marking, page):
    page.goto(marking.url)
    press(page, "")
    seen = marking.look("essay", "ann")["mark"]
    page.locator("#remark").evaluate("field => field.value = 'Mine'")
    marking.change("essay", seen, remark="Theirs")
    press(page, "j")
    expect(page.locator("#notice")).to_contain_text("Theirs")
    expect(page.locator("#remark")).to_have_value("Mine")
    assert marking.look("essay", "ann")["mark"]["remark"] == "Theirs"

    marking.process.kill()
    press(page, "j")
    expect(page.locator("#notice")).to_contain_text("has stopped")
    expect(page.locator("#status")).to_have_text("Not saved")
    expect(page.locator("#remark")).to_have_value("Mine")
