#include "drawing/fonts.hpp"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <memory>

namespace weber::plots {
namespace {

bool some_font_has(FcChar32 character) {
  static const std::shared_ptr<FcConfig> config(FcInitLoadConfigAndFonts(), FcConfigDestroy);
  const FcFontSet* fonts = config ? FcConfigGetFonts(config.get(), FcSetSystem) : nullptr;
  return fonts != nullptr &&
         std::any_of(fonts->fonts, fonts->fonts + fonts->nfont, [&](const FcPattern* font) {
           FcCharSet* characters = nullptr;
           return FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
                  FcCharSetHasChar(characters, character) != 0;
         });
}

}  // namespace

std::string with_drawable_characters(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    FcChar32 character = 0;
    const int length = FcUtf8ToUcs4(reinterpret_cast<const FcChar8*>(text.data()), &character,
                                    static_cast<int>(std::min<std::size_t>(text.size(), 4)));
    const bool drawable = length == 1 || (length > 1 && some_font_has(character));
    out += drawable ? text.substr(0, length) : "?";
    text.remove_prefix(std::max(length, 1));
  }
  return out;
}

}  // namespace weber::plots
