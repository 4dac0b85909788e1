#include "emulator/io/destinations.hpp"

#include <fmt/format.h>

#include <system_error>
#include <utility>

#include "common/text/census.hpp"
#include "emulator/io/exact_storage.hpp"
#include "emulator/io/file_guard.hpp"
#include "emulator/io/label.hpp"

namespace s370::emulator {
namespace {

bool has_content(const DataSet& data_set) {
  std::error_code error;
  return data_set.kind == DataSet::Kind::file &&
         std::filesystem::is_regular_file(data_set.path, error) &&
         std::filesystem::file_size(data_set.path, error) > 0;
}

// New records must be stored as those already there are.
Encoding encoding_to_extend(const std::shared_ptr<File>& file, FileFormat declared,
                            const FileContext& context) {
  Input input = Input::from_file(file);
  const Encoding encoding = detect_encoding(input, declared, context.format, context.code_page);
  if (encoding.utf16 != Utf16::no) {
    fail_io(abends::open_failed,
            fmt::format("{}: UTF-16 text cannot be extended; save it as UTF-8", file->name()));
  }
  return encoding;
}

// Where the text ends, before any ^Z, and whether its last line does.
std::pair<uint64_t, bool> end_of_text(File& file) {
  uint64_t end = file.size().value_or(0);
  char last = '\n';
  while (end > 0 && file.read(end - 1, {&last, 1}) == 1 && last == dos_end_of_file) --end;
  return {end, end == 0 || last == '\n' || last == '\r'};
}

}  // namespace

Encoding new_encoding(const DataSet& data_set) {
  return {data_set.format == FileFormat::ebcdic ? FileFormat::ebcdic : FileFormat::text};
}

std::shared_ptr<File> temporary_file(const DataSet& data_set, const std::string& dd_name) {
  std::shared_ptr<File>& file = data_set.content->file;
  if (!file) file = File::temporary("the temporary data set of DD " + dd_name);
  return file;
}

Destination Destinations::open(const DataSet& data_set, const FileContext& context, bool append) {
  std::erase_if(writing_, [](const Writing& writing) { return writing.output.expired(); });
  for (const Writing& writing : writing_) {
    if (same_data_set(writing.data_set, data_set)) return {writing.output.lock(), writing.encoding};
  }

  const StoredForm stored = stored_form(data_set);
  std::shared_ptr<File> file;
  Destination destination;
  if (data_set.kind == DataSet::Kind::temporary) {
    file = temporary_file(data_set, context.dd_name);
    if (!append) {
      file->clear();
      data_set.content->early_block_ends.clear();
    }
    data_set.content->attributes = context.format;
    destination = {make_file_output(file, file->size().value_or(0)), {FileFormat::ebcdic}};
  } else if (append && has_content(data_set)) {
    file = File::open(data_set.path, platform::Access::update);
    destination.encoding = encoding_to_extend(file, stored.format, context);
    const auto [end, line_is_ended] = destination.encoding.format == FileFormat::text
                                          ? end_of_text(*file)
                                          : std::pair(file->size().value_or(0), true);
    destination.output = make_file_output(file, end);
    if (!line_is_ended) destination.output->write(destination.encoding.crlf ? "\r\n" : "\n");
  } else {
    file = create(data_set);
    destination = {make_file_output(file, 0), new_encoding(data_set)};
  }
  if (stored.is_labelled && file->size()) {
    destination.output =
        make_exact_output(destination.output, data_set, context, destination.encoding);
  }
  writing_.push_back({data_set, destination.output, file, destination.encoding});
  return destination;
}

// A file that another DD names may yet be opened as an input, so it is kept until this is closed.
std::shared_ptr<File> Destinations::create(const DataSet& data_set) const {
  if (has_content(data_set)) {
    if (data_set.is_replaced_at_close) return File::replacement_for(data_set.path);
    for (const auto& [name, concatenation] : dds_) {
      for (const DataSet& other : concatenation) {
        if (&other != &data_set && same_data_set(other, data_set)) {
          return File::replacement_for(data_set.path);
        }
      }
    }
  }
  return File::open(data_set.path, platform::Access::create);
}

void Destinations::abandon(const DataSet& data_set) {
  for (const Writing& writing : writing_) {
    const auto file = writing.file.lock();
    if (file && same_data_set(writing.data_set, data_set)) file->keep_original();
  }
}

}  // namespace s370::emulator
