#include "base/foreign.hpp"

#include "base/refuse.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

using namespace std::string_view_literals;

struct Foreign {
  std::string_view mark;
  std::string_view name;
  std::string_view advice;
  std::size_t offset = 0;
};

constexpr std::string_view by_gdal = "convert it with GDAL: ogr2ogr -f GeoJSON points.geojson FILE";
constexpr std::string_view by_spreadsheet = "open it in a spreadsheet, and save it as plain xlsx or as CSV";
constexpr std::string_view by_unpacking =
    "unpack it, or pipe it in: zcat FILE | weber solve - (for R's .rds and .RData, use write.csv)";
constexpr std::string_view by_pickle =
    "convert it with pandas.read_pickle(FILE).to_csv(NEW), if you trust it";
constexpr std::string_view by_netcdf = "convert it with nccopy -k nc4 FILE NEW";
constexpr std::string_view by_feather = "convert it with pandas.read_feather(FILE).to_csv(NEW)";
constexpr std::string_view by_r = "load it in R, and save the table with write.csv";

constexpr Foreign octave{"Octave-1-", "a file in one of Octave's own formats",
                         "in Octave, write it with save -v7"};

constexpr Foreign binaries[] = {
    octave,
    {"\xD0\xCF\x11\xE0", "an old .xls workbook, or one with a password", by_spreadsheet},
    {"\x1F\x8B", "a compressed file", by_unpacking},
    {"\xFD\x37zXZ", "a compressed file", "unpack it with xz -d"},
    {"\x28\xB5\x2F\xFD", "a compressed file", "unpack it with zstd -d"},
    {"1AY&SY", "a compressed file", "unpack it with bzip2 -d", 4},
    {"7z\xBC\xAF", "a compressed archive", "unpack it with 7z x"},
    {"PAR1\x15", "a Parquet file", "convert it with pandas.read_parquet(FILE).to_csv(NEW)"},
    {"ARROW1\0"sv, "an Arrow or Feather file", by_feather},
    {"FEA1\0"sv, "a Feather file", by_feather},
    {"\0\0\x27\x0A"sv, "a shapefile", by_gdal},
    {"\0GPKG"sv, "a GeoPackage", by_gdal, 67},
    {"SQLite format 3\0"sv, "an SQLite database or GeoPackage",
     "convert it with ogr2ogr, or export a table: sqlite3 -csv -header FILE 'select * from TABLE'"},
    {"fgb\x03", "a FlatGeobuf file", by_gdal},
    {"\x03", "a dBASE table, as beside a shapefile", by_gdal},
    {"CDF\x01", "a classic netCDF file", by_netcdf},
    {"CDF\x02", "a classic netCDF file", by_netcdf},
    {"CDF\x05", "a classic netCDF file", by_netcdf},
    {"\x0E\x03\x13\x01", "an HDF4 file", "convert it with h4toh5"},
    {"\x80\x02", "a Python pickle", by_pickle},
    {"\x80\x03", "a Python pickle", by_pickle},
    {"\x80\x04", "a Python pickle", by_pickle},
    {"\x80\x05", "a Python pickle", by_pickle},
    {"RDX2\n", "an R workspace", by_r},
    {"RDX3\n", "an R workspace", by_r},
    {"X\n\0\0\0"sv, "an R object", by_r},
    {"<stata_dta>", "a Stata file", "convert it with pandas.read_stata(FILE).to_csv(NEW)"},
    {"$FL2@(#)", "an SPSS file", "convert it with pandas.read_spss(FILE).to_csv(NEW)"},
    {"\xC2\xEA\x81\x60", "a SAS file", "convert it with pandas.read_sas(FILE).to_csv(NEW)", 12},
    {"%PDF-", "a PDF document", "copy its table into a spreadsheet"},
};

constexpr Foreign markups[] = {
    {"<kml", "a KML file", by_gdal},
    {"<gpx", "a GPX file", by_gdal},
    {"opengis.net/gml", "a GML file", by_gdal},
    {"<osm", "an OpenStreetMap file", by_gdal},
    {"<office:document", "an OpenDocument spreadsheet (fods)", by_spreadsheet},
    {"office:spreadsheet", "an Excel 2003 XML workbook", by_spreadsheet},
};

constexpr Foreign archives[] = {
    {"meta-inf/manifest.xml", "an OpenDocument spreadsheet (ods)", by_spreadsheet},
    {"content.xml", "an OpenDocument spreadsheet (ods)", by_spreadsheet},
    {"mimetype", "an OpenDocument spreadsheet (ods)", by_spreadsheet},
    {"workbook.bin", "a binary xlsb workbook", by_spreadsheet},
    {".iwa", "an Apple Numbers document", "export it as xlsx or as CSV"},
    {".shp", "a zipped shapefile",
     "unpack it, and convert it with GDAL: ogr2ogr -f GeoJSON points.geojson NAME.shp"},
    {".kml", "a zipped KML file (kmz)", by_gdal},
    {".npy", "a NumPy archive (npz)", "unzip it, and give one of its .npy files"},
};

[[noreturn]] void refuse_foreign(const Foreign& format) {
  refuse("this is {}, which weber does not read; {}", format.name, format.advice);
}

}  // namespace

void refuse_foreign_binary(std::string_view bytes) {
  for (const Foreign& format : binaries) {
    if (format.offset < bytes.size() && bytes.substr(format.offset).starts_with(format.mark))
      refuse_foreign(format);
  }
}

void refuse_octave() {
  refuse_foreign(octave);
}

void refuse_octave_text(std::string_view text) {
  constexpr std::string_view variable = "# name: ";
  const std::size_t name = text.substr(0, 200).find(variable);
  const std::size_t type = text.substr(0, 400).find("\n# type: ", name);
  if (!text.starts_with("# ") || type == std::string_view::npos) return;
  // One plain matrix is a table under some comments.
  if (!text.substr(type).starts_with("\n# type: matrix") ||
      text.find(variable, type) != std::string_view::npos ||
      text.substr(type, 40).find("# ndims:") != std::string_view::npos)
    refuse_octave();
}

void refuse_foreign_markup(std::string_view text) {
  if (!trim(text).starts_with('<')) return;
  for (const Foreign& format : markups) {
    if (text.substr(0, 4096).find(format.mark) != std::string_view::npos) refuse_foreign(format);
  }
}

void refuse_foreign_archive(std::string_view entry) {
  for (const Foreign& format : archives) {
    if (lower(entry).ends_with(format.mark)) refuse_foreign(format);
  }
}

}  // namespace weber::datasets
