#include "weber/datasets/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <memory>

#include "base/large.hpp"
#include "base/refuse.hpp"
#include "weber/datasets/read_options.hpp"

namespace weber::datasets {
namespace {

namespace fs = std::filesystem;

/// A new file beside `target`, removed again unless it has been renamed.
class Draft {
 public:
  explicit Draft(const fs::path& target) {
    static std::atomic<unsigned> drafts{0};
    do {
      path_ = target.parent_path() / fmt::format(".weber-{}-{}.part", getpid(), drafts++);
      descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor_ < 0 && errno == EEXIST);
  }
  Draft(const Draft&) = delete;
  Draft& operator=(const Draft&) = delete;
  ~Draft() {
    if (!exists()) return;
    close(descriptor_);
    unlink(path_.c_str());
  }

  [[nodiscard]] bool exists() const { return descriptor_ >= 0; }
  [[nodiscard]] const fs::path& path() const { return path_; }

  [[nodiscard]] bool replace(const fs::path& target) const {
    struct stat old {};
    if (stat(target.c_str(), &old) == 0) fchmod(descriptor_, old.st_mode & 0777);
    return fsync(descriptor_) == 0 && std::rename(path_.c_str(), target.c_str()) == 0;
  }

 private:
  fs::path path_;
  int descriptor_ = -1;
};

/// The file that a symbolic link names, so that the link stays one.
fs::path behind_links(const fs::path& path) {
  std::error_code error;
  fs::path real = fs::canonical(path, error);
  return error ? path : real;
}

/// A device or a pipe, which must be written to and never replaced.
bool is_stream(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

bool write_directly(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  std::ofstream out{path, std::ios::binary};
  if (out) write(out);
  out.close();
  return !out.fail();
}

}  // namespace

std::string read_file(const fs::path& path) {
  const std::string name = path == "-" ? "standard input" : path.string();
  const auto close_file = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close_file)> owned{
      path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), close_file};
  std::FILE* file = path == "-" ? stdin : owned.get();
  if (file == nullptr) refuse("cannot read {}: {}", name, std::strerror(errno));

  const auto check_size = [&](std::size_t size) {
    if (size > max_file_bytes) refuse("{}: larger than the limit of {} GiB", name, max_file_bytes >> 30);
  };
  std::string bytes;
  if (struct stat status{}; fstat(fileno(file), &status) == 0 && S_ISREG(status.st_mode)) {
    check_size(status.st_size);
    bytes.reserve(status.st_size);
    fault_in(bytes.data(), bytes.capacity());
  }
  std::string block(std::size_t{1} << 16, '\0');
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file)) {
    if (bytes.empty() && size == block.size() && block.find_first_not_of('\0') == std::string::npos) {
      refuse("{}: begins with nothing but zero bytes", name);
    }
    check_size(bytes.size() + size);
    bytes.append(block, 0, size);
  }
  if (std::ferror(file) != 0) refuse("cannot read {}: {}", name, std::strerror(errno));
  return bytes;
}

void write_file(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  const auto require = [&](bool done) {
    if (!done)
      throw std::runtime_error(fmt::format("cannot write {}: {}", path.string(), std::strerror(errno)));
  };
  if (is_stream(path)) return require(write_directly(path, write));
  const fs::path target = behind_links(path);
  const Draft draft{target};
  require(draft.exists() && write_directly(draft.path(), write) && draft.replace(target));
}

void write_file(const fs::path& path, std::string_view content) {
  write_file(path, [&](std::ostream& out) { out << content; });
}

void check_writable(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) refuse("cannot write {}: it is a folder", path.string());
  const bool allowed = access(path.c_str(), W_OK) == 0 || errno == ENOENT;
  if (!allowed || !(is_stream(path) || Draft{behind_links(path)}.exists())) {
    const int cause = errno;
    const bool has_folder = fs::is_directory(fs::absolute(path, ignored).parent_path(), ignored);
    refuse("cannot write {}: {}", path.string(),
           cause != ENOENT ? std::strerror(cause)
           : has_folder    ? "its folder takes no new files"
                           : "its folder does not exist");
  }
}

TemporaryFile::TemporaryFile() {
  const char* given = std::getenv("TMPDIR");
  const std::string folder = given != nullptr && *given != '\0' ? given : "/tmp";
  std::string name = folder + "/weber-XXXXXX";
  const int descriptor = mkstemp(name.data());
  if (descriptor < 0) {
    throw std::runtime_error(fmt::format(
        "cannot make a temporary file in {}: {}; TMPDIR names another folder", folder, std::strerror(errno)));
  }
  close(descriptor);
  path_ = name;
}

TemporaryFile::~TemporaryFile() {
  unlink(path_.c_str());
}

}  // namespace weber::datasets
