"""datasets/download.sh against a server on the loopback interface."""
import hashlib
import http.server
import os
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

    def download(self, **overrides):
        env = {"PATH": os.environ["PATH"], "WEBER_MIRROR": f"http://127.0.0.1:{self.server.server_port}",
               "WEBER_ORIGINALS": str(self.list), **overrides}
        return subprocess.run([SCRIPT, self.folder], env=env, capture_output=True, text=True)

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
