"""`lectern install`, `uninstall` and `doctor`, judged by real Jupyter."""

import json
import shutil
import subprocess

import pytest

from conftest import ROOT


@pytest.fixture(autouse=True)
def kernels(tmp_path, monkeypatch):
    """The user's folder of kernels, empty at first."""
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "my data"))
    monkeypatch.delenv("VIRTUAL_ENV", raising=False)
    return tmp_path / "my data" / "kernels"


def run(*command, status=0, **options):
    ended = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, **options)
    assert ended.returncode == status, ended.stdout
    return ended.stdout


def test_install_and_uninstall(lectern, kernels):
    run(lectern, "install", "--name", "Old", "--display-name", "Old “Scheme”", "--dialect", "mit")
    spec = json.loads(run("jupyter", "kernelspec", "list", "--json"))["kernelspecs"]["old"]["spec"]
    assert (spec["display_name"], spec["argv"][-2:]) == ("Old “Scheme”", ["--dialect", "mit"])
    assert "Jupyter starts the kernel old, and it answers" in run(lectern, "doctor")
    run(lectern, "uninstall", "--name", "old")
    assert list(kernels.iterdir()) == []
    assert "no kernel old" in run(lectern, "uninstall", "--name", "old", status=1)


def test_the_editor_extension_stays_until_the_last_kernel_goes(lectern, kernels):
    editor = kernels.parent / "labextensions/lectern-editor"
    run(lectern, "install", "--name", "bare", "--no-editor")
    assert not editor.exists()
    run(lectern, "install")
    run(lectern, "uninstall")
    assert (editor / "static/entry.js").exists()
    run(lectern, "uninstall", "--name", "bare")
    assert not editor.exists()


def test_the_kernel_is_installed_even_if_the_editor_extension_cannot_be(lectern, kernels):
    kernels.mkdir(parents=True)
    (kernels.parent / "labextensions").write_text("in the way")
    assert "the kernel works without it" in run(lectern, "install")
    assert (kernels / "lectern/kernel.json").exists()


def test_install_refuses_options_that_would_not_start(lectern, kernels):
    assert "klingon" in run(lectern, "install", "--dialect", "klingon", status=2)
    assert not kernels.exists()


def test_install_from_go_run(kernels):
    run("go", "run", "./cmd/lectern", "install", cwd=ROOT)
    program = json.loads((kernels / "lectern/kernel.json").read_text())["argv"][0]
    assert program == str(kernels / "lectern/lectern")
    assert run("jupyter", "run", "--kernel=lectern", input="(display 42)") == "42"


def test_doctor_finds_a_moved_program(lectern, tmp_path):
    copy = shutil.copy(lectern, tmp_path / "copy")
    run(copy, "install")
    copy.unlink()
    assert "moved or deleted" in run(lectern, "doctor", status=1)


@pytest.mark.parametrize(
    ("edit", "finding"),
    [
        (lambda text: text[:-5], "is not a valid kernel description"),
        (lambda text: text.replace("{connection_file}", "x"), "does not pass {connection_file}"),
        (lambda text: text.replace('"-f"', '"--no-such-flag"'), "unknown flag: --no-such-flag"),
    ],
)
def test_doctor_finds_a_broken_kernelspec_and_its_advice_works(lectern, kernels, edit, finding):
    run(lectern, "install")
    file = kernels / "lectern/kernel.json"
    good = file.read_text()
    file.write_text(edit(good))
    report = run(lectern, "doctor", status=1)
    assert finding in report and "run: lectern install\n" in report
    run(lectern, "install")
    assert file.read_text() == good


def test_doctor_finds_a_kernel_in_another_environment(lectern, tmp_path, monkeypatch):
    monkeypatch.setenv("VIRTUAL_ENV", str(tmp_path / "other"))
    run(lectern, "install", "--sys-prefix", "--name", "elsewhere")
    assert f"does not look in {tmp_path}/other/share/jupyter/kernels" in run(lectern, "doctor", status=1)


def test_doctor_with_nothing_installed(lectern, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    report = run(lectern, "doctor", status=1)
    assert "no jupyter command" in report and "no Lectern kernel is registered" in report
