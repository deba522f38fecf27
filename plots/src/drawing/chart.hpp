// A figure as a plain value, which knows nothing of gnuplot. All text is drawn as it is written.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace weber::plots {

using Point = std::pair<double, double>;
using Interval = std::pair<double, double>;

/// Okabe and Ito's colours, which people with any common colour blindness can tell apart.
inline constexpr std::array<std::string_view, 6> palette{"#0072B2", "#D55E00", "#009E73",
                                                         "#CC79A7", "#E69F00", "#56B4E9"};
inline constexpr std::string_view black = "#000000";

enum class Style {
  dots,
  diamonds,
  squares,
  hollow_triangles,
  pentagons,
  crosses,
  line,
  dashed,
  dotted_line,
  area,
  band
};

struct Series {
  Style style = Style::line;
  std::string_view colour = black;
  double size = 1;      ///< Of the marks, or the width of the line.
  std::string label{};  ///< Empty: not in the legend.
  /// A point that is not finite breaks the line.
  std::vector<Point> points{};
};

struct Axis {
  std::string label{};
  bool log = false;
  std::optional<Interval> range{};  ///< Else it fits the data.
  std::vector<std::pair<double, std::string>> ticks{};
};

struct Panel {
  std::string title{};
  Axis x{};
  Axis y{};
  std::vector<Series> series{};
  std::vector<double> dashed_x{};
  std::vector<std::pair<Point, std::string>> tags{};
  bool grid = true;
};

/// Panels side by side, above the legend of the first.
struct Chart {
  std::string title{};
  std::string note{};
  std::vector<Panel> panels{};
  double panel_width = 5.4;  ///< Of the area inside the axes, in inches.
  double panel_height = 3.2;
};

enum class Format { png, svg, pdf };

/// Throws std::invalid_argument on an extension that names no format.
[[nodiscard]] Format format_of(const std::filesystem::path& path);
/// The bytes of the image. Several threads may call this at once.
[[nodiscard]] std::string render(const Chart& chart, Format format);

}  // namespace weber::plots
