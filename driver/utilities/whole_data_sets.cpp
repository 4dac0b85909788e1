#include "driver/utilities/whole_data_sets.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "emulator/io/label.hpp"
#include "emulator/io/plain_text.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities {
namespace {

using emulator::RecordFormat;
using emulator::Records;
using emulator::without_trailing_blanks;

constexpr size_t max_whole_size = size_t{1} << 30;
constexpr RecordFormat any_lines{.recfm = emulator::recfm::variable | emulator::recfm::blocked};

Records read_one(const UtilityStep& step, const emulator::DataSet& data_set,
                 const std::string& title, const RecordFormat& wanted) {
  RecordFile file = step.open(data_set, title, emulator::OpenMode::input, wanted);
  Records whole{file.format(), {}};
  HeldSize held;
  for (Bytes record; file.read(record);) {
    held.add_record(record.size());
    whole.records.push_back(record);
  }
  return whole;
}

Records read_any_length(const UtilityStep& step, const emulator::DataSet& data_set,
                        const std::string& title) {
  const bool can_reread = data_set.kind != emulator::DataSet::Kind::standard_stream;
  try {
    return read_one(step, data_set, title, {});
  } catch (const Error&) {
    const RecordFormat known = known_attributes(data_set);
    if (!can_reread || known.recfm != 0 || known.lrecl != 0) throw;
  }
  return read_one(step, data_set, title, any_lines);
}

}  // namespace

void HeldSize::add_record(size_t length) {
  size_ += length + sizeof(Bytes);
  if (size_ > max_whole_size) throw Error("the records take more than a utility's limit of 1 GiB");
}

bool holds_modules(const RecordFormat& format) { return emulator::is_undefined(format); }

RecordFormat known_attributes(const emulator::DataSet& data_set) {
  return emulator::attributes_for({}, data_set);
}

Records read_whole(const UtilityStep& step, std::string_view dd_name) {
  Records whole;
  HeldSize held;
  for (const Allocation& part : step.require_dd(dd_name)) {
    Records more = read_any_length(step, part.data_set, std::string(dd_name));
    if (more.format.lrecl > whole.format.lrecl) whole.format = more.format;
    for (const Bytes& record : more.records) held.add_record(record.size());
    std::ranges::move(more.records, std::back_inserter(whole.records));
    if (part.data_set.kind == emulator::DataSet::Kind::dummy) break;
  }
  return whole;
}

Records read_member(const UtilityStep& step, const emulator::Library& library,
                    const std::string& name) {
  const auto member = library.member(name);
  if (!member) fail(step.place(), "member {} is in the directory, but cannot be found", name);
  return read_any_length(step, *member, name);
}

void unpad_lines_for(const RecordFormat& target, Records& lines) {
  if (!emulator::is_variable(target) || !emulator::is_fixed(lines.format)) return;
  for (Bytes& line : lines.records) line.resize(without_trailing_blanks(line).size());
}

void reformat(Records& records, RecordFormat format, const FileLine& place) {
  RecordFormat own = records.format;
  const uint8_t kind = format.recfm & emulator::recfm::undefined;
  if (kind != 0 && kind != (own.recfm & emulator::recfm::undefined)) {
    const int length =
        emulator::record_capacity(own) + (emulator::is_variable(format) ? emulator::rdw_length : 0);
    own.lrecl = static_cast<uint16_t>(std::min<int>(length, emulator::max_lrecl));
    own.blksize = 0;
  }
  if (format.lrecl != 0 && format.lrecl != own.lrecl) own.blksize = 0;
  records.format = format = emulator::with_defaults(emulator::merged(format, own));
  const size_t capacity = emulator::record_capacity(format);
  HeldSize held;
  for (const Bytes& record : records.records) {
    held.add_record(emulator::is_fixed(format) ? capacity : record.size());
  }
  for (size_t i = 0; i < records.records.size(); ++i) {
    Bytes& record = records.records[i];
    if (record.size() > capacity && without_trailing_blanks(record).size() > capacity) {
      fail(place, "record {} has {} bytes, which do not fit {}", i + 1,
           without_trailing_blanks(record).size(), emulator::describe_attributes(format));
    }
    if (emulator::is_fixed(format) || record.size() > capacity) {
      record.resize(capacity, ebcdic_blank);
    }
  }
}

void write_whole(const UtilityStep& step, std::string_view dd_name, Records records,
                 Attributes attributes) {
  const Allocation& target = step.require_dd(dd_name).front();
  if (target.member.empty() && find_library(step, dd_name)) {
    fail(target.place, "DD {}: {} is a library; name a member of it", dd_name, target.title());
  }
  emulator::DataSet data_set = target.data_set;
  data_set.is_replaced_at_close = true;
  if (attributes == Attributes::of_target)
    reformat(records, known_attributes(data_set), target.place);
  RecordFile file =
      step.open(data_set, std::string(dd_name), emulator::OpenMode::output, records.format);
  for (const Bytes& record : records.records) file.write(record);
  file.close();
}

void store_member(const UtilityStep& step, std::string_view dd_name,
                  const emulator::DirectoryEntry& entry, Records records,
                  const std::vector<std::string>& aliases, Attributes attributes) {
  const Allocation& target = step.require_dd(dd_name).front();
  const auto library = require_library(step, dd_name);
  const RecordFormat format = emulator::merged(library->attributes(), target.data_set.attributes);
  if (attributes == Attributes::of_target && !holds_modules(format) &&
      !holds_modules(records.format)) {
    reformat(records, format, target.place);
  }
  size_t size = 1;
  for (const Bytes& record : records.records) size += record.size();
  step.meter()(size);
  library->store(entry, records);
  for (const std::string& alias : aliases) {
    if (alias != entry.name) library->set_entry({alias, entry.name, entry.user_data});
  }
}

std::unique_ptr<emulator::Library> find_library(const UtilityStep& step, std::string_view dd_name) {
  return emulator::open_library(step.require_dd(dd_name).front().data_set, step.code_page());
}

std::unique_ptr<emulator::Library> require_library(const UtilityStep& step,
                                                   std::string_view dd_name) {
  auto library = find_library(step, dd_name);
  if (!library) {
    fail(step.require_dd(dd_name).front().place,
         "DD {} must be a library: a folder, or a new data set with DSORG=PO or with directory "
         "blocks in SPACE=",
         dd_name);
  }
  return library;
}

bool name_matches(std::string_view name, std::string_view pattern) {
  if (pattern.empty()) return name.empty();
  if (pattern[0] == '*' && name_matches(name, pattern.substr(1))) return true;
  if (name.empty()) return false;
  if (pattern[0] == '*') return name_matches(name.substr(1), pattern);
  return (pattern[0] == '%' || pattern[0] == name[0]) &&
         name_matches(name.substr(1), pattern.substr(1));
}

}  // namespace s370::driver::utilities
