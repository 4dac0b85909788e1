// A label as text.
#include <fmt/format.h>

#include <algorithm>
#include <system_error>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/strings.hpp"
#include "common/text/text_file.hpp"
#include "emulator/io/failure.hpp"
#include "emulator/io/label.hpp"
#include "emulator/io/member_names.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view label_heading = "s370-label 1";
constexpr std::string_view label_extension = ".s370";

bool read_user_data(Bytes& data, std::string_view hex) {
  const std::optional<Bytes> bytes = from_hex(hex);
  if (!bytes || bytes->size() % 2 != 0 || bytes->size() > max_user_data) return false;
  data = *bytes;
  return true;
}

bool read_label_field(LabelEntry& entry, std::string_view key, std::string_view value) {
  constexpr uint8_t most_ttrs = 3;
  if (key == "ebcdic") return (entry.ebcdic_size = parse_integer<uint64_t>(value)).has_value();
  if (key == "blanks") return entry.keeps_blanks = value == "kept";
  if (key == "of") return is_member_name(entry.alias_of = value);
  if (key == "data") return read_user_data(entry.user_data, value);
  if (key != "ttrs") return set_attribute(entry.attributes, key, value);
  entry.ttr_count = parse_integer<uint8_t>(value).value_or(most_ttrs + 1);
  return entry.ttr_count <= most_ttrs;
}

void read_label_line(Label& label, std::string_view line) {
  const std::vector<std::string_view> words = split(trim(line), ' ');
  const std::string name(words.front());
  if (name.empty()) return;
  if (name != "*" && !is_member_name(name)) throw Error("{} is no member's name", name);
  LabelEntry& entry = name == "*" ? label.whole : label.members[name];
  for (const std::string_view word : std::span(words).subspan(1)) {
    const size_t equals = word.find('=');
    if (equals == word.npos ||
        !read_label_field(entry, word.substr(0, equals), word.substr(equals + 1))) {
      throw Error("'{}' is not understood", word);
    }
  }
}

// A DCB or a JFCB can hold attributes that no DD statement could, and the label must stay readable.
RecordFormat as_in_jcl(RecordFormat format) {
  if ((format.recfm & recfm::asa) != 0) format.recfm &= ~recfm::machine;
  format.lrecl = std::min<uint16_t>(format.lrecl, max_lrecl);
  if (format.blksize > max_lrecl) format.blksize = 0;
  return format;
}

std::string label_line(std::string_view name, const LabelEntry& entry) {
  std::string fields;
  const RecordFormat format = as_in_jcl(entry.attributes);
  if ((format.recfm & recfm::undefined) != 0) fields += " recfm=" + describe_recfm(format);
  if (format.lrecl != 0) fields += fmt::format(" lrecl={}", format.lrecl);
  if (format.blksize != 0) fields += fmt::format(" blksize={}", format.blksize);
  if (entry.ebcdic_size) fields += fmt::format(" ebcdic={}", *entry.ebcdic_size);
  if (entry.keeps_blanks) fields += " blanks=kept";
  if (!entry.alias_of.empty()) fields += " of=" + entry.alias_of;
  if (!entry.user_data.empty()) fields += " data=" + to_hex(entry.user_data);
  if (entry.ttr_count != 0) fields += fmt::format(" ttrs={}", entry.ttr_count);
  return fields.empty() ? fields : fmt::format("{}{}\n", name, fields);
}

}  // namespace

std::filesystem::path label_path(const std::filesystem::path& data_set) {
  std::error_code error;
  if (is_directory(data_set, error)) return data_set / label_extension;
  return data_set.parent_path() /
         fmt::format(".{}{}", data_set.filename().native(), label_extension);
}

// A link is no label: it could lead anywhere.
Label read_label(const std::filesystem::path& data_set) {
  const std::filesystem::path path = label_path(data_set);
  std::error_code error;
  if (!is_regular_file(symlink_status(path, error))) return {};
  Label label;
  size_t number = 0;
  try {
    const std::string text = read_file(path);
    for (const std::string_view line : split_lines(text)) {
      if (++number > 1) {
        read_label_line(label, line);
      } else if (trim(line) != label_heading) {
        throw Error("this s370 reads labels that start with '{}'", label_heading);
      }
    }
  } catch (const Error& fault) {
    if (number == 0) fail_io(abends::cannot_open_file, fault.what());
    fail_io(abends::open_failed, fmt::format("{}:{}: {}; mend this label or delete it",
                                             path.string(), number, fault.what()));
  }
  return label;
}

void write_label(const std::filesystem::path& data_set, const Label& label) {
  std::string lines = label_line("*", label.whole);
  for (const auto& [name, entry] : label.members) lines += label_line(name, entry);
  const std::filesystem::path path = label_path(data_set);
  std::error_code error;
  if (lines.empty() || !is_regular_file(symlink_status(path, error))) remove(path, error);
  if (lines.empty()) return;
  if (is_symlink(path, error)) {
    fail_io(abends::io_error, fmt::format("{} is a link, which is not followed", path.string()));
  }
  try {
    write_file(path, fmt::format("{}\n{}", label_heading, lines));
  } catch (const Error& fault) {
    fail_io(abends::io_error, fault.what());
  }
}

}  // namespace s370::emulator
