"""Threads, ranks, signals and full disks change nothing in the numbers."""
import os
import resource
import signal
import subprocess
import time
import unittest

from researcher import Researcher
from user import SANITIZED, WEBER

STUDY = """
points = "customers.csv"
k = 4
starts = 150

[[center]]
within = [{ ball = { center = [20, 20], radius = 5 } }]

[[run]]
method = ["dca", "bdca", "bdca-skip"]
merit = ["released", "smoothed"]

[[run]]
method = "search"
starts = 1
"""
if SANITIZED:
    STUDY = STUDY.replace("merit =", "max_iterations = 3\nmerit =")
RUN = ["run", "study.toml", "--no-figures", "--out"]
COLUMNS = ["centers", "cost", "iterations", "merit_evaluations", "stop_reason"]
MPIEXEC = os.environ.get("MPIEXEC")
# Open MPI, on this machine alone, whoever the user is and however few the cores.
LOCAL_MPI = {"OMPI_MCA_btl": "self,vader", "OMPI_MCA_pml": "ob1", "OMPI_MCA_oob_tcp_if_include": "lo",
             "OMPI_MCA_plm": "isolated", "OMPI_MCA_rmaps_base_oversubscribe": "1",
             "OMPI_MCA_hwloc_base_binding_policy": "none", "OMPI_MCA_btl_vader_single_copy_mechanism": "none",
             "OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
             "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
             "ASAN_OPTIONS": "detect_leaks=0"}


class Survival(Researcher):
    unbroken = None

    def setUp(self):
        super().setUp()
        self.write("study.toml", STUDY)

    def numbers(self, folder):
        with self.stored(f"{folder}/study.h5") as file:
            found = {column: file["problems/0/runs"][column][:].tobytes() for column in COLUMNS}
            return {**found, "trace": file["problems/0/traces/1/lambda"][:].tobytes()}

    def provenance(self, folder, name):
        with self.stored(f"{folder}/study.h5") as file:
            return file["provenance"].attrs[name].decode()

    def assert_as_unbroken(self, folder):
        if Survival.unbroken is None:
            self.weber(*RUN, "one", "--threads", 1)
            Survival.unbroken = self.numbers("one")
        for column, values in self.numbers(folder).items():
            self.assertTrue(values == Survival.unbroken[column], column)

    def start(self, folder, journal_bytes):
        """Returns a process that is under way, and has saved that much."""
        process = subprocess.Popen([WEBER, *RUN, folder, "--threads", "1"], cwd=self.folder,
                                   stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, encoding="utf-8")
        self.addCleanup(process.stderr.close)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        journal = self.folder / folder / "study.journal"
        while not journal.exists() or journal.stat().st_size < journal_bytes:
            self.assertIsNone(process.poll())
            time.sleep(0.001)
        return process

    def mpirun(self, ranks, *words):
        return subprocess.run([MPIEXEC, "-n", str(ranks), WEBER, *words], cwd=self.folder, encoding="utf-8",
                              capture_output=True, env={**os.environ, **LOCAL_MPI}, stdin=subprocess.DEVNULL)

    def test_two_threads(self):
        self.weber(*RUN, "two", "--threads", 2)
        self.assert_as_unbroken("two")

    @unittest.skipUnless(MPIEXEC, "built without MPI")
    def test_two_ranks(self):
        result = self.mpirun(2, *RUN, "mpi")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual(result.stdout.count("Results:"), 1)
        self.assertEqual([int(share) > 0 for share in self.provenance("mpi", "tasks_per_rank").split()],
                         [True, True])
        self.assert_as_unbroken("mpi")

    @unittest.skipUnless(MPIEXEC, "built without MPI")
    def test_a_mistake_under_mpi_is_told_once_and_ends_every_rank(self):
        result = self.mpirun(3, "run", self.write("bad.toml", "strats = 1"))
        self.assertEqual(result.returncode, 2)
        self.assertEqual(result.stderr.count("unknown key"), 1)

    def test_killed_and_resumed_several_times(self):
        for saved, how in [(3000, signal.SIGKILL), (9000, signal.SIGINT), (15000, signal.SIGKILL),
                           (21000, signal.SIGKILL)]:
            process = self.start("out", saved)
            process.send_signal(how)
            self.assertEqual(process.wait(), 1 if how == signal.SIGINT else -how)
            self.assertFalse((self.folder / "out/study.h5").exists())
        self.assertIn("resuming", self.weber(*RUN, "out").stderr)
        self.assertGreater(int(self.provenance("out", "resumed_runs")), 100)
        self.assert_as_unbroken("out")

    def test_a_full_disk(self):
        def room(size):
            return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

        # Clang's OpenMP runtime, which the sanitized build uses, cannot start without a file of 1 KiB.
        for size in [1100 if SANITIZED else 100, 5000, 20001]:
            self.assertIn("cannot write", self.weber(*RUN, "out", code=1, preexec_fn=room(size)).stderr)
        self.weber(*RUN, "out")
        # Now the journal fits, but not the result that would replace the finished one.
        self.write("study.toml", "points = 'customers.csv'\nk = 1\nstarts = 2")
        failed = self.weber(*RUN, "out", code=1, preexec_fn=room(5000))
        self.assertIn("2 of the 2 runs of study are saved", failed.stderr)
        self.write("study.toml", STUDY)
        self.assert_as_unbroken("out")

    def test_a_second_run_on_the_same_output_is_turned_away(self):
        process = self.start("out", 1000)
        process.send_signal(signal.SIGSTOP)
        self.assertIn("another run is writing", self.weber(*RUN, "out", "--restart", code=1).stderr)
        process.send_signal(signal.SIGCONT)
        self.assertEqual(process.wait(), 0)
        self.assert_as_unbroken("out")

    def test_changed_data_or_a_changed_definition_is_not_resumed(self):
        process = self.start("out", 1000)
        process.kill()
        process.wait()
        self.write("study.toml", STUDY.replace("radius = 5", "radius = 6"))
        self.assertIn("the definition changed", self.weber(*RUN, "out", code=2).stderr)
        self.write("study.toml", STUDY)
        self.write("customers.csv", self.read("customers.csv") + "New,1,2,3\n")
        self.assertIn("the data changed", self.weber(*RUN, "out", code=2).stderr)


if __name__ == "__main__":
    unittest.main()
