#include "running/launcher.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <optional>

namespace weber::experiments {
namespace {

std::optional<unsigned long> first_count(std::initializer_list<const char*> variables) {
  for (const char* variable : variables) {
    if (const char* text = std::getenv(variable)) return std::strtoul(text, nullptr, 10);
  }
  return std::nullopt;
}

/// How many processes were started together, if the launcher says.
std::optional<unsigned long> launched_tasks() {
  if (const auto count = first_count({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}))
    return count;
  // A batch script sees its job's SLURM_NTASKS too, and is yet one process. Its step has no number, or a huge
  // one.
  constexpr unsigned long special_steps = 0xFFFFFFF0;
  const bool in_step = first_count({"PMIX_RANK"}) || first_count({"SLURM_PROCID"}).value_or(0) > 0 ||
                       first_count({"SLURM_STEP_ID", "SLURM_STEPID"}).value_or(special_steps) < special_steps;
  return in_step ? first_count({"SLURM_NTASKS"}) : std::nullopt;
}

}  // namespace

bool launched_with_others() {
  return first_count({"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "PMIX_RANK"}) && launched_tasks() != 1;
}

std::string explain_lone_copy() {
  const unsigned long tasks = launched_tasks().value_or(1);
  if (tasks <= 1) return "";
#ifdef WEBER_WITH_MPI
  const char* cure = "use srun --mpi=pmix, or the mpirun of the MPI that weber was built with";
#else
  const char* cure = "install MPI and rebuild weber";
#endif
  return fmt::format(
      "this is one of {} independent copies, which MPI does not connect. Each would do all the runs, and "
      "they "
      "cannot share one --out. To spread the runs over them, {}",
      tasks, cure);
}

}  // namespace weber::experiments
