// What a solution figure draws for its points, its centers and the land behind them.
#pragma once

#include "figures/scene.hpp"

namespace weber::plots {

/// Whether the dots differ in size.
[[nodiscard]] bool has_sizes(const Scene& scene);

void add_outlines(const Scene& scene, const Flat& flat, const Window& window, Panel& panel);
/// Returns how many points it added: of very many, the heaviest in each cell of a grid as fine as the marks.
std::size_t add_points(const Scene& scene, const Flat& flat, const std::vector<std::size_t>& colours,
                       const Window& window, Panel& panel);
/// With the unused sites.
void add_centers(const Scene& scene, const Flat& flat, Panel& panel);

}  // namespace weber::plots
