#include "drawing/gnuplot_script.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "drawing/fonts.hpp"

namespace weber::plots {
namespace {

// Lengths are in inches.
constexpr double character_width = 0.078;
constexpr double line_height = 0.19;

bool starts_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0) != 0x80;
}

/// A gnuplot string, cut to fit `width`. gnuplot runs what stands between backticks, even in double quotes,
/// so all punctuation goes as octal escapes, which it resolves after that.
std::string literal(std::string_view text, double width) {
  std::string out = "\"";
  double used = 0;
  for (const char c : text) {
    used += starts_character(c) ? character_width : 0;
    if (used > width) return out + "…\"";
    const auto byte = static_cast<unsigned char>(c);
    if (byte <= ' ' || byte == 0x7F) {
      out += ' ';
    } else {
      out += byte > 0x7F || std::isalnum(byte) != 0 ? std::string(1, c) : fmt::format("\\{:04o}", byte);
    }
  }
  return out + '"';
}

bool drawable(double value, const Axis& axis) {
  return std::isfinite(value) && (!axis.log || value > 0);
}

Interval range_of(const Panel& panel, const Axis& axis, double Point::*coordinate) {
  if (axis.range) return *axis.range;
  double low = HUGE_VAL;
  double high = -HUGE_VAL;
  for (const Series& series : panel.series) {
    for (const Point& point : series.points) {
      if (!drawable(point.*coordinate, axis)) continue;
      low = std::min(low, point.*coordinate);
      high = std::max(high, point.*coordinate);
    }
  }
  if (low > high) low = high = 1;
  if (axis.log) {
    return {std::pow(10, std::floor(std::log10(low * 0.99))),
            std::pow(10, std::ceil(std::log10(high * 1.01)))};
  }
  const double scale = std::max(std::abs(low), std::abs(high));
  const double margin = scale == 0    ? 1
                        : high == low ? 0.05 * scale
                                      : std::max(0.05 * (high - low), 1e-7 * scale);
  return {low - margin, high + margin};
}

/// A round step that gives at most `most` intervals.
double tick_step(const Interval& range, double most) {
  const double least = (range.second - range.first) / std::max(most, 2.0);
  const double decade = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * decade >= least) return factor * decade;
  }
  return 10 * decade;
}

double tick_width(const Interval& range) {
  const double step = tick_step(range, 7);
  std::size_t longest = 0;
  for (const double end : {range.first, range.first + step, range.second - step, range.second}) {
    longest = std::max(longest, fmt::format("{:.10g}", std::round(end / step) * step).size());
  }
  return character_width * 1.1 * static_cast<double>(longest);
}

std::string axis_commands(char name, const Axis& axis, const Interval& range, double length) {
  std::string out = fmt::format("unset logscale {}\n", name);
  out += fmt::format("set {}range [{:.17e}:{:.17e}]\n", name, range.first, range.second);
  out += fmt::format("set {}label {} noenhanced\n", name, literal(axis.label, length + 0.6));
  out += fmt::format("set format {} '{}'\n", name, axis.log ? "10^{%T}" : "%.10g");
  if (axis.log) out += fmt::format("set logscale {}\n", name);
  if (!axis.ticks.empty()) {
    std::vector<std::string> ticks;
    ticks.reserve(axis.ticks.size());
    for (const auto& [at, text] : axis.ticks)
      ticks.push_back(fmt::format("{} {:.17e}", literal(text, 1), at));
    return out + fmt::format("set {}tics ({})\n", name, fmt::join(ticks, ", "));
  }
  if (axis.log) {
    const double decades_per_tick =
        std::ceil(std::log10(range.second / range.first) * (name == 'x' ? 0.5 : 0.3) / length);
    return out + fmt::format("set {}tics 1e{}\n", name, std::max(decades_per_tick, 1.0));
  }
  const double room = name == 'x' ? tick_width(range) + 0.22 : 0.4;
  return out + fmt::format("set {}tics {:e}\n", name, tick_step(range, length / room));
}

std::string style_words(const Series& series, Format format) {
  const double mark = format == Format::svg ? 0.35 : 0.5;  // The SVG terminal has no `pointscale`.
  switch (series.style) {
    case Style::dots:
      return fmt::format("points pointtype 7 pointsize {:g}", mark * series.size);
    case Style::diamonds:
      return fmt::format("points pointtype 13 pointsize {:g}", mark * series.size);
    case Style::squares:
      return fmt::format("points pointtype 5 pointsize {:g}", mark * series.size);
    case Style::pentagons:
      return fmt::format("points pointtype 15 pointsize {:g}", mark * series.size);
    case Style::crosses:
      return fmt::format("points pointtype 2 pointsize {:g} linewidth 0.9", mark * series.size);
    case Style::hollow_triangles:
      return fmt::format("points pointtype 8 pointsize {:g} linewidth 0.7", mark * series.size);
    case Style::line:
      return fmt::format("lines linewidth {}", series.size);
    case Style::dashed:
      return fmt::format("lines dashtype ({0:.1f}, {0:.1f}) linewidth {1}", 11 / series.size, series.size);
    case Style::dotted_line:
      return fmt::format("linespoints pointtype 7 pointsize {:g} linewidth {}", 0.8 * mark, series.size);
    case Style::band:
      return "filledcurves closed fillstyle transparent solid 0.25 noborder";
    case Style::area:
      break;
  }
  return "filledcurves closed fillstyle transparent solid 0.08 noborder";
}

std::vector<std::vector<Point>> unbroken_lines(const Series& series, const Panel& panel) {
  std::vector<std::vector<Point>> lines(1);
  for (const Point& point : series.points) {
    if (drawable(point.first, panel.x) && drawable(point.second, panel.y)) {
      lines.back().push_back(point);
    } else if (!lines.back().empty()) {
      lines.emplace_back();
    }
  }
  if (lines.back().empty()) lines.pop_back();
  return lines;
}

void add_panel(const Panel& panel, const Chart& chart, Format format, double label_width, Script& script) {
  std::string& out = script.commands;
  out += axis_commands('x', panel.x, range_of(panel, panel.x, &Point::first), chart.panel_width);
  out += axis_commands('y', panel.y, range_of(panel, panel.y, &Point::second), chart.panel_height);
  out += fmt::format("set title {} noenhanced offset 0,-0.6\n", literal(panel.title, chart.panel_width));
  out += panel.grid ? "set grid back linetype 1 linecolor '#E6E6E6' linewidth 0.6\n" : "unset grid\n";
  for (const double x : panel.dashed_x) {
    out += fmt::format(
        "set arrow from first {0:e}, graph 0 to first {0:e}, graph 1 nohead dashtype (14, 14) linecolor "
        "'#555555' linewidth 0.7\n",
        x);
  }
  for (const auto& [at, text] : panel.tags) {
    out += fmt::format("set label {} at {:.17e}, {:.17e} offset 0.9, 0.6 front noenhanced font 'sans Bold'\n",
                       literal(text, 1), at.first, at.second);
  }
  out += "plot NaN notitle";
  for (const Series& series : panel.series) {
    auto lines = unbroken_lines(series, panel);
    if (lines.empty() && series.label.empty()) continue;
    const std::string source = lines.empty() ? "NaN" : fmt::format("$data{}", script.blocks.size());
    if (!lines.empty()) script.blocks.push_back(std::move(lines));
    out += fmt::format(", {} with {} linecolor '{}' title {} noenhanced", source, style_words(series, format),
                       series.colour, literal(series.label, label_width));
  }
  out += "\nunset arrow\nunset label\nunset key\n";
}

std::string terminal(Format format, double width, double height) {
  const auto pixels = [&](double per_inch) {
    return fmt::format("size {:.0f},{:.0f}", width * per_inch, height * per_inch);
  };
  if (format == Format::png) {
    return "pngcairo font 'sans,9.5' fontscale 1.667 linewidth 1.8 pointscale 1.8 " + pixels(160);
  }
  if (format == Format::svg) return "svg font 'sans,11.5' background '#FFFFFF' linewidth 1.1 " + pixels(96);
  return fmt::format(
      "pdfcairo font 'sans,9.5' fontscale 0.75 pointscale 0.8 linewidth 1.6 size {:.2f}in,{:.2f}in", width,
      height);
}

}  // namespace

Script to_script(const Chart& chart, Format format) {
  // The margins are set by hand, so that the area inside the axes has exactly the size that was asked for.
  std::vector<double> left_edges;
  double width = 0;
  for (const Panel& panel : chart.panels) {
    width += 0.55 + (panel.y.log ? 0.45 : tick_width(range_of(panel, panel.y, &Point::second)));
    left_edges.push_back(width);
    width += chart.panel_width + 0.1;
  }
  width += 0.2;

  double entries = 0;
  double label_width = 0;
  for (const Series& series : chart.panels.at(0).series) {
    entries += series.label.empty() ? 0 : 1;
    label_width = std::max(
        label_width,
        character_width * static_cast<double>(std::ranges::count_if(series.label, starts_character) + 1));
  }
  label_width = std::min(label_width, width - 1);
  const double legend_rows = std::ceil(entries / std::max(1.0, std::floor(width / (label_width + 0.75))));
  const double bottom = 0.62 + legend_rows * line_height + (entries > 0 ? 0.08 : 0);
  const double headings = (chart.title.empty() ? 0 : 1) + (chart.note.empty() ? 0 : 1) +
                          (chart.panels[0].title.empty() ? 0 : 1.2);
  const double height = bottom + chart.panel_height + 0.2 + headings * line_height;

  Script script;
  std::string& out = script.commands;
  out = fmt::format("set encoding utf8\nset terminal {}\n", terminal(format, width, height));
  out += "set multiplot\nset border linewidth 0.7\nset tics out nomirror scale 0.6, 0.3\nset clip two\n";
  double top = height - 0.16;
  for (const auto& [text, look] :
       {std::pair{&chart.title, "font 'sans Bold'"}, std::pair{&chart.note, "textcolor '#555555'"}}) {
    if (text->empty()) continue;
    out += fmt::format("set label {} at screen 0.5, {} center noenhanced {}\n",
                       literal(*text, text == &chart.title ? 0.88 * width : width), top / height, look);
    top -= line_height;
  }
  out += fmt::format(
      "set key at screen 0.5, {} center bottom vertical maxrows {} Left reverse samplen 2.5 noenhanced\n",
      0.06 / height, std::max(legend_rows, 1.0));
  out += fmt::format("set bmargin at screen {}\nset tmargin at screen {}\n", bottom / height,
                     (bottom + chart.panel_height) / height);
  for (std::size_t i = 0; i < chart.panels.size(); ++i) {
    out += fmt::format("set lmargin at screen {}\nset rmargin at screen {}\n", left_edges[i] / width,
                       (left_edges[i] + chart.panel_width) / width);
    add_panel(chart.panels[i], chart, format, label_width, script);
  }
  out += "unset multiplot\nunset output\n";
  if (format != Format::svg) out = with_drawable_characters(out);  // An SVG is drawn with its reader's fonts.
  return script;
}

}  // namespace weber::plots
