"""The manual's commands for exporting a lecture, judged in a browser."""

import re
import shlex
import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from conftest import ROOT

pytestmark = pytest.mark.site

MANUAL = (ROOT / "docs/lectures.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("row", ["one web page", "slides"])
def test_an_export_keeps_solutions_folded_and_needs_no_other_file(lectern, page, tmp_path, row):
    shutil.copy(ROOT / "notebooks/lectures/01-metacircular-evaluator.ipynb", tmp_path / "lecture.ipynb")
    shutil.copytree(ROOT / "notebooks/lectures/figures", tmp_path / "figures")
    embed = re.search(r"^lectern (embed .*)$", MANUAL, re.MULTILINE)[1]
    subprocess.run([lectern, *shlex.split(embed)], cwd=tmp_path, check=True)
    shutil.rmtree(tmp_path / "figures")
    subprocess.run(shlex.split(re.search(rf"\| {row} \| `(.*?)`", MANUAL)[1]), cwd=tmp_path, check=True)

    (export,) = tmp_path.glob("*.html")
    page.route(re.compile("^https?:"), lambda request: request.abort())
    page.goto(export.as_uri())
    solutions = page.locator(".jp-RenderedMarkdown details")
    assert solutions.count() == (tmp_path / "lecture.ipynb").read_text(encoding="utf-8").count("<details>") > 0
    assert solutions.evaluate_all("all => all.every(fold => !fold.open && fold.querySelector('p, pre'))")
    expect(solutions.locator("pre").first).to_be_hidden()
    widths = page.locator(".jp-RenderedMarkdown img").evaluate_all("all => all.map(image => image.naturalWidth)")
    assert widths and all(widths)
