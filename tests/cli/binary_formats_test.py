"""Workbooks and HDF5 files, written by other people's libraries."""
import csv
import datetime
import io
import unittest

import h5py
import numpy
import openpyxl

from user import User


class BinaryFormats(User):
    def setUp(self):
        super().setUp()
        header, *rows = csv.reader(io.StringIO(self.read("customers.csv")))
        self.table = [header, *([name, *map(float, numbers)] for name, *numbers in rows)]
        self.matrix = numpy.array([row[1:] for row in self.table[1:]])

    def workbook(self, **sheets):
        book = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(self.folder / "p.xlsx")
        return "p.xlsx"

    def assert_clean(self, *words):
        self.assertEqual(self.solve(*words, "-k", 2)["cost"], self.solve("customers.csv", "-k", 2)["cost"])

    def test_a_workbook_with_a_title_margins_and_notes(self):
        rows = [["Customers", 2024], [], *([None, *row] for row in self.table)]
        self.assert_clean(self.workbook(Notes=[["Read me"]], Data=rows), "--out", "o.csv")
        self.assertIn("Café 1", self.read("o.csv"))

    def test_numbers_stored_as_text(self):
        texts = [[str(cell).replace(".", ",") for cell in row] for row in self.table]
        self.assert_clean(self.workbook(Data=texts))
        self.workbook(Data=[["x", "y"], [1.234, "2,5"]])
        self.refused(["p.xlsx", "-k", 1], "row 2", "--decimal")
        self.assertEqual(self.solve("p.xlsx", "-k", 1, "--decimal", "comma")["centers"], [[1.234, 2.5]])

    def test_several_sheets(self):
        self.workbook(Old=self.table[:9], New=self.table)
        self.refused(["p.xlsx", "-k", 2], "--sheet", "Old, New")
        self.refused(["p.xlsx", "-k", 2, "--sheet", "Nwe"], 'did you mean "New"')
        self.assert_clean("p.xlsx", "--sheet", "new")

    def test_cells_that_only_look_like_numbers(self):
        for cell, cause in [(datetime.date(2024, 5, 1), '"2024-05-01"'), (None, "missing"),
                            ("=A2*2", '"=A2*2"'), (True, "TRUE")]:
            self.refused([self.workbook(Data=[["x", "y"], [1, 2], [3, cell]]), "-k", 1], "row 3", cause)

    def test_an_hdf5_matrix(self):
        with h5py.File(self.folder / "p.h5", "w") as file:
            file.create_dataset("survey/sites", data=self.matrix, compression="gzip")
        self.assert_clean("p.h5", "--weights", 3)
        with h5py.File(self.folder / "p.h5", "a") as file:
            file["other"] = [[1, 2], [3, numpy.nan]]
            file.create_dataset("vast", shape=(10 ** 10, 3), dtype="f8", chunks=True)
        self.refused(["p.h5", "-k", 1], "--sheet", "survey/sites")
        self.refused(["p.h5", "-k", 1, "--sheet", "other"], "row 2", "finite")
        self.refused(["p.h5", "-k", 1, "--sheet", "vast"], "limits")
        self.assert_clean("p.h5", "--sheet", "/survey/sites", "--weights", 3)

    def test_a_matrix_laid_out_as_matlab_does(self):
        with h5py.File(self.folder / "p.mat", "w", userblock_size=512) as file:
            file["A"] = self.matrix.T
            file["A"].attrs["MATLAB_class"] = numpy.bytes_("double")
        self.assert_clean("p.mat", "--weights", 3)


if __name__ == "__main__":
    unittest.main()
