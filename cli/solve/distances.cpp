#include "solve/distances.hpp"

#include "solve/reading.hpp"

namespace weber::cli {

std::vector<Option> distance_flags() {
  return {
      {"distances", "FILE",
       "Take the distances from a table: a row for each pair, a grid, or a router's JSON. Points and sites "
       "join "
       "it by id, and their own tables are optional. A missing pair cannot be used.",
       false, "Travel times, in place of straight lines"},
      {"network", "FILE",
       "Take them from the shortest paths on a list of edges. Points and sites are at nodes."},
      {"directed", "", "Each edge of the network goes only one way."},
      {"nodes", "FILE", "The positions of the nodes. Points and sites with coordinates go to the nearest."},
      {"direction", "to-center|from-center",
       "Whether trips begin at the points, which are then the rows or origins, or at the centers. Default: "
       "as "
       "the ids fit, and otherwise to-center."},
      {"distance-column", "NAME", "The column of the distances or lengths, where there are several."},
      {"distance-ids", "FROM,TO",
       "The two columns of ids in a list of pairs or edges. For a grid: its one column of ids, or none."},
      {"distances-sheet", "NAME",
       "The sheet that holds the distances or edges: in their file, or else in that of the points."},
      {"distances-header", "yes|no", "Whether they begin with a row of names or ids."},
      {"id", "COLUMN",
       "The column that joins the points to them, or none to go by the order or the position."},
      {"site-id", "COLUMN", "The same for the sites."},
      {"fixed-id", "COLUMN", "The same for a table of existing centers. --fixed also takes an id."},
      {"supplier-id", "COLUMN", "The same for the suppliers. --suppliers also takes an id."},
      {"node-id", "COLUMN", "The same for the nodes."}};
}

bool has_distances(const Arguments& arguments, const planning::Request& request) {
  return request.terms.distances.is_given() || arguments.has("distances") || arguments.has("network") ||
         arguments.has("distances-sheet");
}

void apply_distance_flags(const Arguments& arguments, planning::Request& request) {
  planning::DistanceRequest& asked = request.terms.distances;
  // Either source replaces both of a problem file.
  if (arguments.has("distances") || arguments.has("network")) {
    asked.table = arguments.text("distances").value_or("");
    asked.network = arguments.text("network").value_or("");
    if (!asked.is_given()) throw std::invalid_argument("--distances and --network need the name of a file");
  }
  if (const auto sheet = arguments.text("distances-sheet")) asked.sheet = *sheet;
  if (!asked.sheet.empty() && !asked.is_given()) asked.table = request.points;
  if (const auto path = arguments.text("nodes")) asked.nodes = *path;
  if (arguments.has("directed")) asked.directed = true;
  if (const auto direction = arguments.text("direction"))
    asked.from_centers = planning::parse_direction(*direction);
  if (const auto list = arguments.text("distance-ids")) asked.ids = split_at_commas(*list);
  if (const auto header = yes_or_no(arguments, "distances-header")) asked.header = header;
  for (const auto& [name, column] : {std::pair{"distance-column", &asked.column},
                                     {"node-id", &asked.node_id},
                                     {"site-id", &asked.site_id},
                                     {"fixed-id", &asked.fixed_id},
                                     {"supplier-id", &asked.supplier_id},
                                     {"id", &request.reading.id}}) {
    if (const auto text = arguments.text(name)) *column = *text;
  }
}

}  // namespace weber::cli
