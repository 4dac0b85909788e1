#include "emulator/io/dd_opener.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>
#include <utility>
#include <vector>

#include "common/text/source_form.hpp"
#include "common/text/text_file.hpp"
#include "common/xmit/xmit.hpp"
#include "emulator/io/cluster.hpp"
#include "emulator/io/exact_storage.hpp"
#include "emulator/io/label.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

using DataSetKind = DataSet::Kind;

// ASSIST's devices answer to Fortran's DD names too.
std::string_view alternative_dd_name(std::string_view name) {
  if (name == "XREAD") return "FT05F001";
  if (name == "XPRNT") return "FT06F001";
  return name == "XPNCH" ? "FT07F001" : name;
}

// As on MVS, DUMMY ends a concatenation, and only its first data set can be written.
std::span<const DataSet> part_in_use(std::span<const DataSet> dd, OpenMode mode) {
  if (only_writes(mode)) return dd.first(1);
  const auto dummy = std::ranges::find(dd, DataSetKind::dummy, &DataSet::kind);
  return dummy == dd.end() ? dd : dd.first(dummy - dd.begin() + 1);
}

bool is_rewindable(const DataSet& data_set) {
  std::error_code error;
  return data_set.kind == DataSetKind::file ? std::filesystem::is_regular_file(data_set.path, error)
                                            : data_set.kind != DataSetKind::standard_stream;
}

std::string title_of(const DataSet& data_set, OpenMode mode) {
  switch (data_set.kind) {
    case DataSetKind::standard_stream:
      return only_writes(mode) ? "standard output" : "standard input";
    case DataSetKind::dummy: return "a dummy";
    case DataSetKind::temporary: return "a temporary data set";
    case DataSetKind::in_stream:
      return fmt::format("the data at {}:{}", data_set.path.string(), data_set.first_line);
    default: return "the file " + data_set.path.string();
  }
}

FileFormat stored_format(const DataSet& data_set) { return stored_form(data_set).format; }

std::shared_ptr<File> stored_file(const DataSet& data_set, const std::string& dd_name,
                                  platform::Access access) {
  std::error_code error;
  if (data_set.kind == DataSetKind::file && !data_set.member.empty() &&
      !exists(data_set.path, error)) {
    fail_io(abends::open_failed, fmt::format("DD {}: the library has no member {}; it would be {}",
                                             dd_name, data_set.member, data_set.path.string()));
  }
  return data_set.kind == DataSetKind::temporary ? temporary_file(data_set, dd_name)
                                                 : File::open(data_set.path, access);
}

bool is_deck_of_cards(const DataSet& data_set) {
  return data_set.kind == DataSetKind::in_stream &&
         std::ranges::all_of(split_lines(data_set.text),
                             [](std::string_view line) { return line.size() <= card_width; });
}

RecordFormat complete_format(const OpenRequest& request, const DataSet& data_set) {
  RecordFormat format = attributes_for(request.format, data_set);
  if (request.dd_name == "XPRNT") {
    format = merged(format, {.recfm = recfm::fixed | recfm::blocked | recfm::asa});
  }
  if (format.lrecl == 0 && request.fallback_lrecl != 0 && !is_deck_of_cards(data_set)) {
    format.lrecl = request.fallback_lrecl;
  }
  format = with_defaults(format);
  const int shortest = is_variable(format) ? rdw_length + 1 : 1;
  if (format.lrecl < shortest || format.lrecl > max_lrecl) {
    fail_io(abends::open_failed, fmt::format("DD {}: LRECL={} is outside the range {} to {}",
                                             request.dd_name, format.lrecl, shortest, max_lrecl));
  }
  return format;
}

void refuse_clusters(const OpenRequest& request, std::span<const DataSet> dd) {
  for (const DataSet& data_set : dd) {
    if (data_set.kind == DataSetKind::file && is_cluster(data_set.path)) {
      fail_io(abends::open_failed,
              fmt::format("DD {} is a VSAM cluster, which needs an ACB and not a DCB",
                          request.dd_name));
    }
  }
}

// Column 1 of a data file is never taken for carriage control.
bool obeys_carriage_control(Carriage carriage, const OpenRequest& request, const DataSet& data_set,
                            const RecordFormat& format) {
  const bool declared = (format.recfm & (recfm::asa | recfm::machine)) != 0;
  const bool shown = data_set.kind == DataSetKind::standard_stream;
  switch (carriage) {
    case Carriage::asa: return declared || (shown && request.dd_name != "XPNCH");
    case Carriage::raw: return false;
    default: return request.printer || (declared && shown && request.dd_name != "XPRNT");
  }
}

}  // namespace

DdOpener::DdOpener(const HostOptions& options, const HostStreams& streams, Warn warn)
    : options_(options),
      warn_(std::move(warn)),
      standard_input_(
          std::make_shared<RecordReader>(Input::from_stream("standard input", streams.input),
                                         *options.code_page, warn_, options.log)),
      standard_output_(make_stream_output("standard output", streams.output)),
      guard_(options.protected_files),
      destinations_(options.dds),
      libraries_(options) {
  standard_stream_.kind = DataSetKind::standard_stream;
}

std::unique_ptr<OpenFile> DdOpener::open(const OpenRequest& request, OpenResult& result) {
  const Concatenation whole = find(request);
  if (whole.size() <= request.part.value_or(0)) return nullptr;
  refuse_clusters(request, whole);
  check_sharing(request, whole);
  const Concatenation dd = request.part ? whole.subspan(*request.part, 1) : whole;

  const DataSet& first = dd.front();
  if (request.mode != OpenMode::input && xmit::xmit_on_disk(first.library)) {
    fail_io(abends::open_failed,
            fmt::format(
                "DD {} is a member of {}, which can only be read; unpack it into a folder first",
                request.dd_name, first.library.string()));
  }
  result.format = complete_format(request, first);
  if (request.mode == OpenMode::input && libraries_.is_directory(first, result.format)) {
    result.format = directory_format(result.format);
  }
  const FileContext context{request.dd_name, result.format, *options_.code_page, warn_,
                            options_.log};
  if (options_.log) {
    for (const DataSet& data_set : dd) {
      options_.log("DD {} is {}, with {}", request.dd_name, title_of(data_set, request.mode),
                   describe_attributes(result.format));
    }
  }
  const bool appends =
      request.mode == OpenMode::extend || (request.mode == OpenMode::output && first.append);
  std::unique_ptr<OpenFile> file;
  if (only_writes(request.mode)) {
    auto [output, encoding] = destination(context, first, appends);
    if (output && options_.log) {
      options_.log("DD {} is {} as {}", request.dd_name, appends ? "extended" : "written",
                   describe_encoding(encoding));
    }
    const bool obey = obeys_carriage_control(options_.carriage, request, first, result.format);
    file = make_output_file(context, std::move(output), encoding, obey);
  } else {
    file = request.mode == OpenMode::input ? open_input(context, dd) : open_update(context, dd);
  }
  result.interactive = first.kind == DataSetKind::standard_stream;
  result.restartable = !appends && std::ranges::all_of(dd, is_rewindable);
  for (const DataSet& data_set : whole) {
    guard_.opened(result.file, request.dd_name, data_set, request.mode);
  }
  if (first.content && !appends) temporaries_[result.file] = first.content;
  return file;
}

void DdOpener::rewrite(const BlockMessage& message) {
  // It has been read, so it need not be kept from its other readers as an output is.
  const OpenRequest request{message.dd_name, OpenMode::update, message.format};
  const Concatenation dd = find(request);
  if (dd.size() != 1) {
    fail_io(abends::io_error,
            fmt::format("DD {} is a concatenation, which cannot be written", message.dd_name));
  }
  check_sharing(request, dd);
  const FileContext context{message.dd_name, message.format, *options_.code_page, warn_,
                            options_.log};
  DataSet copy = dd.front();
  copy.is_replaced_at_close = is_rewindable(copy);
  std::error_code error;
  if (copy.kind == DataSetKind::file && !stored_form(copy).is_labelled && is_rewindable(copy) &&
      file_size(copy.path, error) > 0) {
    copy.format = reader(copy, message.dd_name)->encoding(copy.format, message.format).format;
  }
  auto [output, encoding] = destination(context, copy, false);
  const auto file = make_output_file(context, std::move(output), encoding, false);
  for (const Bytes& record : message.records) file->write(record);
  file->close();
  if (copy.content) copy.content->early_block_ends = message.early_block_ends;
}

void DdOpener::closed(FileHandle handle) {
  guard_.closed(handle);
  temporaries_.erase(handle);
}

void DdOpener::end_block(FileHandle handle, uint64_t records) {
  constexpr size_t max_early_ends = 1'000'000;
  const auto found = temporaries_.find(handle);
  if (found == temporaries_.end()) return;
  std::vector<uint64_t>& ends = found->second->early_block_ends;
  if (ends.size() < max_early_ends && records > (ends.empty() ? 0 : ends.back())) {
    ends.push_back(records);
  }
}

EarlyBlockEnds DdOpener::early_block_ends(FileHandle handle) const {
  const auto found = temporaries_.find(handle);
  if (found == temporaries_.end() || found->second->early_block_ends.empty()) return nullptr;
  return std::make_shared<const std::vector<uint64_t>>(found->second->early_block_ends);
}

DdOpener::Concatenation DdOpener::find(const OpenRequest& request) {
  const std::string_view name = request.dd_name;
  for (const std::string_view candidate : {name, alternative_dd_name(name)}) {
    if (options_.note_dd_name) options_.note_dd_name(candidate);
    const auto found = options_.dds.find(candidate);
    if (found != options_.dds.end() && !found->second.empty()) {
      return part_in_use(found->second, request.mode);
    }
  }
  if (request.names_file) return find_named_file(request);
  if (request.only_if_bound) return {};
  const bool reads_by_default =
      request.mode == OpenMode::input && (name == "SYSIN" || name == "XREAD");
  if (!only_writes(request.mode) && !reads_by_default) return {};
  return {&standard_stream_, 1};
}

DdOpener::Concatenation DdOpener::find_named_file(const OpenRequest& request) {
  constexpr size_t max_named_files = 1000;
  const std::pair key(request.dd_name, request.format.text);
  auto known = named_files_.find(key);
  if (known == named_files_.end()) {
    if (named_files_.size() == max_named_files) {
      fail_io(abends::open_failed,
              fmt::format("the limit of {} named files is reached", max_named_files));
    }
    const std::optional<DataSet> found =
        options_.find_file ? options_.find_file(request) : std::nullopt;
    if (!found) {
      fail_io(abends::cannot_open_file,
              fmt::format("there is no file {0} in the program's folder; name the folder that has "
                          "it with --datasets, or add --dd {0}=PATH",
                          request.dd_name));
    }
    known = named_files_.emplace(key, *found).first;
  }
  return {&known->second, 1};
}

void DdOpener::check_sharing(const OpenRequest& request, Concatenation dd) {
  for (const DataSet& data_set : dd) {
    try {
      guard_.check(request.dd_name, data_set, request.mode);
    } catch (const IoFailure&) {
      destinations_.abandon(data_set);
      throw;
    }
  }
}

std::shared_ptr<RecordReader> DdOpener::reader(const DataSet& data_set,
                                               const std::string& dd_name) {
  if (data_set.kind == DataSetKind::standard_stream) return standard_input_;
  Input input = data_set.kind == DataSetKind::in_stream
                    ? Input::from_text(data_set.path.string(), data_set.text)
                    : Input::from_file(stored_file(data_set, dd_name, platform::Access::read));
  return std::make_shared<RecordReader>(std::move(input), *options_.code_page, warn_, options_.log,
                                        data_set.first_line);
}

std::unique_ptr<OpenFile> DdOpener::open_input(const FileContext& context, Concatenation dd) {
  std::vector<InputPart> parts;
  for (const DataSet& data_set : dd) {
    if (data_set.kind == DataSetKind::dummy) break;
    if (libraries_.is_directory(data_set, context.format)) {
      const DataSet blocks =
          temporary_data_set({context.format, libraries_.directory_of(data_set)});
      parts.push_back({[this, blocks] { return reader(blocks, {}); }, FileFormat::ebcdic});
      continue;
    }
    const StoredForm stored = stored_form(data_set);
    // A copy, for the DD may be pointed elsewhere while it is open.
    parts.push_back({[this, data_set, name = context.dd_name] { return reader(data_set, name); },
                     stored.format, stored.attributes});
  }
  return make_input_file(std::move(parts), context.format);
}

std::unique_ptr<OpenFile> DdOpener::open_update(const FileContext& context, Concatenation dd) {
  const DataSet& data_set = dd.front();
  if (data_set.kind == DataSetKind::dummy) return open_input(context, dd);
  const bool stored = data_set.kind == DataSetKind::file || data_set.kind == DataSetKind::temporary;
  const auto file = stored && dd.size() == 1
                        ? stored_file(data_set, context.dd_name, platform::Access::update)
                        : nullptr;
  if (!file || !file->size()) {
    fail_io(abends::open_failed,
            fmt::format("DD {} cannot be opened for UPDAT, which needs one ordinary file",
                        context.dd_name));
  }
  if (stored_form(data_set).is_labelled) return make_exact_update(data_set, context);
  return make_updated_file(context, file, data_set.path, stored_format(data_set));
}

Destination DdOpener::destination(const FileContext& context, const DataSet& data_set,
                                  bool append) {
  switch (data_set.kind) {
    case DataSetKind::in_stream:
      fail_io(abends::open_failed,
              fmt::format("DD {} is in-stream data, which cannot be written", context.dd_name));
    case DataSetKind::dummy: return {};
    case DataSetKind::standard_stream: return {standard_output_, new_encoding(data_set)};
    default: return destinations_.open(data_set, context, append);
  }
}

}  // namespace s370::emulator
