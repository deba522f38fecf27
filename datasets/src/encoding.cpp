#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <memory>

#include "base/refuse.hpp"
#include "weber/datasets/files.hpp"
#include "weber/datasets/text.hpp"

namespace weber::datasets {
namespace {

using namespace std::string_view_literals;

/// The encoding that a byte-order mark or the zero bytes of UTF-16 give away, if any.
std::string marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return "UTF-8";
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  const std::string_view head = bytes.substr(0, 4096);
  std::size_t zeros[2] = {};
  for (std::size_t i = 0; i < head.size(); ++i) zeros[i % 2] += head[i] == '\0' ? 1 : 0;
  if (zeros[1] > head.size() / 8 && zeros[0] <= zeros[1] / 4) return "UTF-16LE";
  if (zeros[0] > head.size() / 8 && zeros[1] <= zeros[0] / 4) return "UTF-16BE";
  return "";
}

bool is_ascii(std::string_view bytes) {
  std::uint64_t bits = 0;
  for (; bytes.size() >= sizeof bits; bytes.remove_prefix(sizeof bits)) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes.data(), sizeof word);
    bits |= word;
  }
  for (const unsigned char byte : bytes) bits |= byte;
  return (bits & 0x8080808080808080) == 0;
}

/// Hands the converted text to `take` in pieces. Returns false at the first invalid byte.
bool transcode(std::string& bytes, const std::string& from, const char* to,
               const std::function<void(std::string_view)>& take) {
  iconv_t handle = iconv_open(to, from.c_str());
  if (reinterpret_cast<std::intptr_t>(handle) == -1) {
    refuse("unknown encoding {}; `iconv -l` lists the names", in_quotes(from));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> owner{handle, iconv_close};
  std::string block(std::size_t{1} << 16, '\0');
  char* in = bytes.data();
  for (std::size_t left = bytes.size(); left > 0;) {
    char* out = block.data();
    std::size_t room = block.size();
    const bool failed = iconv(handle, &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
    take({block.data(), block.size() - room});
    if (failed) return false;
  }
  return true;
}

bool is_utf8(std::string& bytes) {
  // UTF-16 as the target also rules out the code points that Unicode lacks.
  return is_ascii(bytes) || transcode(bytes, "UTF-8", "UTF-16LE", [](std::string_view) {});
}

std::string to_utf8(std::string& bytes, const std::string& encoding, const Wording& wording) {
  std::string text;
  if (!transcode(bytes, encoding, "UTF-8", [&](std::string_view piece) { text += piece; }) ||
      !is_utf8(text)) {
    refuse("line {}: not valid {} text; save the file as UTF-8{}",
           1 + std::count(text.begin(), text.end(), '\n'), encoding,
           wording.has("encoding") ? ", or name its encoding with " + wording("encoding") : "");
  }
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t size = text.find('\r');
  if (size == std::string::npos) return;
  for (std::size_t i = size; i < text.size(); ++i) {
    if (text[i] != '\r') {
      text[size++] = text[i];
    } else if (text[i + 1] != '\n') {
      text[size++] = '\n';
    }
  }
  text.resize(size);
}

}  // namespace

std::string decode_text(std::string bytes, const std::string& encoding, std::vector<std::string>& notes,
                        const Wording& wording) {
  const std::string known = encoding.empty() ? marked_encoding(bytes) : encoding;
  const auto require_text = [&] {
    if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
      refuse("line {}: a zero byte; the file is damaged, or in a binary format that weber does not read",
             1 + std::count(bytes.data(), bytes.data() + zero, '\n'));
    }
  };
  if (known.empty()) require_text();
  if (known.empty() && !is_utf8(bytes)) {
    bytes = to_utf8(bytes, "Windows-1252", wording);
    notes.push_back(
        fmt::format("{}{}", guessed_encoding,
                    wording.has("encoding") ? "; " + wording("encoding") + " names another" : ""));
  } else if (!known.empty() && !(known == "UTF-8" && is_utf8(bytes))) {
    bytes = to_utf8(bytes, known, wording);
  }
  while (bytes.ends_with('\x1A') || bytes.ends_with('\0')) bytes.pop_back();  // DOS's end mark, and padding.
  require_text();
  while (bytes.starts_with("\uFEFF")) bytes.erase(0, 3);
  unify_line_ends(bytes);
  return bytes;
}

}  // namespace weber::datasets
