#include "frame/command.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <charconv>
#include <cmath>
#include <csignal>
#include <cstring>
#include <ctime>
#include <iostream>

#include "frame/help.hpp"
#include "weber/build_info.hpp"
#include "weber/datasets/text.hpp"
#include "weber/solve.hpp"

namespace weber::cli {
namespace {

namespace po = boost::program_options;

std::atomic<bool> interrupt_flag{false};
std::atomic<double> interrupt_time{0};

void on_interrupt(int signal) {
  timespec clock{};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const double now = clock.tv_sec + 1e-9 * clock.tv_nsec;
  if (!interrupt_flag.exchange(true)) {
    interrupt_time = now;
  } else if (now - interrupt_time > 0.3 && interrupt_time > 0) {
    // `timeout` and `make` deliver one request twice within moments; only a later one is the user insisting.
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
}

[[noreturn]] void refuse_option(const Command& command, std::string_view word) {
  std::vector<std::string> flags{"--help"};
  for (const Option& option : command.options) flags.push_back(flag(option.name));
  const std::vector<std::string_view> choices{flags.begin(), flags.end()};
  const std::string advice = datasets::suggest(word.substr(0, word.find('=')), choices);
  throw std::invalid_argument(fmt::format("unknown option {}; {}", datasets::in_quotes(word),
                                          advice.ends_with('?') ? advice : "--help lists the options"));
}

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  po::options_description known;
  known.add_options()("help,h", "")("version", "");
  for (const Option& option : command.options) {
    const std::string name = option.name.size() == 1 ? option.name + ',' + option.name : option.name;
    if (option.value.empty()) {
      known.add_options()(name.c_str(), "");
    } else {
      known.add_options()(name.c_str(), po::value<std::string>(), "");
    }
  }
  // No abbreviations: a script that used one would break when an option is added.
  constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  Arguments arguments;
  try {
    for (const po::option& found : po::command_line_parser{words}.options(known).style(style).run().options) {
      if (found.string_key.empty()) {
        arguments.operands.push_back(found.value.at(0));
        continue;
      }
      const std::string value = found.value.empty() ? "" : found.value[0];
      if (!found.value.empty() && (value.empty() || value.starts_with("--"))) {
        throw std::invalid_argument(flag(found.string_key) + " needs a value");
      }
      arguments.options[found.string_key].push_back(value);
    }
  } catch (const po::unknown_option& error) {
    refuse_option(command, error.get_option_name());
  } catch (const po::error_with_option_name& error) {
    // Boost would call -k "--k".
    const std::string name = error.get_option_name();
    throw std::invalid_argument(name.size() == 3 ? name.substr(1) + " needs a value" : error.what());
  } catch (const po::error& error) {
    throw std::invalid_argument(error.what());
  }
  return arguments;
}

void check_counts(const Command& command, const Arguments& arguments, const std::string& program) {
  for (const Option& option : command.options) {
    if (!option.repeats && arguments.all(option.name).size() > 1) {
      throw std::invalid_argument(flag(option.name) + " is given more than once");
    }
  }
  if (arguments.operands.size() < command.min_operands) {
    throw std::invalid_argument(fmt::format("expected {}; see `{} --help`", command.operands, program));
  }
  if (arguments.operands.size() > command.max_operands) {
    throw std::invalid_argument(fmt::format("unexpected argument {}; see `{} --help`",
                                            datasets::in_quotes(arguments.operands[command.max_operands]),
                                            program));
  }
}

int run_command(const Command& command, const std::string& program, const std::vector<std::string>& words) {
  const Arguments arguments = parse_arguments(command, words);
  if (arguments.has("help") || arguments.has("version")) {
    std::cout << (arguments.has("help") ? help(command, program) : "weber " + version() + '\n');
    return 0;
  }
  check_counts(command, arguments, program);
  return command.run(arguments);
}

template <class Number>
std::optional<Number> whole_text_as(std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc{} && end == text.data() + text.size() ? std::optional{value} : std::nullopt;
}

}  // namespace

std::string flag(std::string_view name) {
  return fmt::format("{}{}", name.size() == 1 ? "-" : "--", name);
}

double to_number(std::string_view option, std::string_view text) {
  const auto value = whole_text_as<double>(text.substr(text.starts_with('+') ? 1 : 0));
  if (value && std::isfinite(*value)) return *value;
  throw std::invalid_argument(
      fmt::format("{}: {} is not a finite number", flag(option), datasets::in_quotes(text)));
}

std::uint64_t to_count(std::string_view option, std::string_view text, std::uint64_t min, std::uint64_t max) {
  const auto value = whole_text_as<std::uint64_t>(text);
  if (value && *value >= min && *value <= max) return *value;
  throw std::invalid_argument(fmt::format(
      "{} must be a whole number {}, not {}", flag(option),
      max == UINT64_MAX ? fmt::format("of at least {}", min) : fmt::format("from {} to {}", min, max),
      datasets::in_quotes(text)));
}

std::vector<std::string> split_at_commas(std::string_view text) {
  std::vector<std::string> parts(1);
  for (const char c : text) c == ',' ? (void)parts.emplace_back() : parts.back().push_back(c);
  return parts;
}

std::vector<std::string> Arguments::all(std::string_view name) const {
  const auto found = options.find(name);
  return found == options.end() ? std::vector<std::string>{} : found->second;
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  return has(name) ? std::optional{all(name).back()} : std::nullopt;
}

std::optional<double> Arguments::number(std::string_view name) const {
  return has(name) ? std::optional{to_number(name, all(name).back())} : std::nullopt;
}

std::optional<std::uint64_t> Arguments::count(std::string_view name, std::uint64_t min,
                                              std::uint64_t max) const {
  return has(name) ? std::optional{to_count(name, all(name).back(), min, max)} : std::nullopt;
}

int execute(const Command& command, const std::string& program, const std::vector<std::string>& words) {
  const auto fail = [&](int code, const char* cause) {
    std::cout.flush();
    std::cerr << program << ": error: " << cause << '\n';
    return code;
  };
  std::signal(SIGXFSZ, SIG_IGN);  // A limit on file size is then an error like a full disk.
  try {
    const int code = run_command(command, program, words);
    const bool written = std::cout.flush() && std::fflush(stdout) == 0 && std::ferror(stdout) == 0;
    return written ? code : fail(1, "cannot write to standard output");
  } catch (const std::invalid_argument& error) {
    return fail(2, error.what());
  } catch (const Infeasible& refusal) {
    return fail(refusal.proven ? 2 : 1, refusal.what());
  } catch (const std::bad_alloc&) {
    return fail(1, "out of memory: the problem needs more than this process may use");
  } catch (const std::exception& error) {
    return fail(1, error.what());
  }
}

const std::atomic<bool>& catch_interrupt() {
  std::signal(SIGINT, on_interrupt);
  std::signal(SIGTERM, on_interrupt);
  return interrupt_flag;
}

}  // namespace weber::cli
