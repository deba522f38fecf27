#include <iostream>
#include <stdexcept>

#include "commands.hpp"
#include "frame/help.hpp"
#include "frame/memory_cap.hpp"
#include "weber/datasets/text.hpp"

int main(int argc, char** argv) {
  using namespace weber::cli;
  confirm_start();
  const std::vector<Command> all = commands();
  std::vector<std::string> words{argv + 1, argv + argc};
  if (words.size() == 2 && words[0] == "help") words = {words[1], "--help"};
  if (words.empty()) {
    std::cerr << overview(all);
    return 2;
  }

  std::vector<std::string_view> names;
  for (const Command& command : all) {
    if (command.name == words[0])
      return execute(command, "weber " + command.name, {words.begin() + 1, words.end()});
    names.push_back(command.name);
  }
  if (words[0] == "help" || words[0] == "--help" || words[0] == "-h") {
    std::cout << overview(all);
    return 0;
  }

  const auto print_text = [&](const Arguments& arguments) {
    if (arguments.options.empty()) throw std::invalid_argument("expected a command; see `weber --help`");
    std::cout << (arguments.has("man") ? man_page(all) : bash_completion(all));
    return 0;
  };
  if (words[0].starts_with('-')) {
    const Command bare{
        .name = "", .summary = "", .options = {{"man", "", ""}, {"completion", "", ""}}, .run = print_text};
    return execute(bare, "weber", words);
  }
  std::cerr << "weber: error: unknown command " << weber::datasets::in_quotes(words[0]) << "; "
            << weber::datasets::suggest(words[0], names) << '\n';
  return 2;
}
