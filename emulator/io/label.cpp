#include "emulator/io/label.hpp"

#include <system_error>
#include <tuple>

#include "common/text/source_form.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/member_names.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

// Where a file's entry is.
struct LabelPlace {
  std::filesystem::path data_set;
  std::string member;
};

bool has_label(const std::filesystem::path& data_set) {
  std::error_code error;
  return exists(label_path(data_set), error);
}

// --dd may name a member's file, with no word of its library.
LabelPlace label_place(const DataSet& data_set) {
  const std::string member = member_name_of(data_set.path);
  if (!data_set.library.empty()) return {data_set.library, member};
  const std::filesystem::path folder = data_set.path.parent_path() / ".";
  std::error_code error;
  const bool is_member = data_set.name.empty() && !member.empty() &&
                         !is_directory(data_set.path, error) && has_label(folder);
  return is_member ? LabelPlace{folder, member} : LabelPlace{data_set.path, ""};
}

bool are_default_attributes(const RecordFormat& format) {
  const auto is_card = [](uint16_t length) { return length == 0 || length == card_width; };
  return (format.recfm & ~(recfm::fixed | recfm::blocked)) == 0 && is_card(format.lrecl) &&
         is_card(format.blksize);
}

bool are_same_attributes(const RecordFormat& a, const RecordFormat& b) {
  return std::tie(a.recfm, a.lrecl, a.blksize) == std::tie(b.recfm, b.lrecl, b.blksize);
}

bool is_detected_as_ebcdic(const std::filesystem::path& path, const RecordFormat& format,
                           const CodePage& code_page) try {
  Input input = Input::from_file(File::open(path, platform::Access::read));
  return input.size() == 0 ||
         detect_encoding(input, FileFormat::detect, format, code_page).format == FileFormat::ebcdic;
} catch (const IoFailure&) {
  return false;
}

// The first member gives a library its attributes.
void note_attributes(Label& label, const LabelPlace& place, const RecordFormat& format) {
  RecordFormat& whole = label.whole.attributes;
  const bool is_plain = are_default_attributes(format);
  if (place.member.empty()) {
    whole = is_plain ? RecordFormat() : format;
    return;
  }
  const bool says_nothing = are_same_attributes(whole, {});
  if (says_nothing && !is_plain && member_files(place.data_set).size() <= 1) whole = format;
  if (!says_nothing && whole.recfm == format.recfm) whole = merged(whole, format);
  const bool differs = !are_same_attributes(whole, format) && !(says_nothing && is_plain);
  label.members[place.member].attributes = differs ? format : RecordFormat();
}

}  // namespace

StoredForm stored_form(const DataSet& data_set) {
  if (data_set.kind == DataSet::Kind::temporary) {
    return {data_set.content ? data_set.content->attributes : RecordFormat(), FileFormat::ebcdic};
  }
  if (data_set.kind == DataSet::Kind::in_stream) return {{}, FileFormat::text};
  StoredForm form{{}, data_set.format, data_set.is_labelled};
  if (data_set.kind != DataSet::Kind::file) return form;
  const LabelPlace place = label_place(data_set);
  if (!has_label(place.data_set)) return form;

  Label label = read_label(place.data_set);
  const LabelEntry& entry = place.member.empty() ? label.whole : label.members[place.member];
  form.is_labelled = true;
  form.attributes = merged(entry.attributes, label.whole.attributes);
  std::error_code error;
  if (form.format == FileFormat::detect && entry.ebcdic_size == file_size(data_set.path, error)) {
    form.format = FileFormat::ebcdic;
  }
  if (form.format != FileFormat::ebcdic && entry.keeps_blanks) form.format = FileFormat::exact_text;
  return form;
}

RecordFormat attributes_for(const RecordFormat& wanted, const DataSet& data_set) {
  const RecordFormat given = merged(wanted, data_set.attributes);
  const RecordFormat own = stored_form(data_set).attributes;
  const uint8_t kind = given.recfm & recfm::undefined;
  const bool is_same_kind = kind == 0 || kind == (own.recfm & recfm::undefined) || own.recfm == 0;
  const bool is_same_length = given.lrecl == 0 || own.lrecl == 0 || given.lrecl == own.lrecl;
  if (data_set.kind == DataSet::Kind::temporary || kind == recfm::undefined) {
    return merged(given, own);
  }
  if (!is_same_kind) return given;
  return merged(given, is_same_length ? own : RecordFormat{.recfm = own.recfm});
}

void note_in_label(Label& label, const DataSet& data_set, const RecordFormat& format,
                   const Encoding& encoding, const CodePage& code_page) {
  const LabelPlace place = label_place(data_set);
  note_attributes(label, place, format);
  LabelEntry& entry = place.member.empty() ? label.whole : label.members[place.member];
  const bool is_ebcdic = encoding.format == FileFormat::ebcdic;
  entry.keeps_blanks = !is_ebcdic && encoding.keeps_blanks;
  entry.ebcdic_size.reset();
  if (is_ebcdic && !(is_fixed(format) && format.lrecl == card_width &&
                     is_detected_as_ebcdic(data_set.path, format, code_page))) {
    std::error_code error;
    entry.ebcdic_size = file_size(data_set.path, error);
  }
}

void label_written_file(const DataSet& data_set, const RecordFormat& format,
                        const Encoding& encoding, const CodePage& code_page) {
  const LabelPlace place = label_place(data_set);
  Label label = read_label(place.data_set);
  note_in_label(label, data_set, format, encoding, code_page);
  write_label(place.data_set, label);
}

void label_new_data_set(const std::filesystem::path& data_set, const RecordFormat& format) {
  Label label;
  note_attributes(label, {data_set, ""}, format);
  write_label(data_set, label);
}

}  // namespace s370::emulator
