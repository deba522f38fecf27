// The main function of weber-eil76 and its five siblings.
#include "commands.hpp"

int main(int argc, char** argv) {
  weber::cli::restart_if_memory_is_capped(argv);
  return weber::cli::execute(weber::cli::example_command(WEBER_EXPERIMENT), "weber-" WEBER_EXPERIMENT,
                             {argv + 1, argv + argc});
}
