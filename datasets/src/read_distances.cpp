#include "weber/datasets/read_distances.hpp"

#include "distances/distances.hpp"
#include "formats/router_reply.hpp"
#include "read_source.hpp"
#include "values/interpret.hpp"
#include "weber/datasets/files.hpp"

namespace weber::datasets {

DistanceData parse_distances(std::string bytes, const std::string& name, const DistanceOptions& options) {
  DistanceData data;
  under_name(name, data.notes, [&] {
    if (is_router_reply(bytes)) return read_router_reply(std::move(bytes), options, data);
    const Source source = read_source(std::move(bytes), options.reading, data.notes);
    std::erase_if(data.notes, [](const std::string& note) { return note.ends_with("transposed?"); });
    interpret_distances(source, options, data);
  });
  return data;
}

DistanceData read_distances(const std::filesystem::path& path, const DistanceOptions& options) {
  return parse_distances(read_file(path), name_in_messages(path), options);
}

}  // namespace weber::datasets
