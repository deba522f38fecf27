// Results as HDF5 files. Call these from one thread at a time: most builds of HDF5 have no locks.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "weber/results/result.hpp"

namespace weber::results {

inline constexpr std::string_view format_name = "weber-experiment";
inline constexpr std::uint64_t format_version = 1;

/// The bytes of the file. It is built in memory because HDF5 does not recover from a full disk.
[[nodiscard]] std::string encode_result(const Result& result);
/// Throws std::invalid_argument, naming `file`, on bytes that are damaged, foreign or of a newer format.
[[nodiscard]] Result decode_result(std::string_view bytes, const std::string& file);
[[nodiscard]] Result read_result(const std::filesystem::path& path);

}  // namespace weber::results
