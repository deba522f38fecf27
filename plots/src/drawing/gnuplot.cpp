// Runs gnuplot. No path and no shell is involved: the script, the image and the errors are unnamed files.
#include <fmt/format.h>
#include <gnuplot-iostream.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstring>
#include <memory>
#include <system_error>

#include "drawing/chart.hpp"
#include "drawing/gnuplot_script.hpp"
#include "weber/datasets/text.hpp"

namespace weber::plots {
namespace {

using ScratchFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

ScratchFile scratch_file() {
  ScratchFile file(std::tmpfile(), std::fclose);
  if (!file)
    throw std::system_error(errno, std::generic_category(), "cannot make a temporary file for gnuplot");
  return file;
}

std::string content_of(const ScratchFile& file) {
  std::fseek(file.get(), 0, SEEK_END);
  std::string bytes(static_cast<std::size_t>(std::ftell(file.get())), '\0');
  std::rewind(file.get());
  bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
  return bytes;
}

ScratchFile write_script(const Script& script) {
  ScratchFile file = scratch_file();
  const int copy = dup(fileno(file.get()));
  if (copy < 0) throw std::runtime_error("cannot write the script for gnuplot: too many files are open");
  gnuplotio::Gnuplot stream(fdopen(copy, "w"));  // It closes the copy.
  stream << std::defaultfloat << std::setprecision(15);
  for (std::size_t i = 0; i < script.blocks.size(); ++i) {
    stream << "$data" << i << " << e\n";  // `send2d` ends the data with "e".
    stream.send2d(script.blocks[i]);
  }
  if (!(stream << script.commands << std::flush)) {
    throw std::runtime_error("cannot write the script for gnuplot: is the temporary folder full?");
  }
  std::rewind(file.get());
  return file;
}

/// Returns the status of waitpid.
int run_gnuplot(const ScratchFile& input, const ScratchFile& output, const ScratchFile& errors) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(input.get()), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(output.get()), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(errors.get()), STDERR_FILENO);
  // Named as a file, the script stops at its first error.
  std::array<std::string, 3> words{"gnuplot", "--default-settings", "/dev/stdin"};
  std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
  pid_t child = 0;
  const int error = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    throw std::system_error(
        error, std::generic_category(),
        "figures need gnuplot (on Debian and Ubuntu: sudo apt install gnuplot-nox), which cannot be started");
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}

/// gnuplot does not notice a full disk, so the end of the image has to tell.
bool is_whole(std::string_view image, Format format) {
  const std::string_view last = format == Format::png ? "IEND" : format == Format::pdf ? "%%EOF" : "</svg>";
  return image.substr(image.size() - std::min<std::size_t>(image.size(), 32)).find(last) != std::string::npos;
}

}  // namespace

Format format_of(const std::filesystem::path& path) {
  const std::string extension = datasets::lower(path.extension().string());
  if (extension == ".png") return Format::png;
  if (extension == ".svg") return Format::svg;
  if (extension == ".pdf") return Format::pdf;
  throw std::invalid_argument(
      fmt::format("{}: the name of a figure must end in .png, .svg or .pdf", path.string()));
}

std::string render(const Chart& chart, Format format) {
  const ScratchFile output = scratch_file();
  const ScratchFile errors = scratch_file();
  const int status = run_gnuplot(write_script(to_script(chart, format)), output, errors);
  std::string image = content_of(output);
  if (status == 0 && is_whole(image, format)) return image;
  const std::string log = content_of(errors);
  const std::string_view said =
      datasets::trim(std::string_view(log).substr(0, log.find_last_not_of('\n') + 1));
  throw std::runtime_error(
      fmt::format("gnuplot could not draw a figure: {}",
                  said.empty() ? "it left no whole image" : said.substr(said.rfind('\n') + 1)));
}

}  // namespace weber::plots
