#include "weber/datasets/catalog.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

#include "base/refuse.hpp"
#include "weber/datasets/checksum.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/generators.hpp"
#include "weber/datasets/read_points.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

std::string_view embedded(std::string_view file) {
  static const std::map<std::string_view, std::string_view> files{
#include "shipped.inc"
  };
  return files.at(file);
}

PointTable read_shipped(const std::string& file) {
  return parse_points(std::string{embedded(file)}, file);
}

struct StandIn {
  std::string_view credit{};
  PointTable (*make)() = nullptr;
};

struct Entry {
  std::string_view name;
  std::string_view file;  ///< A .csv is shipped; any other is listed in originals.txt.
  std::string_view credit;
  StandIn stand_in{};
};

constexpr std::string_view tsplib_credit = "TSPLIB (Reinelt, 1991)";
constexpr std::string_view geonames_credit = "GeoNames (CC BY 4.0)";

PointTable eil76_stand_in() {
  PointTable table;
  table.points = uniform_in_box({6, 4}, {70, 76}, 76, 76);
  table.columns = {"x", "y"};
  return table;
}

constexpr Entry catalog[] = {
    {"wine", "wine.csv", "M. Forina et al.; UCI Machine Learning Repository (CC BY 4.0)"},
    {"iris", "iris.csv", "R. A. Fisher; UCI Machine Learning Repository (CC BY 4.0)"},
    {"pima", "pima.csv",
     "US National Institute of Diabetes and Digestive and Kidney Diseases; UCI Machine Learning Repository"},
    {"ionosphere", "ionosphere.csv", "V. Sigillito et al.; UCI Machine Learning Repository (CC BY 4.0)"},
    {"geonames1217", "geonames1217.csv", geonames_credit},
    {"eil76", "eil76.tsp", "Christofides and Eilon; TSPLIB (Reinelt, 1991)",
     StandIn{"generated from a fixed seed", eil76_stand_in}},
    {"uscity988", "continental.dat", "Long, Nam, Tran and Van",
     StandIn{geonames_credit, [] { return read_shipped("geonames988.csv"); }}},
    {"uscity1217", "latlong.htm", "realestate3d.com",
     StandIn{geonames_credit, [] { return read_shipped("geonames1217.csv"); }}},
    {"att532", "att532.tsp", tsplib_credit},
    {"p654", "p654.tsp", tsplib_credit},
    {"u1060", "u1060.tsp", tsplib_credit},
    {"d2103", "d2103.tsp", tsplib_credit},
    {"pcb3038", "pcb3038.tsp", tsplib_credit},
    {"rl5934", "rl5934.tsp", tsplib_credit},
    {"usa13509", "usa13509.tsp", tsplib_credit},
    {"pla85900", "pla85900.tsp", tsplib_credit},
};

/// A changed file must not pass for the data that published results refer to.
PointTable read_original(const std::filesystem::path& path) {
  std::string bytes = read_file(path);
  const std::string_view list = embedded("originals.txt");
  const std::size_t line = list.rfind('\n', list.find("/" + path.filename().string())) + 1;
  if (!list.substr(line).starts_with(sha256(bytes))) {
    refuse("{}: its checksum is not the original's; delete it and download it again", path.string());
  }
  PointTable table = parse_points(std::move(bytes), path.string());
  if (path.filename() == "continental.dat") table.columns = {"longitude", "latitude"};
  return table;
}

}  // namespace

std::vector<std::string_view> dataset_names() {
  std::vector<std::string_view> names;
  for (const Entry& entry : catalog) names.push_back(entry.name);
  return names;
}

std::optional<std::filesystem::path> find_original(std::string_view file) {
  const char* chosen = std::getenv("WEBER_DATA");
  for (const std::filesystem::path folder :
       {chosen != nullptr ? chosen : "", "datasets/external", WEBER_EXTERNAL_DIR}) {
    std::error_code ignored;
    if (!folder.empty() && std::filesystem::exists(folder / file, ignored)) return folder / file;
  }
  return std::nullopt;
}

Dataset load_dataset(std::string_view name) {
  const Entry* entry =
      std::find_if(std::begin(catalog), std::end(catalog), [&](const Entry& e) { return e.name == name; });
  if (entry == std::end(catalog)) {
    refuse("unknown data set {}; {}", in_quotes(name), suggest(name, dataset_names()));
  }
  Dataset dataset;
  dataset.name = name;
  dataset.credit = entry->credit;

  PointTable table;
  if (entry->file.ends_with(".csv")) {
    table = read_shipped(std::string{entry->file});
  } else if (const auto path = find_original(entry->file)) {
    table = read_original(*path);
  } else {
    dataset.how_to_get = fmt::format(
        "To get the original {}, run `make datasets`; or, once installed, run `weber-download DIR` and set "
        "WEBER_DATA=DIR.",
        entry->file);
    if (entry->stand_in.make == nullptr) refuse("the data set {} is not here. {}", name, dataset.how_to_get);
    table = entry->stand_in.make();
    dataset.stand_in = true;
    dataset.credit = entry->stand_in.credit;
  }
  dataset.points = std::move(table.points);
  dataset.columns = std::move(table.columns);
  dataset.checksum = checksum(dataset.points);
  return dataset;
}

}  // namespace weber::datasets
