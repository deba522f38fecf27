// Dijkstra's algorithm (1959), from each node of the smaller side.
#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>

#include "base/indices.hpp"
#include "base/parallel.hpp"
#include "base/require.hpp"
#include "weber/network.hpp"
#include "weber/problem.hpp"

namespace weber {
namespace {

using RoadGraph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, double,
                                                     boost::no_property, Index, Index>;

void check_network(const Network& network, Indices origins, Indices destinations) {
  require(network.nodes <= Network::max_nodes, "{} nodes are more than the limit of {}", network.nodes,
          Network::max_nodes);
  require(network.edges.size() <= Network::max_edges, "{} edges are more than the limit of {}",
          network.edges.size(), Network::max_edges);
  for (const Network::Edge& edge : network.edges) {
    const std::size_t number = &edge - network.edges.data() + 1;
    require(std::max(edge.row, edge.column) < network.nodes, "edge {} ends beyond the {} nodes", number,
            network.nodes);
    require(edge.distance >= 0 && edge.distance <= Problem::max_magnitude,
            "edge {} has length {}: a length must be from 0 to {}", number, edge.distance,
            Problem::max_magnitude);
  }
  for (const Indices nodes : {origins, destinations})
    require(!nodes.empty() && std::ranges::max(nodes) < network.nodes,
            "paths need origins and destinations among the {} nodes", network.nodes);
}

RoadGraph graph_of(const Network& network, bool reversed) {
  std::vector<std::pair<Index, Index>> ends;
  std::vector<double> lengths;
  for (const auto& [from, to, length] : network.edges) {
    if (!reversed || !network.is_directed) ends.emplace_back(from, to);
    if (reversed || !network.is_directed) ends.emplace_back(to, from);
    lengths.resize(ends.size(), length);
  }
  return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), lengths.begin(),
          static_cast<Index>(network.nodes)};
}

/// The distance to each node, or infinity beyond `reach`.
void distances_from(const RoadGraph& graph, Index source, double reach, std::vector<double>& distances) {
  distances.assign(num_vertices(graph), HUGE_VAL);
  distances[source] = 0;
  const auto extend = [reach](double path, double edge) {
    return path + edge <= reach ? path + edge : HUGE_VAL;
  };
  boost::dijkstra_shortest_paths_no_color_map_no_init(
      graph, source, boost::dummy_property_map{}, distances.data(), get(boost::edge_bundle, graph),
      get(boost::vertex_index, graph), std::less<double>{}, extend, HUGE_VAL, 0.0,
      boost::default_dijkstra_visitor{});
}

void check_path_count(double count, const char* advice) {
  require(
      count <= DistanceTable::max_pairs,
      "the paths between the points and the sites make {:.3g} pairs, which is more than the limit of {}; {}",
      count, DistanceTable::max_pairs, advice);
}

/// A column for each source.
DistanceTable all_paths(const RoadGraph& graph, Indices sources, Indices targets, std::size_t threads) {
  arma::mat table(targets.size(), sources.size(), arma::fill::none);
  std::vector<std::vector<double>> distances(threads);
  parallel_for(sources.size(), threads, [&](std::size_t s, std::size_t thread) {
    distances_from(graph, sources[s], HUGE_VAL, distances[thread]);
    std::ranges::copy(picked(distances[thread], targets), table.colptr(s));
  });
  return DistanceTable(std::move(table));
}

/// The sources are taken from all over their list, so the first batch tells how many pairs there will be.
DistanceTable paths_within(const RoadGraph& graph, Indices sources, Indices targets, double reach,
                           std::size_t threads) {
  const std::size_t batches = (sources.size() + 255) / 256;
  std::vector<DistanceTable::Pair> pairs;
  std::vector<std::vector<double>> distances(threads);
  for (std::size_t batch = 0; batch < batches; ++batch) {
    std::vector<std::vector<DistanceTable::Pair>> found((sources.size() - batch + batches - 1) / batches);
    parallel_for(found.size(), threads, [&](std::size_t index, std::size_t thread) {
      const Index s = batch + index * batches;
      distances_from(graph, sources[s], reach, distances[thread]);
      for (Index t = 0; t < targets.size(); ++t) {
        if (const double distance = distances[thread][targets[t]]; distance < HUGE_VAL)
          found[index].push_back({t, s, distance});
      }
    });
    for (const auto& own : found) pairs.insert(pairs.end(), own.begin(), own.end());
    check_path_count(static_cast<double>(pairs.size() * batches) / static_cast<double>(batch + 1),
                     "give fewer of them, or a lower maximum distance");
  }
  return {targets.size(), sources.size(), std::move(pairs)};
}

}  // namespace

DistanceTable shortest_paths(const Network& network, Indices origins, Indices destinations,
                             const PathOptions& options) {
  check_network(network, origins, destinations);
  require(options.max_distance >= 0, "the maximum distance, {}, must not be negative", options.max_distance);
  const bool is_cut = options.max_distance < HUGE_VAL;
  if (!is_cut)
    check_path_count(static_cast<double>(origins.size()) * static_cast<double>(destinations.size()),
                     "give fewer of them, or a maximum distance");
  const bool backwards = destinations.size() <= origins.size();
  const auto [sources, targets] =
      backwards ? std::pair{destinations, origins} : std::pair{origins, destinations};
  const RoadGraph graph = graph_of(network, backwards);
  const std::size_t threads = usable_threads(options.threads);
  const DistanceTable table =
      is_cut ? paths_within(graph, sources, targets, options.max_distance * (1 + limit_tolerance), threads)
             : all_paths(graph, sources, targets, threads);
  return backwards ? table : table.transposed();
}

}  // namespace weber
