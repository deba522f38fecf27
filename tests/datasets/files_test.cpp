#include "weber/datasets/files.hpp"

#include <unistd.h>

#include <fstream>

#include "catch.hpp"
#include "weber/datasets/read_options.hpp"

using namespace weber::datasets;
namespace fs = std::filesystem;

TEST_CASE("files") {
  const fs::path folder = fs::temp_directory_path() / ("weber-files-" + std::to_string(getpid()));
  fs::create_directories(folder);
  const fs::path path = folder / "a.txt";
  write_file(path, "old");

  SECTION("a write that fails leaves the old file, and nothing else") {
    CHECK_THROWS(write_file(path, [](std::ostream& out) {
      out << "half" << std::flush;
      throw std::runtime_error{"stop"};
    }));
    check_writable(folder / "b.txt");
    CHECK(read_file(path) == "old");
    CHECK(std::distance(fs::directory_iterator{folder}, {}) == 1);
  }
  SECTION("a link stays a link, and a private file stays private") {
    fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(path, folder / "link");
    write_file(folder / "link", "new");
    CHECK(read_file(path) == "new");
    CHECK((fs::status(path).permissions() & fs::perms::others_read) == fs::perms::none);
  }
  SECTION("faults are named") {
    CHECK_THROWS_WITH(check_writable(folder / "none" / "a.txt"), Says("folder does not exist"));
    CHECK_THROWS_WITH(check_writable(folder), Says("is a folder"));
    CHECK_THROWS_WITH(read_file(folder / "none"), Says("cannot read"));
    CHECK_THROWS_AS(read_file(folder), std::invalid_argument);
    fs::resize_file(path, max_file_bytes + 1);  // Sparse: it takes no room.
    CHECK_THROWS_WITH(read_file(path), Says("limit of 4 GiB"));
  }
  fs::remove_all(folder);
}
