#include "report/page.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <map>

#include "weber/plots/markup.hpp"

namespace weber::plots {
namespace {

std::string base64(std::string_view bytes) {
  using namespace boost::archive::iterators;
  using Digits = base64_from_binary<transform_width<const char*, 6, 8>>;
  std::string text(Digits(bytes.data()), Digits(bytes.data() + bytes.size()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

std::string id_attribute(std::string_view anchor) {
  return anchor.empty() ? "" : fmt::format(" id=\"{}\"", slug(anchor));
}

}  // namespace

Page::Page(const std::string& title) : title_(title), markdown_("# " + escape_markdown(title) + "\n") {}

void Page::add(const std::string& html, const std::string& markdown) {
  html_ += html;
  if (open_folds_ == 0 && !markdown.empty()) markdown_ += "\n" + markdown;
}

void Page::heading(int level, std::string_view text, std::string_view anchor) {
  const std::string id =
      fmt::format("{}-{}", slug(text), std::count(navigation_.begin(), navigation_.end(), '\n'));
  if (level == 2)
    navigation_ += fmt::format("<a href=\"#{}\">{}</a>\n", id, escape_html(text.substr(0, text.find(':'))));
  add(fmt::format("<h{0}{1}>{2}</h{0}>\n", level, id_attribute(level == 2 ? id : anchor), escape_html(text)),
      fmt::format("{} {}\n", std::string(level, '#'), escape_markdown(text)));
}

void Page::paragraph(std::string_view text) {
  add(fmt::format("<p>{}</p>\n", escape_html(text)), escape_markdown(text) + "\n");
}

void Page::notice(std::string_view text) {
  add(fmt::format("<p class=\"notice\">{}</p>\n", escape_html(text)), "> " + escape_markdown(text) + "\n");
}

void Page::list(const std::vector<std::pair<std::string, std::string>>& items) {
  std::string html;
  std::string markdown;
  for (const auto& [lead, text] : items) {
    html += fmt::format("<li><strong>{}</strong> {}</li>\n", escape_html(lead), escape_html(text));
    markdown += fmt::format("- **{}** {}\n", escape_markdown(lead), escape_markdown(text));
  }
  add("<ul>\n" + html + "</ul>\n", markdown);
}

void Page::index(const std::vector<std::pair<std::string, std::string>>& entries) {
  std::string html;
  std::string markdown;
  for (const auto& [anchor, text] : entries) {
    html += fmt::format("<li><a href=\"#{}\">{}</a> {}</li>\n", slug(anchor), escape_html(anchor),
                        escape_html(text));
    markdown += fmt::format("- {}: {}\n", escape_markdown(anchor), escape_markdown(text));
  }
  add("<ul class=\"index\">\n" + html + "</ul>\n", markdown);
}

void Page::table(const results::Table& table, bool cards) {
  add(fmt::format("<div class=\"{}\">\n{}</div>\n", cards ? "cards" : "scroll", to_html(table)),
      to_markdown(table));
}

void Page::figure(const std::vector<const Figure*>& parts, std::string_view caption,
                  std::string_view anchor) {
  std::string images;
  std::vector<std::string> names;
  std::vector<std::string> links;
  for (const Figure* part : parts) {
    images += fmt::format("<img{} alt=\"{}\" src=\"data:image/png;base64,{}\">\n",
                          part->chart.panels.size() > 1 ? " class=\"wide\"" : "", escape_html(part->caption),
                          base64(part->png));
    names.push_back(part->name);
    links.push_back(fmt::format("[{}]({}.png)", escape_markdown(part->name), part->name));
  }
  add(fmt::format("<figure{}>\n<div>{}</div>\n<figcaption>{} <code>{}</code></figcaption>\n</figure>\n",
                  id_attribute(anchor), images, escape_html(caption), fmt::join(names, ", ")),
      fmt::format("{} {}\n", escape_markdown(caption), fmt::join(links, ", ")));
}

void Page::listing(std::string_view text) {
  add(fmt::format("<pre>{}</pre>\n", escape_html(text)), "");
}

void Page::begin_details(std::string_view summary) {
  add(fmt::format("<details>\n<summary>{}</summary>\n", escape_html(summary)), "");
  ++open_folds_;
}

void Page::end_details() {
  add("</details>\n", "");
  --open_folds_;
}

std::string Page::html() const {
  const std::map<std::string_view, std::string_view> files{
#include "style.inc"
  };
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
<h1>{0}</h1>
<nav>
{2}</nav>
<main>
{3}</main>
</body>
</html>
)",
                     escape_html(title_), files.at("report.css"), navigation_, html_);
}

}  // namespace weber::plots
