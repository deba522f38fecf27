"""Runs what a Markdown page shows, block by block, in a scratch folder that holds a copy of examples/.

    pages.py extract PAGE FOLDER     writes the page's C++ programs for CMake to build, and prints their names
    pages.py run PAGE FOLDER BIN     runs the page, with those programs and with BIN on the PATH

The language of a fence says what happens to it:

    sh          runs in `bash -e`
    python      runs
    py          needs the Python package, so tests/python runs it, after the page's other `py` blocks
    cpp         is compiled and run. Blocks without `int main` are joined into the body of one main().
    toml, csv   are saved under the name on their first line, if that reads `# NAME.toml` or `# NAME.csv`
    text        right after a block that runs, holds lines that the block must print
    any other   is only shown: `bash` for long or privileged commands, `c++` for excerpts

Printed numbers may differ in their last digit or by a part in 100,000, as they do between processors. For the
same reason, times and the order of a table's numbered rows are free.

Links to files of the project must lead somewhere.
"""
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FENCE = re.compile(r"^ *```(\S*)\n(.*?)^ *```$", re.M | re.S)
INCLUDE = re.compile(r"^#include .*$", re.M)
NUMBER = re.compile(r"(\d+(?:,\d{3})*(?:\.\d+)?)")
FREE = re.compile(r"^ +\d+ |[\d.]+ s\b")


def blocks(page):
    text = page.read_text(encoding="utf-8")
    return [(text.count("\n", 0, found.start(2)) + 1, *found.groups()) for found in FENCE.finditer(text)]


def programs(page):
    """Maps the line at which each C++ program is complete to its name and source."""
    code = [(line, body) for line, language, body in blocks(page) if language == "cpp"]
    sources = {line: f'#line {line} "{page}"\n{body}' for line, body in code if "int main" in body}
    parts = [(line, body) for line, body in code if line not in sources]
    if parts:
        includes = "\n".join(include for _, body in parts for include in INCLUDE.findall(body))
        joined = "".join(f'#line {line} "{page}"\n{INCLUDE.sub("", body)}' for line, body in parts)
        sources[parts[-1][0]] = (f"#include <iostream>\n#include <weber/weber.hpp>\n{includes}\n"
                                 f"int main() {{\n{joined}}}\n")
    return {line: (f"docs-{page.stem}-{number}", source)
            for number, (line, source) in enumerate(sorted(sources.items()), 1)}


def extract(page, folder):
    for name, source in programs(page).values():
        path = folder / f"{name}.cpp"
        if not path.exists() or path.read_text(encoding="utf-8") != source:
            path.write_text(source, encoding="utf-8")
    print(";".join(name for name, _ in programs(page).values()))


def check_links(page):
    for target in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", FENCE.sub("", page.read_text(encoding="utf-8"))):
        if not (page.parent / target).exists():
            sys.exit(f"{page}: the link to {target} leads nowhere")


def agrees(shown, printed):
    ours, theirs = (NUMBER.split(" ".join(FREE.sub("", line).split())) for line in (shown, printed))

    def is_close(text, other):
        value, decimals = float(text.replace(",", "")), len(text.partition(".")[2])
        last_digit = 1.01 * 10**-decimals if decimals and value > 10**(2 - decimals) else 0
        return abs(float(other.replace(",", "")) - value) <= max(last_digit, 1e-5 * value if decimals else 0)

    return ours[::2] == theirs[::2] and all(map(is_close, ours[1::2], theirs[1::2]))


def check_output(page, first_line, shown, printed):
    for line, text in enumerate(shown.splitlines(), first_line):
        if text and not any(agrees(text, other) for other in printed.splitlines()):
            sys.exit(f"{page}:{line}: the block above does not print this:\n{text}\nIt prints:\n{printed}")


def run(page, folder, bin_folder):
    check_links(page)
    env = {**os.environ, "PATH": f"{bin_folder}:{os.environ['PATH']}", "WEBER_DATA": ""}
    built = programs(page)
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(ROOT / "examples", Path(scratch, "examples"))
        Path(scratch, "build").mkdir()
        Path(scratch, "build", "bin").symlink_to(bin_folder)
        outputs = {}  # By the line at which a block that shows them would begin.
        for line, language, body in blocks(page):
            if language == "text" and line in outputs:
                check_output(page, line, body, outputs[line])
            if language in ("toml", "csv") and (name := re.match(rf"# (\S+\.{language})\n", body)):
                Path(scratch, name[1]).write_text(body, encoding="utf-8")
            command = ([folder / built[line][0]] if line in built
                       else ["bash", "-e", "-o", "pipefail", "-c", body] if language == "sh"
                       else [sys.executable, "-c", body] if language == "python" else None)
            if not command:
                continue
            done = subprocess.run(command, cwd=scratch, env=env, stdin=subprocess.DEVNULL,
                                  stdout=subprocess.PIPE, encoding="utf-8")
            if done.returncode:
                sys.exit(f"{page}:{line}: this block failed:\n{body}")
            outputs[line + body.count("\n") + 3] = done.stdout


if __name__ == "__main__":
    {"extract": extract, "run": run}[sys.argv[1]](*(Path(path).resolve() for path in sys.argv[2:]))
