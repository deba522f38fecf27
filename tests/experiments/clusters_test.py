"""Slurm's launcher, and libraries that do less on a cluster than they do here."""
import os
import subprocess
import unittest

from researcher import Researcher
from survival_test import LOCAL_MPI, MPIEXEC
from user import WEBER

RUN = ["run", "study.toml", "--no-figures", "--restart", "--out", "out"]
NO_FLOCK = """
#include <errno.h>
int flock(int descriptor, int operation) { errno = ENOSYS; return -1; }
"""
NO_THREADS = """
int PMPI_Init_thread(int*, char***, int, int*);
int MPI_Init_thread(int* count, char*** words, int wanted, int* granted) {
  int status = PMPI_Init_thread(count, words, wanted, granted);
  *granted = 0;
  return status;
}
"""


class Clusters(Researcher):
    def setUp(self):
        super().setUp()
        self.write("study.toml", "points = 'customers.csv'\nk = 2\nstarts = 2")

    def replacing(self, source):
        """The environment in which the functions of `source` replace the libraries' own."""
        subprocess.run(["cc", "-shared", "-fPIC", "-o", "shim.so", self.write("shim.c", source)],
                       cwd=self.folder, check=True)
        return {"LD_PRELOAD": str(self.folder / "shim.so"),
                "ASAN_OPTIONS": "verify_asan_link_order=0:detect_leaks=0"}

    def notes(self, **variables):
        return self.weber(*RUN, env={**os.environ, **variables}).stderr

    def test_a_file_system_without_locks(self):
        shim = self.replacing(NO_FLOCK)
        self.assertIn("cannot lock", self.notes(**shim))
        self.weber("verify", "out/study.h5", env={**os.environ, **shim})

    def test_one_task_under_srun_needs_no_mpi(self):
        forbidden = self.replacing("void _exit(int); int MPI_Init_thread() { _exit(99); }")
        self.assertNotIn("copies", self.notes(PMIX_RANK="0", SLURM_NTASKS="1", **forbidden))

    def test_independent_copies_are_explained(self):
        self.assertIn("4 independent copies", self.notes(SLURM_STEP_NUM_TASKS="4", SLURM_PROCID="0"))
        self.assertIn("2 independent copies", self.notes(SLURM_NTASKS="2", SLURM_PROCID="1"))
        self.assertNotIn("copies", self.notes(SLURM_NTASKS="128", SLURM_PROCID="0"))

    @unittest.skipUnless(MPIEXEC, "built without MPI")
    def test_an_mpi_without_threads_is_refused(self):
        settings = [f"{name}={value}" for name, value in self.replacing(NO_THREADS).items()]
        result = subprocess.run([MPIEXEC, "-n", "2", "env", *settings, WEBER, *RUN], cwd=self.folder,
                                env={**os.environ, **LOCAL_MPI}, capture_output=True, encoding="utf-8",
                                stdin=subprocess.DEVNULL)
        self.assertEqual(result.returncode, 1)
        self.assertIn("MPI_THREAD_FUNNELED", result.stderr)


if __name__ == "__main__":
    unittest.main()
