"""What a workbook says about its own cells."""
import unittest
import zipfile

import xlsxwriter

from user import User

POINTS = [[1.5, 2.25], [3.5, 7.75], [9.25, 4.5], [6.5, 1.25]]


class Workbooks(User):
    def workbook(self, fill, header=("a", "b")):
        with xlsxwriter.Workbook(self.folder / "p.xlsx") as book:
            sheet = book.add_worksheet()
            for row, cells in enumerate([header, *POINTS]):
                sheet.write_row(row, 0, cells)
            fill(book, sheet)
        return "p.xlsx"

    def assert_plain(self, name):
        answer = self.solve(name, "-k", 1)
        self.assertEqual((answer["points"], answer["columns"]), (len(POINTS), ["a", "b"]))

    def test_formulas_that_were_never_computed(self):
        def doubled(values):
            def fill(book, sheet):
                for row, value in enumerate(values, 1):
                    sheet.write_formula(row, 1, f"=A{row + 1}*2", None, value)
            return self.workbook(fill)

        self.refused([doubled([0, 0, 0, 0]), "-k", 1], 'row 2, column "b"', "never computed")
        self.assert_plain(doubled([0, 7, 18.5, 13]))

    def test_the_totals_row_of_a_table(self):
        columns = [{"header": name, "total_function": "max", "total_value": 9} for name in "ab"]
        self.workbook(lambda book, sheet: sheet.add_table("A1:B6", {"total_row": True, "columns": columns}))
        self.assert_plain("p.xlsx")
        self.assertIn("row 6", self.weber("solve", "p.xlsx", "-k", 1).stderr)

    def test_a_row_of_sums(self):
        def fill(book, sheet):
            sheet.write_formula("A7", "=AVERAGE(A2:A5)", None, 5.2)
            sheet.write_formula("B7", "=SUM($B$2:$B$5)", None, 15.75)

        self.assert_plain(self.workbook(fill))

    def test_dates_in_any_format(self):
        for code in [14, 31, 36, 50, 58, 71, 81, "[h]", "ss.0", '[$-411]ge"年"m"月"']:
            def fill(book, sheet):
                style = book.add_format({"num_format": code})
                sheet.write_column("C2", [45000.5, -3.25, 45100, 45200], style)

            self.assert_plain(self.workbook(fill, ["a", "b", "c"]))

    def test_parts_named_by_relative_paths(self):
        self.workbook(lambda book, sheet: None)
        for target in [b"./worksheets/", b"../xl/worksheets/", b"/xl/./worksheets/"]:
            with zipfile.ZipFile(self.folder / "p.xlsx") as old:
                with zipfile.ZipFile(self.folder / "q.xlsx", "w") as new:
                    for name in old.namelist():
                        new.writestr(name, old.read(name).replace(b'"worksheets/', b'"' + target))
            self.assert_plain("q.xlsx")


if __name__ == "__main__":
    unittest.main()
