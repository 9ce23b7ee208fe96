"""Runs `lectern mark` for the tests, and talks to it as its page does."""

from __future__ import annotations

import json
import re
import subprocess
import urllib.error
import urllib.parse
import urllib.request
from pathlib import Path


class Marking:
    """A running `lectern mark ps1`."""

    def __init__(self, program: Path, root: Path, *flags: str):
        self.process = subprocess.Popen([program, "mark", "ps1", *flags], cwd=root, stdout=subprocess.PIPE, text=True)
        assert self.process.stdout
        self.url = next(found[0] for line in self.process.stdout if (found := re.search(r"http://\S+", line)))

    def __enter__(self) -> Marking:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        if self.process.returncode is None:
            self.process.terminate()
            self.process.communicate(timeout=60)

    def request(self, url, body=None, **headers):
        """Returns the status and the text of the reply."""
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(url, data, {"Content-Type": "application/json", **headers})
        try:
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as reply:
                return reply.status, reply.read().decode()
        except urllib.error.HTTPError as refusal:
            with refusal:
                return refusal.code, refusal.read().decode()

    def address(self, name, **query):
        return f"{self.url}api/{name}?{urllib.parse.urlencode(query)}"

    def call(self, name, body=None, status=200, **query):
        got, text = self.request(self.address(name, **query), body)
        assert got == status, text
        return json.loads(text)

    def marks(self, question):
        """The mark that each group shows first."""
        groups = self.call("groups", question=question)["groups"]
        return [self.call("answer", question=question, student=g["student"])["mark"] for g in groups]

    def groups(self, question):
        return sorted(sorted(member["label"] for member in mark["members"]) for mark in self.marks(question))

    def look(self, question, label, **query):
        """Opens the answer of the student with the given label."""
        members = [member for mark in self.marks(question) for member in mark["members"]]
        student = next(member["student"] for member in members if member["label"] == label)
        return self.call("answer", question=question, student=student, work="answer", **query)

    def change(self, question, seen, status=200, **change):
        """Changes a mark, as a marker who has seen it in the given state."""
        body = {"version": seen["version"], "answer": seen["group"]["key"], **change}
        return self.call("mark", body, status, question=question, student=seen["student"])

    def score(self, question, label, points, reason="", **more):
        seen = self.look(question, label)["mark"]
        return self.change(question, seen, override={"score": str(points), "reason": reason}, **more)
