#include "solve/proving.hpp"

#include <fmt/format.h>

namespace weber::cli {

std::vector<Option> proof_flags() {
  return {
      {"prove", "",
       "Go on until the gap is reached, the time is up, or Ctrl-C. A better answer that is met on the way "
       "replaces that of search.",
       false, "How far the answer is from the optimum"},
      {"gap", "G", "The share of the cost by which the lower bound may fall short (default 1e-6)."},
      {"certificate", "FILE", "Write the proof as JSON, for `weber verify`."},
      {"bound", "",
       "Add a quick lower bound. Unasked, search does so for up to 20,000 points in up to 3 dimensions."},
      {"no-bound", "", "Leave the lower bound out."}};
}

planning::ProofRequest proof_request_from(const Arguments& arguments) {
  using Depth = planning::ProofRequest::Depth;
  planning::ProofRequest proof;
  for (const char* name : {"bound", "gap", "certificate", "prove"}) {
    if (!arguments.has(name)) continue;
    if (arguments.has("no-bound"))
      throw std::invalid_argument(fmt::format("--{} and --no-bound contradict each other", name));
    proof.depth = Depth::quick;
  }
  if (arguments.has("prove")) proof.depth = Depth::full;
  if (arguments.has("no-bound")) proof.depth = Depth::none;
  proof.gap = arguments.number("gap").value_or(proof.gap);
  check_proof_options({.gap = proof.gap});
  proof.keep_certificate = arguments.has("certificate");
  return proof;
}

}  // namespace weber::cli
