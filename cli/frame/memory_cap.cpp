// Most of this runs before any library is initialised, so it makes plain system calls and allocates nothing.
#include "frame/memory_cap.hpp"

#include <alloca.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <climits>
#include <csignal>
#include <cstdlib>
#include <string_view>

namespace weber::cli {
namespace {

bool watching_start = false;

void restart_with_one_blas_thread(char** words, char** environment) {
  static char setting[] = "OPENBLAS_NUM_THREADS=1";
  std::size_t count = 0;
  for (; environment[count] != nullptr; ++count) {
    if (std::string_view{environment[count]} == setting) return;
  }
  auto** changed = static_cast<char**>(alloca((count + 2) * sizeof(char*)));
  std::size_t kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (!std::string_view{environment[i]}.starts_with("OPENBLAS_NUM_THREADS="))
      changed[kept++] = environment[i];
  }
  changed[kept] = setting;
  changed[kept + 1] = nullptr;
  static char program[PATH_MAX];
  if (readlink("/proc/self/exe", program, sizeof program - 1) > 0) execve(program, words, changed);
}

void give_up_starting(int /*signal*/) {
  constexpr std::string_view message =
      "weber: error: out of memory: this process may not use enough to start\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message.size());
  _exit(1);
}

/// In processor time, which a slow disk does not use up.
void set_start_timer(int seconds) {
  const itimerval timer{{}, {seconds, 0}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

void before_libraries(int /*count*/, char** words, char** environment) {
  static rlimit space;
  static rlimit data;
  if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0) return;
  if (space.rlim_cur == RLIM_INFINITY && data.rlim_cur == RLIM_INFINITY) return;
  restart_with_one_blas_thread(words, environment);
  watching_start = true;
  std::signal(SIGPROF, give_up_starting);
  set_start_timer(3);
  // Where an old OpenBLAS would try for ever, a new one exits.
  std::atexit([] {
    if (watching_start) give_up_starting(0);
  });
}

[[gnu::used, gnu::section(".preinit_array")]] void (*early_start)(int, char**, char**) = before_libraries;

}  // namespace

void confirm_start() {
  if (!watching_start) return;
  watching_start = false;
  set_start_timer(0);
  std::signal(SIGPROF, SIG_DFL);
}

}  // namespace weber::cli
