"""--help, --version, the man page and the completion."""
import re
import subprocess
import unittest

from user import User


class Help(User):
    def test_every_command_has_help_with_examples_and_a_place_in_the_man_page(self):
        commands = re.findall(r"^  (\w+) ", self.weber("--help").stdout.split("Examples:")[0], re.M)
        self.assertIn("solve", commands)
        page = self.weber("--man").stdout.replace("\\-", "-")
        for command in commands:
            text = self.weber(command, "--help").stdout
            self.assertIn(f"weber {command}", text.split("Examples:")[1])
            for option in re.findall(r"^  (-[-\w]+)", text, re.M):
                self.assertIn(option, page)

    def test_the_examples_of_solve_work(self):
        examples = re.findall(r"^  weber (solve .*)", self.weber("solve", "--help").stdout, re.M)
        self.assertTrue(examples)
        for example in examples:
            self.weber(*example.split())

    def test_usage_errors(self):
        self.assertRegex(self.weber("--version").stdout, r"^weber \d+\.\d+\.\d+\n$")
        self.assertIn("Usage", self.weber(code=2).stderr)
        self.assertIn('did you mean "solve"', self.weber("slove", code=2).stderr)

    def test_completion(self):
        script = self.weber("--completion").stdout
        for words, offered in [("sol", "solve"), ("solve --time", "--time-limit"),
                               ("solve --method bd", "bdca bdca-skip bdca-backoff"), ("solve cust", "")]:
            call = (f"COMP_WORDS=(weber {words}); COMP_CWORD={len(words.split())};"
                    '_weber weber "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"')
            result = subprocess.run(["bash", "-c", script + call], capture_output=True, text=True, check=True)
            self.assertEqual(result.stdout.strip(), offered)


if __name__ == "__main__":
    unittest.main()
