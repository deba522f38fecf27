"""The page of --plot plan.html, in a real browser."""
import csv
import http.server
import io
import math
import random
import threading
import unittest

from browser import CHROMIUM, Browser
from user import User

MARKUP = ["</script><script>window.hacked=1</script>", '<img src=x onerror="window.hacked=1">',
          "{{data}} <!-- \u2028 &amp;"]


@unittest.skipUnless(CHROMIUM, "SKIPPED: chromium is not installed")
class Page(User):
    allowed = ("data:",)

    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def table(self, name, *rows):
        text = io.StringIO()
        csv.writer(text).writerows(rows)
        return self.write(name, text.getvalue())

    def show(self, *words, width=1200):
        answer = self.solve(*words, "--plot", "plan.html")
        self.browser.open(self.folder / "plan.html", width)
        return answer

    def tearDown(self):
        requests = [seen["request"]["url"] for seen in self.browser.seen("Network.requestWillBeSent")]
        self.assertEqual([url for url in requests if not url.startswith(self.allowed)],
                         [(self.folder / "plan.html").as_uri()])
        errors = [seen for seen in self.browser.seen("Log.entryAdded") if seen["entry"]["level"] == "error"]
        self.assertEqual(self.browser.seen("Runtime.exceptionThrown") + errors, [])
        self.assertIsNone(self.browser.value("window.hacked"))

    def texts(self, selector):
        return self.browser.value(f"[...document.querySelectorAll('{selector}')].map((e) => e.textContent)")

    def place_of(self, shape, index):
        """On the screen."""
        return self.browser.value(f"""(() => {{
            const at = map.latLngToContainerPoint(toLeaflet({shape}.xs[{index}], {shape}.ys[{index}]));
            const box = byId("map").getBoundingClientRect();
            return [box.left + at.x, box.top + at.y]; }})()""")

    def tip_at(self, x, y):
        self.browser.mouse("mouseMoved", x, y)
        return self.texts("#tip:not([hidden]) > *")

    def colour_at(self, x, y):
        return self.browser.value(f"""[...document.querySelectorAll("#map canvas")].flatMap((tile) => {{
            const box = tile.getBoundingClientRect();
            const inside = box.left <= {x} && {x} < box.right && box.top <= {y} && {y} < box.bottom;
            const pen = tile.getContext("2d");
            return inside ? [...pen.getImageData({x} - box.left, {y} - box.top, 1, 1).data] : []; }})""")

    def test_names_with_markup_stay_text_and_the_marks_differ(self):
        self.table("<b>.csv", ["name", "x", "y", MARKUP[1]],
                   [MARKUP[0], 0, 0, 100], ["B", 3, 9, 1], ["C", 20, 2, 100])
        self.table("sites.csv", ["name", "x", "y", "capacity"], [MARKUP[1], 1, 3, 202], [MARKUP[2], 10, 8, 5])
        self.show("<b>.csv", "--weights", 4, "-k", 2, "--sites", "sites.csv", "--fixed", "18,5")
        self.assertEqual(self.texts("h1"), ["<b>.csv: 2 centers, l2"])
        self.assertEqual(self.texts("tbody tr:last-child td")[:4], [f"2 {MARKUP[1]}", "2", "101", "50%"])
        self.assertEqual(self.tip_at(*self.place_of("points", 0))[:2], [MARKUP[0], f"{MARKUP[1]}: 100"])
        self.assertEqual(self.tip_at(*self.place_of("sites", 1)), [MARKUP[2], "Unused site"])
        self.assertEqual(self.texts("#legend span")[1:], ["new center", "fixed center", "unused site"])

        fixed, new, unused = (self.colour_at(*self.place_of(*which))
                              for which in [("plan.shape", 0), ("plan.shape", 1), ("sites", 1)])
        self.assertEqual((fixed, new[3], unused[3]), ([0, 0, 0, 255], 255, 0))
        self.assertNotEqual(new, fixed)
        heavy, light = (self.colour_at(x - 4, y)[3] for x, y in (self.place_of("points", i) for i in (0, 1)))
        self.assertGreater(heavy, 150)
        self.assertEqual(light, 0)

    def test_without_coordinates_it_shows_its_table_and_curve(self):
        self.table("times.csv", ["shop", MARKUP[0], "Port"], ["A", 1, 9], ["B", 2, 8], ["C", 9, 3])
        self.show("--distances", "times.csv", "-k", 2)
        self.assertEqual(sorted(name[2:] for name in self.texts("tbody td:first-child")), [MARKUP[0], "Port"])
        heights = self.browser.value(
            "['view', 'served'].map((id) => byId(id).getBoundingClientRect().height)")
        self.assertEqual([height > 0 for height in heights], [False, True])

    def test_the_street_map_lies_under_the_right_places(self):
        class Tiles(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                self.send_response(200)
                self.send_header("Content-Type", "image/svg+xml")
                self.end_headers()
                self.wfile.write(b'<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"/>')

            def log_message(self, *words):
                pass

        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Tiles)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        address = f"http://127.0.0.1:{server.server_port}/"
        self.allowed = ("data:", address)
        self.show("towns.csv", "--geo", "-k", 2, "--tiles", address + "{z}/{x}/{y}", "--tiles-credit",
                  MARKUP[1])
        self.assertEqual(self.texts("#tiles-credit"), [MARKUP[1]])
        x, y = self.place_of("points", 0)
        source, across, down = self.browser.value(
            f"""Promise.all([...document.images].map((i) => i.decode())).then(() =>
            [...document.images].map((image) => {{
                const box = image.getBoundingClientRect();
                return [image.src, ({x} - box.left) / box.width, ({y} - box.top) / box.height];
            }}).find(([, across, down]) => Math.min(across, down) >= 0 && Math.max(across, down) < 1))""")
        level, column, row = map(int, source.removeprefix(address).split("/"))
        self.assertAlmostEqual(column + across, 2**level * (1.5211 + 180) / 360, delta=0.02)
        self.assertAlmostEqual(row + down,
                               2**level * (1 - math.asinh(math.tan(math.radians(42.5078))) / math.pi) / 2,
                               delta=0.02)
        for bad in ("file:///{z}/{x}/{y}", address + "{z}", 'http://127.0.0.1";x/{z}/{x}/{y}'):
            self.refused(["towns.csv", "--geo", "-k", 2, "--plot", "no.html", "--tiles", bad], "must be like")

    def test_it_pans_zooms_and_switches_between_the_plans(self):
        answers = self.show("customers.csv", "-k", "2..4")["solutions"]
        curve = self.browser.value("byId('served').getAttribute('d')")
        self.browser.value("byId('plan').selectedIndex = 2; byId('plan').dispatchEvent(new Event('change'))")
        self.assertEqual(self.texts("tbody td:nth-child(2)"),
                         [str(one["count"]) for one in answers[2]["clusters"]])
        self.assertNotEqual(self.browser.value("byId('served').getAttribute('d')"), curve)

        x, y = self.place_of("points", 0)
        for kind, at in [("mousePressed", 300), ("mouseMoved", 320), ("mouseMoved", 360)]:
            self.browser.mouse(kind, at, 300, button="left", buttons=1, clickCount=1)
        self.browser.value("new Promise((done) => setTimeout(done, 300))")
        self.browser.mouse("mouseReleased", 360, 300, button="left")
        self.assertGreater(self.place_of("points", 0)[0], x + 30)
        self.assertEqual(self.browser.value("""new Promise((done) => {
            map.once("zoomend", () => done(map.getZoom()));
            document.querySelector(".leaflet-control-zoom-in").click(); })"""), 1)

    def test_it_switches_to_today_and_marks_suppliers_and_the_unserved_on_a_phone(self):
        self.table("p.csv", ["name", "x", "y", "depot"], ["A", 0, 0, MARKUP[1]], ["B", 9, 2, MARKUP[1]],
                   ["Far", 30, 30, ""])
        self.table("sites.csv", ["name", "x", "y"], [MARKUP[1], 0, 4], ["Port", 9, 6])
        self.table("plants.csv", ["name", "x", "y"], [MARKUP[0], 20, 0])
        self.show("p.csv", "--sites", "sites.csv", "-k", 2, "--suppliers", "plants.csv", "--inbound-rate", 0,
                  "--unserved-cost", 20, "--current", "depot", "--currency", "<$", width=360)
        self.assertEqual(self.texts("option"), ["New: 2 centers, <$28.00", "Today: 1 center, <$33.22"])
        self.assertEqual(self.texts(".saving"), ["<$5.22, or 15.7%, against today"])
        self.assertEqual(self.texts("#costs tbody tr:last-child td"),
                         ["All", "8.000", "0.000", "20.000", "28.000"])
        self.assertEqual(self.texts("#legend span")[-3:], ["supplier", "unserved", "changes its center"])
        self.assertEqual(self.tip_at(*self.place_of("suppliers", 0)), [MARKUP[0], "Supplier"])
        self.assertEqual(self.tip_at(*self.place_of("points", 2)), ["Far", "Unserved"])
        self.assertEqual(self.tip_at(*self.place_of("points", 1))[-1],
                         f"Today: 9.22 from center 1 {MARKUP[1]}")
        self.browser.value("byId('plan').selectedIndex = 1; byId('plan').dispatchEvent(new Event('change'))")
        self.assertEqual(self.texts("#centers tbody td")[:2], [f"1 {MARKUP[1]}", "2"])
        self.assertEqual(self.tip_at(*self.place_of("sites", 1)), ["Port", "Unused site"])
        self.assertEqual(self.browser.value("document.documentElement.scrollWidth"), 360)

    def test_a_plan_across_the_date_line_is_in_one_piece_on_a_phone(self):
        self.table("islands.csv", ["name", "lat", "lon"], ["Suva", -18.1, 178.4], ["Apia", -13.8, -171.8],
                   ["Nuku'alofa", -21.1, -175.2], ["Taupo", -38.7, 176.1])
        self.show("islands.csv", "--geo", "-k", 1, width=360)
        (suva, _), (apia, _), (tonga, _), taupo = (self.place_of("points", i) for i in range(4))
        self.assertTrue(0 < suva < tonga < apia < 360)
        self.assertEqual(self.browser.value("document.documentElement.scrollWidth"), 360)
        self.assertEqual(self.colour_at(taupo[0] - 8, taupo[1] + 5)[3], 255)  # Land.
        self.assertEqual(self.colour_at(taupo[0] + 100, taupo[1])[3], 0)
        self.browser.mouse("mousePressed", taupo[0] + 9, taupo[1], button="left", clickCount=1)
        self.browser.mouse("mouseReleased", taupo[0] + 9, taupo[1], button="left", clickCount=1)
        self.assertEqual(self.texts("#tip b"), ["Taupo"])

    def test_each_of_very_many_points_keeps_its_name(self):
        generator = random.Random(1)
        self.table("many.csv", ["name", "x", "y"], ["Lone", 9, 9],
                   *([f"P{i}", round(generator.gauss(0, 1), 4), round(generator.gauss(0, 1), 4)]
                     for i in range(99_999)))
        self.show("many.csv", "-k", 20, "--effort", 0.01)
        self.assertEqual(self.tip_at(*self.place_of("points", 0))[0], "Lone")
        counts = self.texts("tbody td:nth-child(2)")
        self.assertEqual(sum(int(text.replace(",", "")) for text in counts), 100_000)


if __name__ == "__main__":
    unittest.main(verbosity=2)
