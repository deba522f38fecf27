#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "weber/datasets/wording.hpp"

namespace weber::datasets {

/// The bytes of a file, or of standard input for "-". Throws std::invalid_argument.
[[nodiscard]] std::string read_file(const std::filesystem::path& path);

/// How the note on a guessed encoding begins.
inline constexpr std::string_view guessed_encoding = "the text is not UTF-8, and was read as Windows-1252";

/// UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252, unless
/// `encoding` names another. A guess is added to `notes`.
[[nodiscard]] std::string decode_text(std::string bytes, const std::string& encoding,
                                      std::vector<std::string>& notes, const Wording& wording = {});

/// Replaces the file in one step, so that a failure leaves the old one whole.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);
void write_file(const std::filesystem::path& path, std::string_view content);
/// Throws std::invalid_argument if write_file could not begin. Leaves nothing behind.
void check_writable(const std::filesystem::path& path);

/// An empty file among the temporary ones, for libraries that take only names. It ends with this object.
class TemporaryFile {
 public:
  TemporaryFile();
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace weber::datasets
