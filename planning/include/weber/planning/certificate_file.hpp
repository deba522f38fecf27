// A certificate as a JSON file, with the problem and the solution that it speaks of. See docs/proofs.md.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "weber/certificate.hpp"
#include "weber/planning/answer.hpp"

namespace weber::planning {

struct CertificateFile {
  Problem problem;
  arma::mat centers;
  double cost;
  Certificate certificate;
  std::optional<Solution> plan{};  ///< In a problem with terms: the centers with their labels and sites.
};

/// The answer's proof must have kept its certificate, and the request the table of any gauge but l2, l1
/// and linf.
void write_certificate(const std::filesystem::path& path, const Subject& subject, const Answer& answer);
/// Throws std::invalid_argument that names the file, the field and the cause.
[[nodiscard]] CertificateFile parse_certificate(std::string bytes, const std::string& name);

/// A certificate's `problem`, on one line. Any gauge but l2, l1 and linf needs its table.
[[nodiscard]] std::string problem_as_json(const Problem& problem,
                                          const std::optional<TomlValue>& gauge_table);

/// `check_certificate`, and that the solution keeps the terms and costs what the file says.
[[nodiscard]] CertificateCheck check_certificate_file(const CertificateFile& file, std::size_t threads = 0);

}  // namespace weber::planning
