// weber._core. python/weber/_core.pyi gives its types.
#include <nanobind/stl/unique_ptr.h>

#include "answers.hpp"
#include "distances.hpp"
#include "frames.hpp"
#include "tables.hpp"
#include "weber/build_info.hpp"
#include "weber/datasets/files.hpp"
#include "weber/evaluate.hpp"
#include "weber/solve.hpp"
#include "wording.hpp"

namespace weber::python {
namespace {

using namespace nb::literals;
using planning::Subject;

void bind_frames(nb::module_& module) {
  const nb::class_<datasets::ReadOptions> passed_through(module, "ReadOptions");
  nb::class_<Matrix>(module, "Matrix")
      .def_prop_ro("rows", [](const Matrix& matrix) { return matrix.values.n_rows; })
      .def("take", [](Matrix& matrix) { return to_numpy(std::move(matrix.values)); });
  module.def("read_frame", read_frame);
}

void bind_jobs(nb::module_& module) {
  nb::class_<Job>(module, "Job")
      .def("fileno", &Job::fileno)
      .def("stop", &Job::stop)
      .def("finish", &Job::finish)
      .def("status", [](Job& job) {
        const Job::Status now = job.status();
        return nb::make_tuple(now.k, now.fraction, now.cost, now.lower_bound, now.iterations);
      });
  module.def("start_checking", [](const nb::bytes& certificate, std::string name, std::size_t threads) {
    return start_checking({certificate.c_str(), certificate.size()}, std::move(name), threads);
  });
}

/// `score` gets the problem and the centers, and runs without the GIL.
template <class Score>
auto scored(const Subject& subject, nb::handle centers, const Score& score) {
  const arma::mat places = to_matrix(centers);
  const nb::gil_scoped_release others_may_run;
  return score(subject.problem, places);
}

void bind_subject(nb::module_& module) {
  using PointView = nb::ndarray<nb::numpy, const double, nb::f_contig>;
  nb::class_<Subject>(module, "Subject")
      .def_prop_ro(
          "points",
          [](const Subject& subject) {
            const arma::mat& points = subject.problem.points();
            return PointView(points.memptr(), {points.n_rows, points.n_cols});
          },
          nb::rv_policy::reference_internal)
      .def_prop_ro("columns", [](const Subject& subject) { return subject.data.columns; })
      .def_prop_ro(
          "weights",
          [](const Subject& subject) {
            return std::pair{subject.data.weight_column, to_numpy(arma::vec{subject.problem.weights()})};
          })
      .def_prop_ro("has_prices", [](const Subject& subject) { return subject.problem.has_prices(); })
      .def_prop_ro("names", [](const Subject& subject) { return subject.data.names; })
      .def_prop_ro("chooses_k",
                   [](const Subject& subject) { return subject.problem.terms().least_k.has_value(); })
      .def(
          "start_solving",
          [](const Subject& subject, bool prove, std::optional<bool> bound, std::optional<double> gap,
             std::optional<std::filesystem::path> certificate, bool watched, const nb::callable& note) {
            return start_solving(subject, {prove, bound, gap, std::move(certificate), watched}, note);
          },
          "prove"_a, "bound"_a.none(), "gap"_a.none(), "certificate"_a.none(), "watched"_a, "note"_a,
          nb::keep_alive<0, 1>())
      .def("tables_json", planning::tables_json)
      .def("table_facts",
           [](const Subject& subject) {
             std::vector<std::pair<std::string, std::string>> lines;
             for (const auto& facts : {point_facts(subject), term_facts(subject)}) {
               for (const auto& [label, text] : facts) lines.emplace_back(label, text);
             }
             return lines;
           })
      .def("page", page_of)
      .def("nearest",
           [](const Subject& subject, nb::handle centers) {
             Clustering found = scored(subject, centers, cluster);
             return nb::make_tuple(to_indices(found.labels), to_numpy(std::move(found.distances)));
           })
      .def("distances", [](const Subject& subject, nb::handle centers) {
        return to_numpy(scored(subject, centers, all_distances));
      });
  module.def("prepare", prepare, "settings"_a, "last_k"_a.none(), "tables"_a, "read"_a, "note"_a,
             "fixed_centers_take_sites"_a, "named"_a.none());
}

void translate_errors(const std::exception_ptr& failure, void* /*payload*/) {
  try {
    std::rethrow_exception(failure);
  } catch (const Infeasible& refusal) {
    const nb::object type = nb::module_::import_("weber._messages").attr("Infeasible");
    PyErr_SetObject(type.ptr(), type(refusal.what(), refusal.proven, refusal.points).ptr());
  } catch (const planning::TomlValue::Error& error) {
    PyErr_SetString(PyExc_ValueError, keyword_message(error).c_str());
  }
}

}  // namespace
}  // namespace weber::python

NB_MODULE(_core, module) {
  using namespace weber::python;
  nb::set_leak_warnings(false);  // A notebook or a traceback may rightly hold a result to the very end.
  nb::register_exception_translator(translate_errors);
  bind_frames(module);
  bind_distances(module);
  bind_jobs(module);
  bind_subject(module);
  module.def("method_settings", [] {
    const std::vector<std::string_view> names = weber::planning::method_settings();
    return std::vector<std::string>(names.begin(), names.end());
  });
  module.def("write_file", [](const std::filesystem::path& path, const std::string& text) {
    weber::datasets::write_file(path, std::string_view{text});
  });
  module.attr("version") = weber::version();
}
