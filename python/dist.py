"""Builds a wheel, a binary and its notices into dist/, for each platform or for those named, as in linux/amd64."""

from __future__ import annotations

import hashlib
import os
import sys
import zipfile
from pathlib import Path

from hatchling.build import build_wheel

from wheel_hook import NOTICES, PLATFORM_TAGS


def build(platform: str, folder: Path) -> list[Path]:
    system, architecture = platform.split("/")
    os.environ.update(GOOS=system, GOARCH=architecture)
    wheel = folder / build_wheel(str(folder))
    with zipfile.ZipFile(wheel) as archive:
        (member,) = (name for name in archive.namelist() if ".data/scripts/" in name)
        binary = folder / f"lectern-{system}-{architecture}{Path(member).suffix}"
        binary.write_bytes(archive.read(member))
        (member,) = (name for name in archive.namelist() if name.endswith(NOTICES))
        notices = folder / f"lectern-{system}-{architecture}.NOTICES.txt"
        notices.write_bytes(archive.read(member))
    binary.chmod(0o755)
    return [wheel, binary, notices]


def main(platforms: list[str]) -> None:
    if unknown := set(platforms) - set(PLATFORM_TAGS):
        sys.exit(f"unknown platform {', '.join(sorted(unknown))}; choose from {', '.join(PLATFORM_TAGS)}")
    folder = Path(os.environ.get("DIST", "dist")).resolve()
    os.chdir(Path(__file__).parent.parent)
    sums = []
    for platform in platforms or PLATFORM_TAGS:
        for file in build(platform, folder):
            print(file, flush=True)
            sums.append(f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}\n")
    (folder / "SHA256SUMS").write_text("".join(sums), encoding="utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
