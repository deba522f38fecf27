#include "weber/datasets/read_points.hpp"

#include "read_source.hpp"
#include "values/interpret.hpp"
#include "weber/datasets/files.hpp"

namespace weber::datasets {

PointTable parse_points(std::string bytes, const std::string& name, const ReadOptions& options) {
  return interpret(name, options,
                   [&](Notes& notes) { return read_source(std::move(bytes), options, notes); });
}

PointTable read_points(const std::filesystem::path& path, const ReadOptions& options) {
  return parse_points(read_file(path), name_in_messages(path), options);
}

}  // namespace weber::datasets
