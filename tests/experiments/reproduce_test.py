"""`weber reproduce` as a whole: the recorded numbers, the page and the LaTeX tables."""
import os
import re
import subprocess
import unittest

from researcher import Researcher
from user import ROOT, SANITIZED

HEAD = "\\documentclass{article}\n\\begin{document}\n"


class Reproduce(Researcher):
    def reproduce(self, *words, **environment):
        said = self.weber("reproduce", "--starts", 5, "--results", "r", *words,
                          env={**os.environ, **environment}).stdout
        if "no fused multiply-add" in said:
            self.skipTest("this processor has no fused multiply-add")
        return said

    def assert_tables_fit(self, folder):
        tables = sorted((self.folder / folder).glob("*.tex"))
        body = "".join(f"\\input{{{folder}/{table.name}}}\\clearpage\n" for table in tables)
        self.write("all.tex", HEAD + body + "\\end{document}\n")
        latex = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "all.tex"],
                               cwd=self.folder, capture_output=True, encoding="latin-1")
        self.assertEqual(latex.returncode, 0, latex.stdout[-2000:])
        self.assertNotIn("Overfull", latex.stdout)
        return len(tables)

    @unittest.skipIf(SANITIZED, "too slow under the sanitizers")
    def test_five_starts_are_identical_to_the_recorded_run(self):
        said = self.reproduce("--figures", "f")
        self.assertTrue(said.endswith("all 5 starts are identical to the recorded run\n"), said)
        self.assertNotIn("Not in the record", said)
        self.assertGreaterEqual(self.assert_tables_fit("f"), 11)

        page = self.read("f/report.html")
        targets = re.findall(r'href="#([^"]+)"', page)
        self.assertLessEqual({f"Figure-{n}" for n in range(1, 16)} | {"Table-1", "Table-2"}, set(targets))
        for target in targets:
            self.assertEqual(page.count(f'id="{target}"'), 1, target)
        images = re.findall(r'src="(data:[^"]+)"', page)
        self.assertEqual(len(images), len(set(images)))

        # On stand-ins, the one line that was changed is the only one that differs.
        record = (ROOT / "results/recorded.txt").read_text("utf-8")
        self.write("other.txt", re.sub(r"(iris, l1 .* bdca=).", r"\1x", record))
        said = self.reproduce("--no-figures", "--recorded", "other.txt", WEBER_DATA="")
        self.assertNotIn("Not in the record", said)
        self.assertTrue(said.endswith("run in:\n  uci (iris, l1): the iterations or costs of bdca\n"), said)

    def test_the_tables_of_a_study_with_long_names_fit(self):
        name = "W" * 60 + " & m_%" * 12
        self.write(f"{name}.csv", "x,y\n0,0\n1,5\n4,2\n7,7\n")
        self.write("s.toml", f"points = '{name}.csv'\nk = 2\nstarts = 2\nfigures = []\n[[run]]\n"
                             "method = ['dca', 'bdca-skip']\ndelta = [0.1, 0.2, 0.3]\nlambda_skip = [1, 2]")
        self.weber("run", "s.toml", "--out", ".", "--figures", "f")
        self.assertGreaterEqual(self.assert_tables_fit("f"), 4)


if __name__ == "__main__":
    unittest.main()
