"""The certificates in b5feac3/ were written by that release. They must hold in every later one."""
import json
import unittest
from pathlib import Path

from user import User

CERTIFICATES = sorted(Path(__file__).parent.glob("*/*.json"))


class Certificates(User):
    def test_each_holds_but_not_for_a_higher_bound(self):
        self.assertGreaterEqual(len(CERTIFICATES), 8)
        for path in CERTIFICATES:
            with self.subTest(path.name):
                self.weber("verify", path)
                raised = json.loads(path.read_text(encoding="utf-8"))
                raised["lower_bound"] *= 1.01
                self.weber("verify", self.write("raised.json", json.dumps(raised)), code=1)


if __name__ == "__main__":
    unittest.main()
