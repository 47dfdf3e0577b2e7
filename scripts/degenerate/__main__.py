"""Runs every function of the command, over every kind of ring, on degenerate input.

    pip install python-flint && cargo build --release
    python3 scripts/degenerate --rounds 20

The input is zero, constants, units, zero divisors and empty lists, in small characteristics, extensions of degree 1
and towers. Each function that `help` lists must answer or refuse, and never panic, abort or hang. The answers must
obey the identities in `laws.py`, and agree with FLINT's where it has the ring. With `--huge` the input has
degrees near the limit instead, and may time out; give it a short `--timeout`.

Prints each fault as a command that repeats it, and exits with 1 if there was any.
"""

import argparse
import random
import shlex
import sys
import time
from collections import Counter

from laws import LAWS, Law
from peers import COMPARISONS
from samples import RINGS, RINGS_FOR_HUGE_DEGREES, HugeSample, Sample
from session import Fault, Refused, Session, TimedOut
from sweep import sweeps


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rounds", type=int, default=5, help="trials of each check in each ring")
    parser.add_argument("--seed", type=int, default=time.time_ns() % 10**9, help="default: from the clock")
    parser.add_argument("--only", default="", help="run the checks whose name contains this")
    parser.add_argument("--ring", default="", help="run the rings whose notation contains this")
    parser.add_argument("--huge", action="store_true", help="look for aborts on huge degrees")
    parser.add_argument("--show", type=int, default=3, help="faults printed for each check")
    parser.add_argument("--timeout", type=float, default=10)
    parser.add_argument("--binary", default="target/release/rings")
    options = parser.parse_args()

    print(f"# seed {options.seed}", flush=True)
    with Session(options.binary, "Z", options.timeout) as session:
        laws = [] if options.huge else LAWS + COMPARISONS
        checks: dict[str, Law] = {law.__name__: law for law in laws} | sweeps(session)
    rings, sample = (RINGS_FOR_HUGE_DEGREES, HugeSample) if options.huge else (RINGS, Sample)
    checks = {name: check for name, check in checks.items() if options.only in name}
    faults: Counter[str] = Counter()
    passed: Counter[str] = Counter()
    refused = 0
    for ring in (ring for ring in rings if options.ring in ring.notation):
        with Session(options.binary, ring.notation, options.timeout) as session:
            try:
                session.value("1")
            except (Fault, Refused) as fault:
                faults["ring"] += 1
                print(f"# ring: {str(fault)[:300]!r}\nrings --ring {shlex.quote(ring.notation)} 1", flush=True)
                continue
            for name, check in checks.items():
                rng = random.Random(f"{options.seed} {ring.notation} {name}")
                for _ in range(options.rounds):
                    session.transcript.clear()
                    try:
                        check(session, sample(ring, rng))
                        passed[name] += 1
                    except Refused:
                        refused += 1
                    except Fault as fault:
                        if options.huge and isinstance(fault, TimedOut):
                            break
                        faults[name] += 1
                        if faults[name] <= options.show:
                            words = ["rings", "-k", "--ring", ring.notation, "--", *session.transcript]
                            print(f"# {name}: {str(fault)[:300]!r}\n{shlex.join(words)}", flush=True)
                        break
    if idle := [name for name in checks if not passed[name]]:
        print(f"# always refused: {', '.join(idle)}")
    print(f"# {passed.total()} trials passed, {refused} refused, {faults.total()} faults {dict(faults) or ''}")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
