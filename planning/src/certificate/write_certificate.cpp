#include <ostream>

#include "answer/json.hpp"
#include "certificate/problem_json.hpp"
#include "certificate/terms_json.hpp"
#include "weber/datasets/files.hpp"
#include "weber/planning/certificate_file.hpp"

namespace weber::planning {
namespace {

void write_branch(std::ostream& out, const Certificate::Branch& branch) {
  if (branch.halves.empty()) {
    Json leaf{{"ceilings", branch.ceilings}, {"tolls", branch.tolls}, {"prices", branch.prices}};
    if (!branch.hint.empty()) leaf["hint"] = branch.hint;
    out << dump(leaf);
    return;
  }
  out << R"({"split":)" << dump({{"min", branch.min}, {"max", branch.max}, {"count", branch.count}});
  write_branch(out << ",\n\"at_most\":", branch.halves[0]);
  write_branch(out << ",\n\"more\":", branch.halves[1]);
  out << '}';
}

template <class Item>
void write_list(std::ostream& out, const std::vector<Item>& items,
                void (*write)(std::ostream&, const Item&)) {
  out << '[';
  for (const Item& item : items) write(out << (&item == items.data() ? "\n" : ",\n"), item);
  out << ']';
}

void write_component(std::ostream& out, const Certificate::Component& component) {
  write_list(out << R"({"points":)" << dump(component.points) << R"(,"solutions":)", component.solutions,
             write_branch);
  out << '}';
}

void write_part(std::ostream& out, const Certificate::Part& part) {
  out << '{';
  if (!part.axes.empty()) out << R"("axes":)" << dump(part.axes) << ',';
  if (part.components.empty()) {
    write_branch(out << R"("solutions":)", part.solutions);
  } else {
    write_list(out << R"("components":)", part.components, write_component);
  }
  out << '}';
}

}  // namespace

void write_certificate(const std::filesystem::path& path, const Subject& subject, const Answer& answer) {
  if (!answer.proof || !answer.proof->certificate)
    throw std::invalid_argument("the answer has no certificate");
  const Certificate& certificate = *answer.proof->certificate;
  const Problem& problem = subject.problem;
  Json head{{"format", "weber-certificate"},
            {"version", 1},
            {"lower_bound", certificate.lower_bound},
            {"cost", answer.solution.cost},
            {"centers", rows_of(answer.solution.centers)},
            {"problem", problem_json(problem, subject.request.gauge_table)}};
  if (problem.has_terms()) head.update(plan_json(answer.solution, certificate));
  datasets::write_file(path, [&](std::ostream& out) {
    out << '{';
    for (const auto& [key, value] : head.items()) out << dump(key) << ':' << dump(value) << ",\n";
    write_list(out << R"("parts":)", certificate.parts, write_part);
    out << "}\n";
  });
}

}  // namespace weber::planning
