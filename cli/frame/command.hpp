// What every subcommand shares: parsing, --help, exit codes and Ctrl-C.
#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace weber::cli {

struct Option {
  std::string name;   ///< Without dashes. One letter makes a short option.
  std::string value;  ///< Its name in the help, or empty for a switch. FILE, DIR and a|b drive completion.
  std::string help;
  bool repeats = false;
  std::string heading{};  ///< Begins a new group in the help.
};

struct Example {
  std::string purpose;
  std::string command;
};

/// A parsed command line. A value that does not fit throws std::invalid_argument that names the option.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>, std::less<>> options;

  [[nodiscard]] bool has(std::string_view name) const { return options.contains(name); }
  [[nodiscard]] std::vector<std::string> all(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> text(std::string_view name) const;
  [[nodiscard]] std::optional<double> number(std::string_view name) const;
  [[nodiscard]] std::optional<std::uint64_t> count(std::string_view name, std::uint64_t min = 0,
                                                   std::uint64_t max = UINT64_MAX) const;
};

/// "--seed" or "-k".
[[nodiscard]] std::string flag(std::string_view name);
/// Convert the value of an option, or a part of it.
[[nodiscard]] double to_number(std::string_view option, std::string_view text);
[[nodiscard]] std::uint64_t to_count(std::string_view option, std::string_view text, std::uint64_t min,
                                     std::uint64_t max);

[[nodiscard]] std::vector<std::string> split_at_commas(std::string_view text);

/// The help, the man page and the bash completion are all generated from these.
struct Command {
  std::string name;
  std::string summary;     ///< One line.
  std::string operands{};  ///< As in the usage line: "FILE...".
  std::size_t min_operands = 0;
  std::size_t max_operands = 0;
  std::string description{};
  std::vector<Option> options{};
  std::vector<Example> examples{};
  std::function<int(const Arguments&)> run{};  ///< Returns the exit code.
};

/// Runs a command on the words after its name, and turns an exception into a message and an exit code.
/// `program` is what the user typed to get here: "weber solve" or "weber-eil76".
int execute(const Command& command, const std::string& program, const std::vector<std::string>& words);

/// From this call on, the first Ctrl-C or SIGTERM sets the flag, and a later one ends the process.
const std::atomic<bool>& catch_interrupt();

}  // namespace weber::cli
