"""The command as a server, and the two ways in which a statement can fail."""

import contextlib
import json
import os
import re
import resource
import select
import subprocess
import tempfile
from typing import Any, Self

# How the command says that something does not exist, as opposed to that it cannot compute it.
DENIAL = re.compile(r"not exact|not invertible|no solution|not a square in|does not lie|no certificate|singular")
# A small machine's memory. A larger request must end in an error, not in an abort.
MEMORY_BYTES = 3 << 30


class Fault(Exception):
    """A wrong answer, a panic, an abort or a hang."""


class TimedOut(Fault):
    """An orderly end at the deadline."""


class Refused(Exception):
    """An orderly error, which ends a trial without a verdict."""

    def is_denial(self) -> bool:
        return bool(DENIAL.search(str(self).splitlines()[0]))


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))


class Session:
    """One process in one ring. It starts anew after a crash."""

    def __init__(self, binary: str, ring: str, timeout: float) -> None:
        self.command = [binary, "--json", "--keep-going", "--threads", "1", "--timeout", str(timeout), "--ring", ring]
        self.timeout = timeout
        self.transcript: list[str] = []
        self.errors = tempfile.TemporaryFile()  # noqa: SIM115
        self.process = self.start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()
        self.errors.close()

    def in_ring(self, ring: str) -> "Session":
        """A second process, which writes to the same transcript."""
        other = Session(self.command[0], ring, self.timeout)
        other.transcript = self.transcript
        self.transcript.append(f"ring {ring}")
        return other

    def start(self) -> subprocess.Popen[str]:
        pipe, environment = subprocess.PIPE, {**os.environ, "RUST_BACKTRACE": "0"}
        return subprocess.Popen(
            self.command, stdin=pipe, stdout=pipe, stderr=self.errors, text=True, env=environment, preexec_fn=cap_memory
        )

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()

    def crashed(self, what: str) -> Fault:
        self.stop()
        self.errors.seek(0)
        printed = self.errors.read().decode(errors="replace").strip()
        self.errors.seek(0)
        self.errors.truncate()
        self.process = self.start()
        return Fault(f"{what} {printed[-250:]}")

    def value(self, statement: str) -> Any:
        """The statement's value as JSON."""
        assert self.process.stdin and self.process.stdout
        self.transcript.append(statement)
        with contextlib.suppress(BrokenPipeError):
            print(statement, file=self.process.stdin, flush=True)
        if not select.select([self.process.stdout], [], [], 2 * self.timeout + 5)[0]:
            raise self.crashed("no reply")
        if not (line := self.process.stdout.readline()):
            raise self.crashed("the process ended")
        reply = json.loads(line)
        if "error" not in reply:
            return reply["value"]
        if "timed out" in reply["error"]:
            raise TimedOut(self.crashed(reply["error"]))
        if re.search("panic|internal error", reply["error"]):
            raise self.crashed(reply["error"])
        raise Refused(reply["error"])

    def __call__(self, statement: str) -> Any:
        """The value, with each element in parentheses, ready to stand in a further statement."""

        def bracketed(value: Any) -> Any:
            if isinstance(value, list):
                return [bracketed(entry) for entry in value]
            return f"({value})" if isinstance(value, str) else value

        return bracketed(self.value(statement))

    def exists(self, statement: str) -> Any:
        """The value of a statement that is known to have one. It may be unsupported, but not denied."""
        try:
            return self(statement)
        except Refused as refusal:
            if refusal.is_denial():
                raise Fault(f"denied: {refusal}") from None
            raise

    def is_zero(self, expression: str) -> bool:
        return self.value(expression) in ("0", 0)

    def equal(self, left: object, right: object) -> None:
        """Requires two elements, or two lists of them, to be equal."""
        if isinstance(left, list) and isinstance(right, list):
            require(len(left) == len(right), "the lengths differ")
            for a, b in zip(left, right, strict=True):
                self.equal(a, b)
        else:
            require(self.exists(f"({left}) - ({right})") == "(0)", "the last difference should be 0")


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Fault(complaint)


def listed(entries: object) -> str:
    """A list, or a list of lists, in the command's notation."""
    return f"[{', '.join(map(listed, entries))}]" if isinstance(entries, list) else str(entries)


def dot(a: list[str], b: list[str]) -> str:
    return " + ".join(["0", *(f"{x}*{y}" for x, y in zip(a, b, strict=True))])
