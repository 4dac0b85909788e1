#include <optional>
#include <utility>

#include "emulator/io/block_view.hpp"
#include "emulator/io/open_file.hpp"

namespace s370::emulator {
namespace {

class InputFile final : public OpenFile {
 public:
  InputFile(std::vector<InputPart> parts, const RecordFormat& format)
      : parts_(std::move(parts)), format_(format) {
    if (!parts_.empty()) open_part();
  }

  bool read(Bytes& record) override {
    for (; current_ < parts_.size(); ++current_) {
      if (!reader_) open_part();
      if (blocks_ ? blocks_->read(*reader_, record)
                  : reader_->read(parts_[current_].format, format_, record)) {
        return true;
      }
      reader_.reset();
    }
    return false;
  }

 private:
  void open_part() {
    const InputPart& part = parts_[current_];
    reader_ = part.open();
    blocks_.reset();
    if (part.format == FileFormat::ebcdic && BlockView::is_needed(part.written_with, format_)) {
      blocks_.emplace(part.written_with, format_);
    }
  }

  std::vector<InputPart> parts_;
  RecordFormat format_;
  size_t current_ = 0;
  std::shared_ptr<RecordReader> reader_;
  std::optional<BlockView> blocks_;
};

}  // namespace

std::unique_ptr<OpenFile> make_input_file(std::vector<InputPart> parts,
                                          const RecordFormat& format) {
  return std::make_unique<InputFile>(std::move(parts), format);
}

}  // namespace s370::emulator
