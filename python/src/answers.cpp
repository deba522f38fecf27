#include "answers.hpp"

#include <deque>

#include "weber/datasets/files.hpp"
#include "weber/evaluate.hpp"
#include "weber/planning/certificate_file.hpp"
#include "weber/planning/rules.hpp"
#include "weber/plots/answer_views.hpp"

namespace weber::python {
namespace {

using planning::Answer;
using planning::Subject;

void report_to(Job& job, Options& options, planning::ProofRequest& proof) {
  options.on_progress = [&job](const Progress& now) {
    job.report({.k = job.status().k, .fraction = now.fraction, .cost = now.cost});
  };
  options.on_iteration = [&job](const Iteration& now) {
    job.report({.k = job.status().k, .iterations = now.index + 1});
  };
  proof.on_progress = [&job](const ProofProgress& now) {
    job.report({.k = job.status().k, .cost = now.cost, .lower_bound = now.lower_bound});
  };
}

template <class Items, class Member>
nb::list each(const Items& items, const Member& member) {
  nb::list values;
  for (const auto& item : items) values.append(std::invoke(member, item));
  return values;
}

/// One list for each column.
nb::dict cluster_columns(const std::vector<planning::ClusterSummary>& clusters) {
  using Cluster = planning::ClusterSummary;
  nb::dict columns;
  columns["count"] = each(clusters, &Cluster::count);
  columns["weight"] = each(clusters, &Cluster::weight);
  columns["mean_distance"] = each(clusters, &Cluster::mean_distance);
  columns["max_distance"] = each(clusters, &Cluster::max_distance);
  columns["fixed"] = each(clusters, &Cluster::fixed);
  columns["load"] = each(clusters, &Cluster::load);
  columns["capacity"] = each(clusters, [](const Cluster& one) { return one.facility.capacity; });
  columns["opening_cost"] = each(clusters, [](const Cluster& one) { return one.facility.opening_cost; });
  columns["min_load"] = each(clusters, [](const Cluster& one) { return one.facility.min_load; });
  columns["handling_cost"] = each(clusters, [](const Cluster& one) { return one.facility.handling_cost; });
  columns["site"] = each(clusters, &Cluster::site);
  columns["name"] = each(clusters, &Cluster::name);
  columns["near"] = each(clusters, &Cluster::near);
  columns["id"] = each(clusters, &Cluster::id);
  return columns;
}

nb::dict answer_values(const Subject& subject, Answer answer) {
  Solution& solution = answer.solution;
  nb::dict values;
  const plots::PlanView view = plots::view_of(subject, answer, "");
  values["view"] = nb::make_tuple(view.title, view.names, view.facts, view.details, view.costs, view.choice);
  values["facts"] = each(answer_facts(subject, answer), [](const auto& fact) {
    return std::pair{fact.label, fact.text};
  });
  values["clusters"] = cluster_columns(answer.clusters);
  values["share_within"] = each(answer.shares, [](const auto& one) {
    return std::pair{one.distance, one.share};
  });
  values["cost"] = solution.cost;
  values["opening_cost"] = answer.opening_cost;
  if (subject.problem.has_terms() || subject.current) values["money"] = planning::money_json(subject, answer);
  values["moved"] = answer.moved;
  values["fixed_only_cost"] = answer.fixed_only_cost;
  values["mean_distance"] = answer.mean_distance();
  values["max_distance"] = answer.max_distance();
  values["verdict"] = planning::verdict_name(answer.optimality.verdict);
  values["verdict_text"] = describe(answer.optimality);
  values["max_violation"] = solution.max_violation;
  values["stop_reason"] = std::string{to_string(solution.stop_reason)};
  values["seconds"] = solution.seconds;
  values["stage_iterations"] = each(solution.stages, &Stage::iterations);
  values["merit_evaluations"] = solution.merit_evaluations();
  if (const auto& proof = answer.proof) {
    values["lower_bound"] = proof->lower_bound;
    values["gap"] = proven_gap(proof->lower_bound, solution.cost);
    values["proof_end"] = std::string{name_of(proof->end)};
    values["proof_seconds"] = proof->seconds;
    values["least_k"] = proof->least_k;
  }
  values["sites"] = solution.sites;
  values["centers"] = to_numpy(std::move(solution.centers));
  values["labels"] = to_indices(solution.labels);
  values["distances"] = to_numpy(std::move(solution.distances));
  return values;
}

/// The arrays have been in the user's hands, so they are checked.
Solution solution_in(const Problem& problem, nb::handle values) {
  const auto labels = nb::cast<VectorIn<std::int64_t>>(values["labels"]);
  Solution solution;
  solution.centers = to_matrix(values["centers"]);
  solution.labels.set_size(labels.size());
  std::copy_n(labels.data(), labels.size(), solution.labels.begin());
  solution.sites = nb::cast<decltype(solution.sites)>(values["sites"]);
  if (!problem.may_leave_unserved() && arma::any(solution.labels == Solution::unserved))
    throw std::invalid_argument("no point may be unserved, so each needs a label below " +
                                std::to_string(solution.centers.n_rows));
  Audit checked = audit(problem, solution);
  solution.distances = std::move(checked.distances);
  solution.cost = checked.cost;
  return solution;
}

}  // namespace

std::unique_ptr<Job> start_solving(const Subject& subject, const Order& order, const nb::callable& note) {
  planning::ProofRequest proof = planning::proof_request_for(
      {order.prove, order.bound == true, order.bound == false, order.gap, order.certificate.has_value()},
      subject.request.reading.wording);
  check_effects(subject, proof, [&](std::string_view text) { note(std::string{text}); });
  if (order.certificate) datasets::check_writable(*order.certificate);
  Options options = subject.request.options;
  options.threads = threads_for(options.threads);
  return std::make_unique<Job>([&subject, order, options, proof](Job& job) mutable {
    options.interrupt = job.stop_flag();
    if (order.watched) report_to(job, options, proof);
    std::vector<Answer> answers;
    std::vector<std::string> notes;
    if (subject.request.last_k) {
      answers = answers_for(subject, options, proof,
                            {.on_begin = [&](std::size_t k) { job.report({.k = k}); },
                             .on_note = [&](std::string_view text) { notes.emplace_back(text); },
                             .keep_labels = true});
    } else {
      notes = findings(answers.emplace_back(answer_for(subject, subject.problem, options, proof)),
                       options.method, subject.request.reading.wording);
    }
    try {
      if (order.certificate) write_certificate(*order.certificate, subject, answers[0]);
    } catch (const std::exception& error) {
      notes.emplace_back(error.what());  // A full disk must not cost the answer too.
    }
    return [&subject, answers = std::move(answers), notes]() mutable -> nb::object {
      nb::list values;
      for (Answer& answer : answers) values.append(answer_values(subject, std::move(answer)));
      return nb::make_tuple(values, notes);
    };
  });
}

std::unique_ptr<Job> start_checking(std::string certificate, std::string name, std::size_t threads) {
  validate({.threads = threads});
  return std::make_unique<Job>([bytes = std::move(certificate), name = std::move(name),
                                threads = threads_for(threads)](Job&) mutable {
    const planning::CertificateFile file = planning::parse_certificate(std::move(bytes), name);
    return
        [check = check_certificate_file(file, threads), bound = file.certificate.lower_bound,
         cost = file.cost]() -> nb::object { return nb::make_tuple(check.holds, check.flaw, bound, cost); };
  });
}

std::string page_of(const Subject& subject, const nb::list& answers, std::string tiles, std::string credit) {
  using Lines = std::vector<std::pair<std::string, std::string>>;
  plots::check_page_size(subject.problem.size(), answers.size());
  std::deque<Solution> solutions;
  std::vector<plots::PlanView> views;
  for (const nb::handle values : answers) {
    const nb::object view = values["view"];
    const std::size_t k = nb::len(nb::object{values["centers"]});
    const bool has_own_k = subject.request.last_k && k != subject.problem.k();
    solutions.push_back(has_own_k ? solution_in(subject.with_k(k), values)
                                  : solution_in(subject.problem, values));
    views.push_back({solutions.back(), nb::cast<std::string>(view[0]), "",
                     nb::cast<std::vector<std::string>>(view[1]), nb::cast<Lines>(view[2]),
                     nb::cast<Lines>(view[3])});
    if (nb::len(view) == 4) continue;  // From an old pickle.
    views.back().costs = nb::cast<decltype(plots::PlanView::costs)>(view[4]);
    views.back().choice = nb::cast<std::string>(view[5]);
  }
  plots::PlanSetting setting =
      plots::setting_of(subject, views.size() == 1 && !subject.current ? views[0].title : "Plans");
  setting.tiles = {std::move(tiles), std::move(credit)};
  return plan_page(setting, views);
}

}  // namespace weber::python
