"""Running the tests against mutants: pytest collects once, and each run is a fork of that process."""

import gc
import os
import pickle
import signal
import time
import traceback
from dataclasses import dataclass

import pytest
from hypothesis import Phase, settings

# A test hangs if it takes this many times its usual CPU time, and these seconds more.
SLOWDOWN, GRACE = 5, 2


@dataclass(frozen=True)
class Verdict:
    """`how` is "killed", "hung" or "survived". `detail` names the test, or says how many were tried."""

    how: str
    detail: str = ""


def _in_fork(work):
    """What `work` yielded in a child process, and the signal that ended the child, if one did."""
    reader, writer = os.pipe()
    if (child := os.fork()) == 0:
        try:
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            for each in work:
                os.write(writer, pickle.dumps(each))
            os._exit(0)
        except BaseException:
            traceback.print_exc()
        finally:
            os._exit(1)
    os.close(writer)
    results = []
    with open(reader, "rb") as pipe:
        while pipe.peek(1):
            results.append(pickle.load(pipe))
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if status not in (0, -signal.SIGPROF):
        pytest.exit(f"a run of the tests ended with status {status}")
    return results, status != 0


def _passes(item, following):
    failures = item.session.testsfailed
    item.ihook.pytest_runtest_protocol(item=item, nextitem=following)
    return item.session.testsfailed == failures


class Trials:
    """The tests of one kernel. They run once as it is, to learn which of them touch each mutant."""

    def __init__(self, items, probe, prepare):
        self.items = items
        self.prepare = prepare
        self.probe = probe
        self.survey, _ = _in_fork(self._survey())
        failing = [item.nodeid for item, (passed, _, _) in zip(items, self.survey, strict=True) if not passed]
        if failing:
            pytest.exit("\n".join(["these tests fail without any mutant:", *failing]))

    def _survey(self):
        self.prepare(self.probe)
        for item, following in zip(self.items, [*self.items[1:], None], strict=False):
            self.probe.touched, start = set(), time.process_time()
            yield _passes(item, following), time.process_time() - start, self.probe.touched

    def judge(self, name):
        quickest_first = sorted(
            (seconds, index) for index, (_, seconds, touched) in enumerate(self.survey) if name in touched
        )
        passed, hung = _in_fork(self._try(name, quickest_first)) if quickest_first else ([], False)
        if all(passed) and not hung:
            return Verdict("survived", f"{len(passed)} tests touch it")
        _, last = quickest_first[passed.count(True)]
        return Verdict("hung" if hung else "killed", self.items[last].nodeid)

    def _try(self, name, tests):
        self.prepare(self.probe)
        self.probe.active = name
        for seconds, index in tests:
            signal.setitimer(signal.ITIMER_PROF, SLOWDOWN * seconds + GRACE)
            passed = _passes(self.items[index], None)
            signal.setitimer(signal.ITIMER_PROF, 0)
            yield passed
            if not passed:
                return


def with_tests(paths, work):
    """Collect the tests below `paths`, and call `work` with them."""
    results = []

    class Plugin:
        def pytest_sessionstart(self):
            # Shrinking a failure would look like a hang.
            settings.register_profile("unshrunk", settings(), phases=[Phase.generate])
            settings.load_profile("unshrunk")

        def pytest_runtestloop(self, session):
            if not session.testsfailed:
                gc.freeze()
                results.append(work(session.items))
            return True

    options = ["-qq", "-s", "--tb=line", "--assert=plain", "-p", "no:cacheprovider"]
    pytest.main([*options, *map(str, paths)], [Plugin()])
    if not results:
        raise SystemExit("the tests could not be run")
    return results[0]
