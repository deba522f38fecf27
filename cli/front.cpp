// The main function of weber-eil76 and its five siblings.
#include "commands.hpp"
#include "frame/memory_cap.hpp"

int main(int argc, char** argv) {
  weber::cli::confirm_start();
  return weber::cli::execute(weber::cli::example_command(WEBER_EXPERIMENT), "weber-" WEBER_EXPERIMENT,
                             {argv + 1, argv + argc});
}
