#include "report/gallery.hpp"

#include <fmt/format.h>

#include <exception>

#include "weber/datasets/files.hpp"
#include "weber/plots/markup.hpp"

namespace weber::plots {

Gallery::Gallery(std::filesystem::path folder) : folder_(std::move(folder)) {
  std::filesystem::create_directories(folder_);
}

std::string Gallery::claim_name(const std::string& wanted) {
  std::string name = wanted;
  for (int copy = 2; !names_.insert(name).second; ++copy) name = fmt::format("{}-{}", wanted, copy);
  return name;
}

std::vector<Figure> Gallery::draw(const std::string& prefix, std::vector<Figure> figures) {
  for (Figure& figure : figures) figure.name = claim_name(slug(prefix) + "-" + figure.name);
  std::vector<std::string> images(2 * figures.size());
  std::exception_ptr failure;
#pragma omp parallel for schedule(dynamic)
  for (std::size_t i = 0; i < images.size(); ++i) {
    try {
      images[i] = render(figures[i / 2].chart, i % 2 == 0 ? Format::png : Format::pdf);
    } catch (...) {
#pragma omp critical(weber_gallery)
      failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
  for (std::size_t i = 0; i < figures.size(); ++i) {
    figures[i].png = std::move(images[2 * i]);
    datasets::write_file(folder_ / (figures[i].name + ".png"), figures[i].png);
    datasets::write_file(folder_ / (figures[i].name + ".pdf"), images[2 * i + 1]);
  }
  figure_count_ += figures.size();
  return figures;
}

void Gallery::save(const std::string& name, const results::Table& table, const results::Table* csv) {
  const std::string stem = claim_name(slug(name));
  datasets::write_file(folder_ / (stem + ".md"), to_markdown(table));
  datasets::write_file(folder_ / (stem + ".csv"), to_csv(csv != nullptr ? *csv : table));
  datasets::write_file(folder_ / (stem + ".tex"), to_latex(table));
}

}  // namespace weber::plots
