// GIF, through giflib: the first frame, and the metadata of the whole file.

#include <gif_lib.h>

#include <algorithm>
#include <array>

#include "apps/base/bytes.h"
#include "apps/imageio/byte_cursor.h"
#include "apps/imageio/rasters.h"

namespace octile::app {
namespace {

class GifRaster final : public RowByRowRaster {
 public:
  GifRaster(std::span<const uint8_t> file, uint64_t max_pixels) : unread_(file) {
    int error = 0;
    gif_.reset(DGifOpen(this, on_read, &error));
    if (!gif_) refuse(error);
    if (!find_frame()) throw Error(ErrorKind::kInvalid, "broken GIF file: it holds no picture");
    const GifImageDesc& frame = gif_->Image;
    frame_ = {frame.Left, frame.Top, frame.Width, frame.Height};
    // Browsers enlarge a screen that is too small for the first frame.
    set_size(std::max(gif_->SWidth, frame_.x + frame_.width),
             std::max(gif_->SHeight, frame_.y + frame_.height), max_pixels);
    read_palette();
    read_indexes();
    choose_layout();
    read_other_frames();
  }

 private:
  using Color = std::array<uint8_t, 4>;  ///< With alpha

  struct Close {
    void operator()(GifFileType* gif) const { DGifCloseFile(gif, nullptr); }
  };

  static int on_read(GifFileType* gif, GifByteType* buffer, int size) {
    auto& self = *static_cast<GifRaster*>(gif->UserData);
    if (static_cast<size_t>(size) > self.unread_.size()) {
      self.ran_out_ = true;
      return 0;
    }
    std::copy_n(self.unread_.begin(), size, buffer);
    self.unread_ = self.unread_.subspan(size);
    return size;
  }

  [[noreturn]] void refuse(int error) const {
    if (ran_out_) throw_cut_short();
    const char* cause = GifErrorString(error);
    throw Error(ErrorKind::kInvalid, std::string("broken GIF file: ") + (cause ? cause : "it is damaged"));
  }

  void check(int status) const {
    if (status != GIF_OK) refuse(gif_->Error);
  }

  /// Reads extensions, and then the header of the next frame. Returns whether there is one.
  bool find_frame() {
    GifRecordType type = UNDEFINED_RECORD_TYPE;
    for (check(DGifGetRecordType(gif_.get(), &type)); type == EXTENSION_RECORD_TYPE;
         check(DGifGetRecordType(gif_.get(), &type))) {
      read_extension();
    }
    if (type != IMAGE_DESC_RECORD_TYPE) return false;
    check(DGifGetImageHeader(gif_.get()));
    return true;
  }

  void read_extension() {
    int code = 0;
    GifByteType* block = nullptr;  // Its first byte counts the others.
    check(DGifGetExtension(gif_.get(), &code, &block));
    if (block == nullptr) return;
    const std::string first(block + 1, block + 1 + block[0]);
    // XMP is not cut into blocks. Its own characters stand where their counts would.
    const bool is_xmp = code == APPLICATION_EXT_FUNC_CODE && first == "XMP DataXMP";
    std::string rest;
    for (check(DGifGetExtensionNext(gif_.get(), &block)); block != nullptr;
         check(DGifGetExtensionNext(gif_.get(), &block))) {
      rest.append(block + (is_xmp ? 0 : 1), block + 1 + block[0]);
    }
    Metadata& metadata = info_.metadata;
    if (code == GRAPHICS_EXT_FUNC_CODE && first.size() >= 4) {
      transparent_index_ = (first[0] & 1) != 0 ? bytes_of(first)[3] : -1;
    } else if (code == COMMENT_EXT_FUNC_CODE) {
      add_comment(first + rest);
    } else if (is_xmp) {
      metadata.xmp = rest.substr(0, rest.rfind("\x01\xFF\xFE"));  // The padding that ends those blocks
    } else if (code == APPLICATION_EXT_FUNC_CODE && first == "ICCRGBG1012") {
      metadata.icc_profile.assign(rest.begin(), rest.end());
    }
  }

  /// Some programs repeat their comment with each frame.
  void add_comment(std::string text) {
    constexpr size_t kMostComments = 1000;
    std::vector<std::string>& comments = info_.metadata.comments;
    if (comments.size() > kMostComments || std::ranges::find(comments, text) != comments.end()) return;
    comments.push_back(std::move(text));
  }

  /// Entries that the file lacks are black. With no palette at all, GIF89a suggests black and white.
  void read_palette() {
    palette_.fill({0, 0, 0, 255});
    const ColorMapObject* map = gif_->Image.ColorMap != nullptr ? gif_->Image.ColorMap : gif_->SColorMap;
    if (map == nullptr) palette_[1] = {255, 255, 255, 255};
    for (int i = 0; map != nullptr && i < map->ColorCount; ++i)
      palette_[i] = {map->Colors[i].Red, map->Colors[i].Green, map->Colors[i].Blue, 255};
    if (transparent_index_ >= 0) palette_[transparent_index_] = {};
  }

  void read_indexes() {
    if (frame_.width == 0 || frame_.height == 0) return skip_indexes();
    indexes_ = Image(frame_.width, frame_.height, PixelFormat::kGray);
    const auto read_pass = [&](int first, int step) {
      for (int y = first; y < frame_.height; y += step)
        check(DGifGetLine(gif_.get(), indexes_.mutable_view().row(y), frame_.width));
    };
    if (!gif_->Image.Interlace) return read_pass(0, 1);
    read_pass(0, 8);  // GIF89a, appendix E
    for (const int first : {4, 2, 1}) read_pass(first, 2 * first);
  }

  void skip_indexes() {
    GifByteType* block = nullptr;
    do {
      check(DGifGetCodeNext(gif_.get(), &block));
    } while (block != nullptr);
  }

  /// What the frame leaves uncovered is transparent, as in browsers.
  void choose_layout() {
    const ImageView indexes = indexes_.view();
    std::array<bool, 256> used{};
    for (const uint8_t index : std::span(indexes.data, indexes.row_bytes() * indexes.height))
      used[index] = true;
    bool has_alpha = frame_ != Region{0, 0, info_.width, info_.height};
    info_.all_gray = true;
    for (size_t i = 0; i < used.size(); ++i) {
      const auto [red, green, blue, alpha] = palette_[i];
      has_alpha |= used[i] && alpha == 0;
      info_.all_gray &= !used[i] || Rgb{red, green, blue}.is_gray();
    }
    info_.layout.channels = has_alpha ? 4 : 3;
  }

  void read_other_frames() {
    bool is_animated = false;
    try {
      for (; find_frame(); skip_indexes()) is_animated = true;
    } catch (const Error&) {
      // Damage after the first frame does not matter.
    }
    if (is_animated) info_.report.notes.emplace_back("only the first frame of the animation was read");
  }

  void read_row(int y, std::span<uint8_t> row) override {
    const size_t channels = info_.layout.channels;
    std::ranges::fill(row, 0);
    if (y < frame_.y || y >= frame_.y + indexes_.height()) return;
    const uint8_t* indexes = indexes_.view().row(y - frame_.y);
    for (int x = 0; x < frame_.width; ++x)
      std::copy_n(palette_[indexes[x]].begin(), channels, &row[(frame_.x + x) * channels]);
  }

  std::span<const uint8_t> unread_;
  bool ran_out_ = false;
  std::unique_ptr<GifFileType, Close> gif_;
  int transparent_index_ = -1;
  std::array<Color, 256> palette_{};
  Region frame_;  ///< Its place on the screen
  Image indexes_;
};

}  // namespace

std::unique_ptr<Raster> open_gif(std::span<const uint8_t> file, uint64_t max_pixels) {
  return std::make_unique<GifRaster>(file, max_pixels);
}

}  // namespace octile::app
