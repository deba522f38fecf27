#include "running/journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <boost/crc.hpp>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <optional>

#include "running/bytes.hpp"

namespace weber::experiments {
namespace {

constexpr std::string_view journal_magic = "weber-journal 2\n";

std::uint32_t crc_of(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

std::string framed(std::string_view record) {
  std::string bytes;
  put(bytes, crc_of(record), record);
  return bytes;
}

/// Leaves `bytes` as they are unless they begin with a whole record.
std::optional<std::string> take_record(std::string_view& bytes) {
  std::string_view rest = bytes;
  std::uint32_t crc = 0;
  std::string record;
  try {
    take(rest, crc, record);
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
  // A crash can leave zeros, which would pass as an empty record.
  if (record.empty() || crc != crc_of(record)) return std::nullopt;
  bytes = rest;
  return record;
}

std::string header_of(const results::Facts& fingerprint) {
  std::string record;
  for (const auto& [name, value] : fingerprint) put(record, name, value);
  return std::string(journal_magic) + framed(record);
}

/// As on Lustre with `noflock`, and on NFS without its lock service.
bool means_no_locks(int error) {
  return error == ENOSYS || error == EOPNOTSUPP || error == ENOLCK || error == EINVAL;
}

bool still_named(int descriptor, const std::filesystem::path& path) {
  struct stat held {};
  struct stat named {};
  return fstat(descriptor, &held) == 0 && stat(path.c_str(), &named) == 0 && held.st_ino == named.st_ino;
}

}  // namespace

Journal::Journal(std::filesystem::path path) : path_(std::move(path)) {
  // The last holder may remove the file between our open and our lock. Then we have locked nothing.
  do {
    if (descriptor_ >= 0) close(descriptor_);
    descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (descriptor_ < 0) fail();
    locked_ = flock(descriptor_, LOCK_EX | LOCK_NB) == 0;
    if (const int error = errno; !locked_ && !means_no_locks(error)) {
      close(descriptor_);
      throw std::runtime_error(
          error == EWOULDBLOCK
              ? fmt::format("another run is writing {}: wait for it, or choose another folder",
                            path_.string())
              : fmt::format("cannot lock {}: {}", path_.string(), std::strerror(error)));
    }
  } while (!still_named(descriptor_, path_));
}

Journal::~Journal() {
  if (holds_work_) {
    fsync(descriptor_);
  } else {
    unlink(path_.c_str());
  }
  close(descriptor_);
}

void Journal::fail() const {
  throw std::runtime_error(fmt::format("cannot write {}: {}", path_.string(), std::strerror(errno)));
}

Journal::Content Journal::read() {
  std::string all(std::filesystem::file_size(path_), '\0');
  if (!std::ifstream(path_, std::ios::binary).read(all.data(), static_cast<std::streamsize>(all.size()))) {
    throw std::runtime_error("cannot read " + path_.string());
  }
  Content content;
  std::string_view bytes = all;
  std::optional<std::string> header;
  if (bytes.starts_with(journal_magic)) {
    bytes.remove_prefix(journal_magic.size());
    header = take_record(bytes);
  }
  if (header) {
    for (std::string_view facts = *header; !facts.empty();) {
      std::string name;
      take(facts, name);
      take(facts, content.fingerprint[name]);
    }
    while (auto record = take_record(bytes)) content.records.push_back(std::move(*record));
    content.lost_bytes = bytes.size();
    whole_bytes_ = all.size() - bytes.size();
  } else {
    // A full disk can cut the header itself short. So small a file held no run.
    constexpr std::size_t header_bytes = 500;
    content.readable =
        all.size() < header_bytes && journal_magic.starts_with(all.substr(0, journal_magic.size()));
  }
  holds_work_ = !content.readable || !content.records.empty();
  return content;
}

void Journal::resume() {
  if (ftruncate(descriptor_, static_cast<off_t>(whole_bytes_)) != 0) fail();
}

void Journal::reset(const results::Facts& fingerprint) {
  if (ftruncate(descriptor_, 0) != 0) fail();
  holds_work_ = false;
  write(header_of(fingerprint));
}

void Journal::append(std::string_view record) {
  write(framed(record));
  holds_work_ = true;
  // A write outlives the process at once. The sync bounds what a power cut can take.
  if (std::chrono::steady_clock::now() - synced_ < std::chrono::seconds(3)) return;
  if (fsync(descriptor_) != 0) fail();
  synced_ = std::chrono::steady_clock::now();
}

void Journal::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail();
    bytes.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
  }
}

}  // namespace weber::experiments
