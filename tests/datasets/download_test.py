"""datasets/download.sh against a server on the loopback interface."""
import hashlib
import http.server
import os
import pty
import subprocess
import tempfile
import threading
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "datasets" / "download.sh"
FILES = {"one/a.tsp": b"first\n", "two/b.dat": b"second\n"}


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path[1:])
        body = self.server.files.get(self.path[1:])
        self.send_response(404 if body is None else 200)
        self.end_headers()
        self.wfile.write(body or b"")

    def log_message(self, *_):
        pass


class Download(unittest.TestCase):
    def setUp(self):
        self.server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
        self.server.files, self.server.asked = dict(FILES), []
        threading.Thread(target=self.server.serve_forever, args=(0.01,)).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name) / "my data"
        self.list = Path(scratch.name) / "list"
        self.list.write_text("".join(f"{hashlib.sha256(body).hexdigest()} {path}\n"
                                     for path, body in FILES.items()))

    def environment(self, **overrides):
        return {"PATH": os.environ["PATH"], "WEBER_MIRROR": f"http://127.0.0.1:{self.server.server_port}",
                "WEBER_ORIGINALS": str(self.list), **overrides}

    def download(self, *names, **overrides):
        return subprocess.run([SCRIPT, self.folder, *names], env=self.environment(**overrides),
                              capture_output=True, text=True)

    def offer(self, answer, **overrides):
        """On a terminal, unless there is no answer. Returns what the server was asked for."""
        keyboard, terminal = pty.openpty()
        self.addCleanup(os.close, keyboard)
        self.addCleanup(os.close, terminal)
        os.write(keyboard, answer or b"y\n")
        self.server.asked.clear()
        subprocess.run([SCRIPT.with_name("offer.sh"), self.folder], env=self.environment(**overrides),
                       stdin=terminal, stdout=terminal if answer else subprocess.DEVNULL, stderr=terminal,
                       check=True)
        return [Path(path).name for path in self.server.asked]

    def test_the_offer_fetches_the_missing_originals_only_on_a_yes(self):
        names = ["eil76.tsp", "continental.dat", "latlong.htm"]
        with self.list.open("a") as listed:
            listed.writelines(f"{hashlib.sha256(b'data').hexdigest()} x/{name}\n" for name in names)
        for answer in [None, b"n\n", b"what?\n", b"\x04"]:
            self.assertEqual(self.offer(answer), [])
        self.assertEqual(self.offer(b"y\n"), names)  # It fails, and the replication goes on.
        self.assertEqual(self.held(), {})

        self.server.files.update({f"x/{name}": b"data" for name in names})
        (self.list.parent / "latlong.htm").touch()
        self.assertEqual(self.offer(b"\n", WEBER_DATA=str(self.list.parent)), names[:2])
        self.assertEqual(self.offer(b"Yes\n"), names[2:])
        self.assertEqual(self.offer(b"y\n"), [])

    def test_refuses_a_name_that_is_not_listed(self):
        self.assertIn("c.dat is not among", self.download("c.dat").stderr)

    def held(self):
        return {path.name: path.read_bytes() for path in self.folder.iterdir()}

    def test_fetches_only_what_is_missing_or_damaged(self):
        self.assertEqual(self.download().returncode, 0)
        (self.folder / "b.dat").write_bytes(b"damaged")
        self.assertEqual(self.download().returncode, 0)
        self.assertEqual(self.held(), {"a.tsp": b"first\n", "b.dat": b"second\n"})
        self.assertEqual(self.server.asked, ["one/a.tsp", "two/b.dat", "two/b.dat"])

    def test_discards_a_wrong_file_and_goes_on(self):
        self.server.files["one/a.tsp"] = b"changed\n"
        result = self.download()
        self.assertEqual(result.returncode, 1)
        self.assertIn("a.tsp: the download has the wrong checksum", result.stderr)
        self.assertEqual(self.held(), {"b.dat": b"second\n"})

    def test_names_each_real_file_that_the_server_lacks(self):
        result = self.download(WEBER_ORIGINALS="")
        self.assertEqual(result.returncode, 1)
        for name in ["eil76.tsp", "continental.dat", "latlong.htm"]:
            self.assertIn(f"{name}: cannot download", result.stderr)
        self.assertEqual(self.held(), {})


if __name__ == "__main__":
    unittest.main()
