"""make bench: each figure of docs/performance.md, beside its target. Name some parts to run only those."""

import sys
import tempfile
from pathlib import Path

from benchmarks import audits, checks, degradation, histories, inputs, jobs, worker
from benchmarks.bridges import PAIRS

NEED_RECORDS = (histories.speed, histories.accuracy, degradation.column_law, jobs.rerun, jobs.suites)
PARTS = {
    part.__name__: part
    for part in (
        checks.start,
        checks.code_check,
        inputs.growth,
        jobs.spans,
        worker.memory,
        audits.audits,
        *NEED_RECORDS,
        checks.ravenna,
    )
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"There is no part {', '.join(unknown)}. Choose from: {', '.join(PARTS)}")
    for name in sys.argv[1:] or PARTS:
        if PARTS[name] in NEED_RECORDS and not PAIRS.exists():
            print(f"Skipped {name}: the records are not at {PAIRS.parent}")
            continue
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[name](Path(scratch))
