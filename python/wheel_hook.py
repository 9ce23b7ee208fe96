"""Builds the Go program and puts it in the wheel, with a kernelspec that finds it wherever it is installed."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The program is static, so one Linux wheel suits every C library.
PLATFORM_TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}
KERNELSPEC = "share/jupyter/kernels/lectern"
EDITOR = "share/jupyter/labextensions/lectern-editor"
BROWSER_KERNEL = "share/lectern/browser"
NOTICES = "share/lectern/NOTICES.txt"


class WheelHook(BuildHookInterface):  # type: ignore[type-arg]
    """Builds for the platform that GOOS and GOARCH name, which is this one by default."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if shutil.which("go") is None:
            raise SystemExit("Building Lectern needs Go on PATH. Install Go, or install a wheel made by `make dist`.")
        platform = "/".join(self.go("env", "GOOS", "GOARCH").split())
        if self.go("env", "GOVERSION").startswith("go1.26"):  # The Makefile says why.
            os.environ.setdefault("GOEXPERIMENT", "sizespecializedmalloc")
        windows = platform.startswith("windows/")
        self.scratch = tempfile.TemporaryDirectory()
        program = Path(self.scratch.name, "lectern.exe" if windows else "lectern")
        self.go("build", "-trimpath", "-ldflags=-s -w", "-o", str(program), "./cmd/lectern")

        resources = Path(self.root, "kernelspec", "resources")
        spec = json.loads((resources / "kernel.json").read_text(encoding="utf-8"))
        files = list(resources.glob("logo-*"))
        if windows:  # There the scripts folder is in no fixed place relative to the data folder.
            files.append(program)
            spec["argv"][0] = "{resource_dir}\\lectern.exe"
        else:
            spec["argv"][0] = "{resource_dir}/../../../../bin/lectern"
        files.append(Path(self.scratch.name, "kernel.json"))
        files[-1].write_text(json.dumps(spec, indent=2) + "\n", encoding="utf-8")

        build_data["shared_data"].update({str(file): f"{KERNELSPEC}/{file.name}" for file in files})
        editor = Path(self.root, "web", "editor", "extension")
        for file in [editor / "package.json", *editor.glob("static/*.js")]:
            build_data["shared_data"][str(file)] = f"{EDITOR}/{file.relative_to(editor).as_posix()}"
        browser = Path(self.scratch.name, "browser")
        self.go("run", "./cmd/lectern-wasm/build", str(browser), GOOS="", GOARCH="")  # The builder runs here.
        build_data["shared_data"].update({str(file): f"{BROWSER_KERNEL}/{file.name}" for file in browser.iterdir()})
        notices = Path(self.scratch.name, "NOTICES.txt")
        notices.write_text(self.go("run", "./cmd/notices", platform, GOOS="", GOARCH=""), encoding="utf-8")
        build_data["shared_data"][str(notices)] = NOTICES
        build_data["shared_scripts"][str(program)] = program.name
        build_data["pure_python"] = False
        if platform in PLATFORM_TAGS:
            build_data["tag"] = f"py3-none-{PLATFORM_TAGS[platform]}"
        else:
            build_data["infer_tag"] = True

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()

    def go(self, *args: str, **variables: str) -> str:
        environment = {**os.environ, "CGO_ENABLED": "0", **variables}
        return subprocess.check_output(["go", *args], cwd=self.root, env=environment, encoding="utf-8")
