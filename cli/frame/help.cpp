#include "frame/help.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "weber/build_info.hpp"

namespace weber::cli {
namespace {

constexpr std::string_view tagline = "place k centers so that the total distance from the points is least";
constexpr std::string_view exit_codes = "0 done, 2 bad input or usage, 1 any other failure.";

/// Breaks text into lines of 100 columns. The first line is taken to be indented already.
std::string wrap(const std::string& text, std::size_t indent) {
  std::string result;
  std::istringstream lines{text};
  for (std::string line; std::getline(lines, line); result += '\n') {
    if (!result.empty() && !line.empty()) result.append(indent, ' ');
    std::istringstream words{line};
    std::size_t column = indent;
    for (std::string word; words >> word; column += word.size()) {
      if (column > indent && column + 1 + word.size() > 100) {
        result += '\n' + std::string(column = indent, ' ');
      } else if (column > indent) {
        result += ' ';
        ++column;
      }
      result += word;
    }
  }
  return result;
}

std::string synopsis(const Option& option) {
  return flag(option.name) + (option.value.empty() ? "" : ' ' + option.value);
}

std::string usage(const Command& command, const std::string& program) {
  return fmt::format("{} {}{}[OPTIONS]", program, command.operands, command.operands.empty() ? "" : " ");
}

std::string roff(std::string_view text) {
  std::string result = "\\&";
  for (const char c : text) {
    switch (c) {
      case '\\':
        result += "\\e";
        break;
      case '-':
        result += "\\-";
        break;
      case '\'':
        result += "\\(aq";
        break;
      case '`':
        result += "\\(ga";
        break;
      case '\n':
        result += "\n\\&";
        break;
      default:
        result += c;
    }
  }
  return result;
}

std::string completion_cases(const Command& command) {
  std::string cases;
  std::string flags = "--help";
  for (const Option& option : command.options) {
    flags += ' ' + flag(option.name);
    if (option.value.empty() || option.value.ends_with("FILE")) continue;
    std::string choices = option.value;
    std::replace(choices.begin(), choices.end(), '|', ' ');
    const std::string action = choices != option.value ? fmt::format("words='{}'", choices)
                               : option.value == "DIR" ? "compopt +o default -o dirnames 2>/dev/null"
                                                       : "compopt +o default 2>/dev/null";
    cases += fmt::format("    {}:{}) {} ;;\n", command.name, flag(option.name), action);
  }
  return cases + fmt::format("    {}:*) [[ $2 == -* ]] && words='{}' ;;\n", command.name, flags);
}

}  // namespace

std::string help(const Command& command, const std::string& program) {
  constexpr std::size_t indent = 26;
  std::string text = fmt::format("Usage: {}\n\n{}", usage(command, program), wrap(command.summary, 0));
  if (!command.description.empty()) text += '\n' + wrap(command.description, 0);
  for (const Option& option : command.options) {
    if (!option.heading.empty() || &option == command.options.data()) {
      text += fmt::format("\n{}:\n", option.heading.empty() ? "Options" : option.heading);
    }
    std::string left = "  " + synopsis(option);
    left +=
        left.size() + 2 > indent ? '\n' + std::string(indent, ' ') : std::string(indent - left.size(), ' ');
    text += left + wrap(option.help, indent);
  }
  if (!command.examples.empty()) text += "\nExamples:\n";
  for (const Example& example : command.examples) {
    text += fmt::format("  # {}\n  {}\n", example.purpose, example.command);
  }
  return text;
}

std::string overview(const std::vector<Command>& commands) {
  std::string text = fmt::format("Usage: weber COMMAND [OPTIONS]\n\nweber: {}.\n\nCommands:\n", tagline);
  for (const Command& command : commands)
    text += fmt::format("  {:<11}{}", command.name, wrap(command.summary, 13));
  text += "\nExamples:\n";
  for (const Command& command : commands) {
    if (!command.examples.empty()) text += fmt::format("  {}\n", command.examples[0].command);
  }
  return text + fmt::format(
                    "\n`weber COMMAND --help` explains a command. --version, --man and --completion print "
                    "the version,\nthe man page and the bash completion.\nExit codes: {}\n",
                    exit_codes);
}

std::string man_page(const std::vector<Command>& commands) {
  std::string page = fmt::format(".TH WEBER 1 \"\" \"weber {}\"\n.SH NAME\nweber \\- {}\n.SH SYNOPSIS\n.nf\n",
                                 version(), tagline);
  for (const Command& command : commands) page += roff(usage(command, "weber " + command.name)) + '\n';
  page +=
      ".fi\n.SH DESCRIPTION\nA solver and experiment harness for the generalized multi-source Weber "
      "problem.\n"
      "Results go to standard output; progress and notes go to standard error.\n.PP\n"
      "weber\\-triangle, weber\\-square, weber\\-uci, weber\\-us\\-cities, weber\\-eil76 and "
      "weber\\-four\\-circles\n"
      "are weber run with one of the paper's experiments already chosen.\n";
  for (const Command& command : commands) {
    page += fmt::format(".SH \"weber {}\"\n{}\n.PP\n{}\n", command.name, roff(command.summary),
                        roff(command.description));
    for (const Option& option : command.options) {
      if (!option.heading.empty()) page += fmt::format(".SS {}\n", roff(option.heading));
      page += fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(synopsis(option)), roff(option.help));
    }
    if (!command.examples.empty()) page += ".SS Examples\n";
    for (const Example& example : command.examples) {
      page += fmt::format(".TP\n{}\n\\fB{}\\fR\n", roff(example.purpose), roff(example.command));
    }
  }
  return page + fmt::format(
                    ".SH ENVIRONMENT\n.TP\n.B WEBER_DATA\nThe folder with the paper's original data files.\n"
                    ".B weber\\-download DIR\nfetches them.\n.SH \"EXIT STATUS\"\n{}\n",
                    exit_codes);
}

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string cases;
  for (const Command& command : commands) {
    names += command.name + ' ';
    cases += completion_cases(command);
  }
  return fmt::format(R"(# bash completion for weber
_weber() {{
  local words=
  ((COMP_CWORD == 1)) && words='{}--help --version'
  ((COMP_CWORD > 1)) && case ${{COMP_WORDS[1]}}:$3 in
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
}}
complete -o default -F _weber weber
)",
                     names, cases);
}

}  // namespace weber::cli
