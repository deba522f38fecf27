"""NumPy, MATLAB, netCDF and HDF5 files, with what they say about their own numbers."""
import struct
import unittest
import zipfile
import zlib

import h5py
import numpy
import scipy.io
import scipy.sparse

from user import User

POINTS = numpy.array([[1, 2], [3, 7], [9, 4], [6, 1], [2, 8], [7, 6]])


class ArrayFormats(User):
    def assert_points(self, *words, points=POINTS):
        self.solve(*words, "-k", 1, "--out", "o.csv")
        read = numpy.loadtxt(self.folder / "o.csv", delimiter=",", skiprows=1)
        numpy.testing.assert_allclose(read[:, :2], points, rtol=1e-12)

    def hdf5(self):
        return h5py.File(self.folder / "p.h5", "w")

    def mat(self, compressed=True, **variables):
        scipy.io.savemat(self.folder / "p.mat", variables, do_compression=compressed)
        return "p.mat"

    def test_npy_of_every_type_and_order(self):
        for dtype in ["<f8", ">f8", "f4", "f2", "i1", ">i2", "i4", "i8", "u1", "u2", "u4", ">u8"]:
            for order in "CF":
                points = POINTS if "u" in dtype else -POINTS
                numpy.save(self.folder / "p.npy", points.astype(dtype, order=order))
                self.assert_points("p.npy", points=points)

    def test_npy_that_holds_no_points(self):
        for array, cause in [(POINTS + 1j, "astype"), (POINTS.astype(object), "astype"),
                             (numpy.zeros((2, 2, 2)), "3 dimensions"), (numpy.zeros((0, 2)), "empty"),
                             (numpy.zeros(2, [("description", "f8")]), "records")]:
            numpy.save(self.folder / "p.npy", array)
            self.refused(["p.npy", "-k", 1], cause)
        numpy.save(self.folder / "p.npy", POINTS)
        (self.folder / "p.npy").write_bytes((self.folder / "p.npy").read_bytes()[:-1])
        self.refused(["p.npy", "-k", 1], "cut short")

    def test_mat_files(self):
        for compressed in [False, True]:
            for dtype in ["f8", "f4", "i2", "u8"]:
                self.assert_points(self.mat(compressed, note="depots", k=3, A=POINTS.astype(dtype)))
            self.assert_points(self.mat(compressed, s={"name": "a", "xy": POINTS}))
            self.assert_points(self.mat(compressed, s={"x": POINTS[:, 0], "y": POINTS[:, 1]}, n=6))
        self.refused([self.mat(A=POINTS, B=2 * POINTS), "-k", 1], "--sheet", "A, B")
        self.assert_points("p.mat", "--sheet", "B", points=2 * POINTS)
        for value, cause in [("text", "is text"), (POINTS > 3, "logical"), (POINTS + 1j, "complex"),
                             (numpy.zeros((0, 2)), "empty"), (scipy.sparse.eye(3).tocsc(), "full("),
                             (POINTS.astype(object), "cell2mat")]:
            self.refused([self.mat(A=value), "-k", 1], '"A"', cause)

    def test_objects_beside_the_matrix(self):
        """SciPy cannot write MATLAB's strings and tables, so these are laid out by hand."""
        def element(kind, data):
            return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)

        def array(kind, *parts):
            return element(14, element(6, struct.pack("<II", kind, 0)) + b"".join(parts))

        def shape(*sizes):
            return element(5, struct.pack("<II", *sizes))

        def table(name):
            reference = struct.pack("<6I", 0xDD000000, 2, 1, 1, 1, 1)  # One object, of the first class.
            handle = array(13, shape(6, 1), element(1, b""), element(6, reference))
            return array(17, element(1, name), element(1, b"MCOS"), element(1, b"table"), handle)

        def matrix(name):
            return array(6, shape(6, 2), element(1, name), element(9, POINTS.astype("<f8").tobytes("F")))

        def save(packed, *variables):
            innards = array(9, shape(1, 16), element(1, b""), element(2, bytes(16)))
            parts = [*variables, innards]
            if packed:
                parts = [struct.pack("<II", 15, len(part)) + part for part in map(zlib.compress, parts)]
            header = b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM"
            (self.folder / "p.mat").write_bytes(header + b"".join(parts))
            return "p.mat"

        fields = [element(1, b"s"), struct.pack("<HHI", 5, 4, 8),
                  element(1, struct.pack("8s8s", b"t", b"xy"))]
        for packed in [False, True]:
            self.refused([save(packed, table(b"T")), "-k", 1], "writetable")
            self.assert_points(save(packed, table(b"T"), matrix(b"A")))
            self.assert_points(save(packed, array(2, shape(1, 1), *fields, table(b""), matrix(b""))))

    def test_a_damaged_mat_file_gives_no_numbers(self):
        for compressed in [False, True]:
            whole = (self.folder / self.mat(compressed, A=POINTS / 7)).read_bytes()
            (self.folder / "p.mat").write_bytes(whole[:-9])
            self.refused(["p.mat", "-k", 1], "damaged")
        (self.folder / "p.mat").write_bytes(whole[:-12] + bytes([whole[-12] ^ 1]) + whole[-11:])
        self.refused(["p.mat", "-k", 1], "damaged")

    def test_the_classes_of_matlab_7_3(self):
        def add(file, name, data, kind, **attributes):
            file[name] = data
            file[name].attrs.update(MATLAB_class=numpy.bytes_(kind), **attributes)

        with self.hdf5() as file:
            add(file, "note", [[104], [105]], "char")
            add(file, "none", [2, 0], "double", MATLAB_empty=1)
            add(file, "mask", POINTS.T, "logical")
            add(file, "#refs#/a", POINTS.T, "double")
        self.refused(["p.h5", "-k", 1], '"note" is text', '"none" is empty', "logical")
        with h5py.File(self.folder / "p.h5", "a") as file:
            add(file, "A", POINTS.T, "double")
            add(file, "k", [[3]], "double")
        self.assert_points("p.h5")

    def test_packed_values(self):
        with self.hdf5() as file:
            file["p"] = (20 * POINTS).astype("u1").view("i1")
            file["p"].attrs.update(scale_factor=0.05, add_offset=3, _Unsigned="true")
        self.assert_points("p.h5", points=POINTS + 3)

    def test_fill_values_are_missing(self):
        data = numpy.where(POINTS == 9, -999.9, POINTS).astype("f4")
        for options, attributes in [({"fillvalue": -999.9}, {}), ({}, {"_FillValue": data[2, 0]}),
                                    ({}, {"missing_value": [-1, -999.9]}), ({}, {"valid_range": [0, 10]})]:
            with self.hdf5() as file:
                file.create_dataset("p", data=data, **options).attrs.update(attributes)
            self.refused(["p.h5", "-k", 1], "row 3, column 1", "missing")
        with self.hdf5() as file:
            file.create_dataset("p", data=POINTS - 1, fillvalue=0)
        self.assert_points("p.h5", points=POINTS - 1)

    def test_values_that_were_never_written_are_missing(self):
        with self.hdf5() as file:
            file.create_dataset("none", (6, 2), "f8")
            file.create_dataset("half", (6, 2), "f8", chunks=(3, 2))[:3] = POINTS[:3]
            file["whole"] = POINTS
            for name, source, rows in [("lost", "gone.h5", 6), ("short", ".", 8), ("near", ".", 6)]:
                layout = h5py.VirtualLayout((rows, 2), "f8")
                layout[:6] = h5py.VirtualSource(source, "whole", (6, 2))
                file.create_virtual_dataset(name, layout)
        for name, cause in [("none", "never"), ("half", "row 4"), ("lost", "virtual"), ("short", "virtual")]:
            self.refused(["p.h5", "-k", 1, "--sheet", name], cause, "missing")
        self.assert_points("p.h5", "--sheet", "near")

    def test_named_vectors_are_columns_unless_they_are_axes(self):
        with self.hdf5() as file:
            file["lat"], file["lon"] = POINTS.T
        self.assert_points("p.h5", "--geo")
        with h5py.File(self.folder / "p.h5", "a") as file:
            file["lat"].make_scale()
        self.refused(["p.h5", "-k", 1], "--sheet")

    def test_several_tables_are_a_question(self):
        shops, depots = dict(zip("xy", POINTS.T)), dict(zip("xy", 10 * POINTS[:2].T))
        with self.hdf5() as file:
            for group, columns in [("shops", shops), ("depots", depots)]:
                file.create_group(group).update(columns)
        for name in ("p.h5", self.mat(shops=shops, depots=depots)):
            self.refused([name, "-k", 1], "--sheet", "depots, shops")
            self.assert_points(name, "--sheet", "shops")
            answer = self.solve(name, "-k", 1, "--sheet", "shops", "--sites-sheet", "depots")
            self.assertEqual(answer["centers"], [[10, 20]])
        self.refused([self.mat(cx=shops["x"], cy=shops["y"], **depots), "-k", 1], "x+y, cx+cy")
        self.assert_points("p.mat", "--sheet", "cx+cy")
        self.refused([self.mat(A=POINTS, **depots), "-k", 1], "x+y, A")

    def test_named_vectors_go_before_single_numbers_and_their_own_series(self):
        lat, lon = POINTS.T
        self.assert_points(self.mat(ref_lat=50, ref_lon=8, lat=lat, lon=lon), "--geo")
        self.assert_points(self.mat(lat=lat, lon=lon, temperature=POINTS + 20), "--geo")
        self.assertEqual(self.solve("p.mat", "-k", 1, "--geo")["tables"][0]["not_used"], ["temperature"])

    def test_a_mere_pair_of_vectors_does_not_displace_the_matrix(self):
        x, y = POINTS.T + 20
        self.assert_points(self.mat(A=POINTS, vx=x, vy=y, limx=[0, 9], limy=[0, 8]))
        self.refused([self.mat(cx=x, cy=y, fx=x, fy=y), "-k", 1], "cx+cy, fx+fy")

    def test_vectors_beside_a_matrix_and_logical_ones_are_columns(self):
        sites = dict(x=[1, 9, 50], y=[2, 4, 50], must_open=numpy.array([False, False, True]))
        with self.hdf5() as file:
            file.create_group("sites").update(sites)
            file.update(A=POINTS, demand=[1, 1, 1, 1, 1, 9], age=range(6))
        for name in ("p.h5", self.mat(A=POINTS, demand=[1, 1, 1, 1, 1, 9], age=range(6), sites=sites)):
            answer = self.solve(name, "-k", 2, "--sheet", "A", "--sites-sheet", "sites")
            self.assertEqual(answer["centers"], [[50, 50], [9, 4]])
            self.assertEqual((answer["weights"], answer["tables"][0]["not_used"]), ("demand", ["age"]))

    def test_weights_of_another_length_are_refused(self):
        name = self.mat(x=POINTS[:, 0], y=POINTS[:, 1], demand=[1, 2, 3, 4])
        self.refused([name, "-k", 1], '"demand" has 4 values for the 6 rows')
        self.assert_points(name, "--weights", "none")

    def test_the_default_fill_of_netcdf_is_missing(self):
        for dtype, fill in [("i2", -32767), ("u4", 2**32 - 1), ("i8", 2 - 2**63), ("f4", 9.96921e36)]:
            with self.hdf5() as file:
                file.attrs["_NCProperties"] = "version=2"
                file["x"], file["y"] = numpy.array([1, fill], dtype), [1, 2]
            self.refused(["p.h5", "-k", 1], "row 2", "missing")

    def test_radians(self):
        with self.hdf5() as file:
            file["lat"], file["lon"] = numpy.radians(POINTS.T)
            file["lat"].attrs["units"] = file["lon"].attrs["units"] = "radian"
        self.assert_points("p.h5", "--geo")

    def test_octaves_own_formats_are_refused_by_name(self):
        def text(*variables):
            return self.write("p.mat", "# Created by Octave 7.3.0\n" + "".join(
                f"# name: {name}\n# type: {kind}\n# rows: 2\n# columns: 2\n 1 2\n 3 7\n\n"
                for name, kind in variables))

        with self.hdf5() as file:
            file["A/value"] = POINTS.T
            file["A"].attrs["OCTAVE_NEW_FORMAT"] = 1
        self.refused(["p.h5", "-k", 1], "Octave", "save -v7")
        self.refused([self.write("p.bin", "Octave-1-L\0"), "-k", 1], "Octave", "save -v7")
        self.refused([text(("A", "matrix"), ("B", "matrix")), "-k", 1], "Octave", "save -v7")
        self.refused([text(("S", "sparse matrix")), "-k", 1], "Octave", "save -v7")
        self.assert_points(text(("A", "matrix")), points=POINTS[:2])

    def test_a_text_that_octave_declares_too_long(self):
        text = struct.pack("<10I", 14, 52, 6, 8, 4, 0, 5, 8, 2, 2)
        text += struct.pack("<HH4sHH4s", 1, 1, b"t", 16, 4, b"acbd")
        packed = zlib.compress(text)
        with open(self.folder / self.mat(A=POINTS), "ab") as file:
            file.write(struct.pack("<II", 15, len(packed)) + packed)
        self.assert_points("p.mat")

    def test_other_containers_are_named(self):
        with self.hdf5() as file:
            file["df/block0_values"] = POINTS
            file["df"].attrs["pandas_type"] = "frame"
        self.refused(["p.h5", "-k", 1], "pandas store", "read_hdf")
        for entry, cause in [("content.xml", "(ods)"), ("a.shp", "shapefile"), ("a.npy", "(npz)")]:
            with zipfile.ZipFile(self.folder / "p.zip", "w") as archive:
                archive.writestr(entry, "")
            self.refused(["p.zip", "-k", 1], cause)


if __name__ == "__main__":
    unittest.main()
