#include "emulator/history/rewindable_host.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "emulator/host/catalog_requests.hpp"

namespace s370::emulator {
namespace {

using RequestEffect = RequestKind::Effect;

bool had_no_effect(const Response& response) {
  return response.status.kind == IoStatus::Kind::would_block;
}

}  // namespace

bool RewindableHost::File::is_step(const RequestKind& kind) const {
  return reads() ? kind.effect == RequestEffect::advances : kind.effect != RequestEffect::none;
}

RewindableHost::Question RewindableHost::question_of(const RequestKind& kind, ByteView data,
                                                     const File* file) {
  Question question{&kind, {data.begin(), data.end()}};
  if (file && file->reads()) question.input = file->opened.file;
  if (file && !file->reads()) question.output = file->request.dd_name;
  return question;
}

Response RewindableHost::give(Answer answer, const Request& request) {
  if (request.record) *request.record = std::move(answer.record);
  return std::move(answer.response);
}

void RewindableHost::rewind_to(uint64_t number) {
  for (uint64_t next = journal_.end(); next > number; --next) {
    const Journal::Entry entry = journal_.at(next - 1);
    const bool is_unshown = next > unshown_.begin && next <= unshown_.end && is_shown(entry);
    if (!is_unshown) {
      take_back(entry);
    } else if (entry.file != 0) {
      --files_.at(entry.file).position;
    }
  }
  unshown_ = {std::min(unshown_.begin, number), std::min(unshown_.end, number)};
}

void RewindableHost::start_showing_again() {
  unshown_ = {journal_.begin(), journal_.end()};
  std::erase_if(answered_, [](const auto& asked) { return asked.second.back().is_shown; });
}

void RewindableHost::show_again_before(uint64_t number) {
  for (; unshown_.begin < std::min(number, unshown_.end); ++unshown_.begin) {
    show_again(journal_.at(unshown_.begin));
  }
}

bool RewindableHost::is_shown(const Journal::Entry& entry) const {
  return entry.kind->effect == RequestEffect::changes &&
         (entry.file == 0 || files_.at(entry.file).is_standard_output());
}

// The program has had its answer, so a failure now is of no consequence.
void RewindableHost::show_again(const Journal::Entry& entry) {
  File* file = entry.file == 0 ? nullptr : &files_.at(entry.file);
  if (entry.kind == &requests::close && file && file->is_standard_output()) close_really(*file);
  if (!is_shown(entry) || (file && !position_output(*file).ok())) return;
  Bytes unused;
  inner().request({entry.kind, file ? *file->real : 0, entry.data, &unused});
}

void RewindableHost::forget_before(uint64_t number) {
  unshown_ = {std::max(unshown_.begin, number), std::max(unshown_.end, number)};
  for (uint64_t old = journal_.begin(); old < number; ++old) {
    const Journal::Entry entry = journal_.at(old);
    if (entry.kind == &requests::close) discard(entry.file);
  }
}

std::vector<FileUse> RewindableHost::files_used(uint64_t number, uint64_t closed_before) const {
  std::map<FileHandle, FileUse> uses;
  for (const auto& [handle, file] : files_) {
    uses[handle] = {file.request, file.opened.format, file.position};
  }
  for (const FileHandle handle : unopened_) uses.erase(handle);
  for (uint64_t next = journal_.begin(); next < journal_.end(); ++next) {
    const Journal::Entry entry = journal_.at(next);
    const bool past = next < number;
    if (entry.kind == &requests::open && !past) uses.erase(result_of_open(*entry.response).file);
    const auto use = uses.find(entry.file);
    if (use == uses.end() || had_no_effect(*entry.response)) continue;
    if (entry.kind == &requests::close) {
      use->second.closed = next < closed_before;
    } else if (files_.at(entry.file).is_step(*entry.kind)) {
      const IoStatus& status = entry.response->status;
      const bool is_record = entry.kind == &requests::read || entry.kind == &requests::write;
      if (!past || !is_record || !status.ok()) --use->second.records;
      if (past) use->second.at_end = status.kind == IoStatus::Kind::end_of_data;
    }
  }
  std::vector<FileUse> used;
  used.reserve(uses.size());
  for (const auto& use : uses) used.push_back(use.second);
  return used;
}

void RewindableHost::take_back(const Journal::Entry& entry) {
  const RequestKind& kind = *entry.kind;
  const bool succeeded = entry.response->status.ok();
  if (&kind == &requests::open && succeeded) {
    return take_back_opening(result_of_open(*entry.response).file);
  }
  if (&kind == &requests::change_catalog) drop_later_inputs();
  if (kind.undo && succeeded) inner().request({kind.undo, 0, entry.record});
  if (kind.effect == RequestEffect::none || had_no_effect(*entry.response)) return;

  File* file = entry.file == 0 ? nullptr : &files_.at(entry.file);
  const bool is_step = file && file->is_step(kind);
  if (is_step) --file->position;
  const bool can_be_undone = is_step && file->opened.restartable;
  if (can_be_undone && !file->reads()) return distrust_later_inputs();

  Question question = question_of(kind, entry.data, file);
  Answer answer{{entry.record.begin(), entry.record.end()}, *entry.response, is_shown(entry)};
  if (can_be_undone) {
    file->jumps.erase(file->position);
    file->ahead.push_front({std::move(question), std::move(answer)});
  } else if (succeeded || kind.effect == RequestEffect::advances) {
    answered_[std::move(question)].push_back(std::move(answer));
  }
}

void RewindableHost::take_back_opening(FileHandle handle) {
  if (files_.at(handle).reads()) {
    unopened_.push_front(handle);
  } else {
    discard(handle);
  }
}

// A file that was opened after a write may be the very one written, and must be read anew.
void RewindableHost::distrust_later_inputs() {
  std::erase_if(unopened_, [this](FileHandle handle) {
    const File& file = files_.at(handle);
    if (!file.opened.restartable || file.request.mode == OpenMode::update) return false;
    discard(handle);
    return true;
  });
}

// Once the DDs have changed, the same name may lead to another file.
void RewindableHost::drop_later_inputs() {
  std::erase_if(unopened_, [this](FileHandle handle) {
    const bool is_dropped = files_.at(handle).opened.restartable;
    if (is_dropped) discard(handle);
    return is_dropped;
  });
}

Response RewindableHost::request(const Request& request) {
  show_again_before(journal_.end());
  if (request.is(requests::open)) return response_to_open(open_file(*request.opening));
  if (request.is(requests::close)) return {close_file(files_.at(request.file))};
  if (request.is(requests::change_catalog)) drop_later_inputs();
  if (request.kind->undo) {
    Request change = request;
    change.may_be_undone = true;
    return inner().request(change);
  }
  if (request.file != 0) return ask_of_file(files_.at(request.file), request);
  if (std::optional<Response> earlier = earlier_answer(request, nullptr))
    return std::move(*earlier);
  return inner().request(request);
}

OpenResult RewindableHost::open_file(const OpenRequest& opening) {
  const auto same = std::ranges::find_if(unopened_, [&](FileHandle handle) {
    const OpenRequest& earlier = files_.at(handle).request;
    return earlier.dd_name == opening.dd_name && earlier.mode == opening.mode &&
           earlier.part == opening.part && earlier.format.recfm == opening.format.recfm &&
           earlier.format.lrecl == opening.format.lrecl;
  });
  if (same != unopened_.end()) {
    const FileHandle handle = *same;
    unopened_.erase(same);
    return files_.at(handle).opened;
  }

  OpenResult opened = open_really(opening);
  if (!opened.status.ok()) return {opened.status, 0, opened.format};
  const FileHandle real = std::exchange(opened.file, ++last_handle_);
  files_[opened.file] = {opening, opened, real};
  return opened;
}

IoStatus RewindableHost::close_file(File& file) {
  if (!file.reads() && file.opened.restartable && file.position != file.real_position) {
    if (IoStatus status = rewrite(file); !status.ok()) return status;
  }
  return close_really(file);
}

Response RewindableHost::ask_of_file(File& file, const Request& request) {
  const bool is_step = file.is_step(*request.kind);
  const bool can_be_undone = is_step && file.opened.restartable;
  std::optional<Response> response =
      can_be_undone ? next_step_ahead(file, request) : earlier_answer(request, &file);
  if (!response) {
    response = {file.reads() ? position_input(file, request.can_wait) : position_output(file)};
    if (response->status.ok()) {
      Request real = request;
      real.file = *file.real;
      response = inner().request(real);
    }
    if (had_no_effect(*response)) return std::move(*response);
    if (is_step) file.real_position = file.position + 1;
  }
  if (can_be_undone && file.reads() && !request.is(requests::read)) {
    file.jumps[file.position] = question_of(*request.kind, request.data, &file);
  }
  if (is_step) ++file.position;
  return std::move(*response);
}

// Once the program takes another step than it took before, the rest of them tell nothing.
std::optional<Response> RewindableHost::next_step_ahead(File& file, const Request& request) {
  if (file.ahead.empty()) return std::nullopt;
  if (file.ahead.front().question != question_of(*request.kind, request.data, &file)) {
    file.ahead.clear();
    return std::nullopt;
  }
  Response response = give(std::move(file.ahead.front().answer), request);
  file.ahead.pop_front();
  return response;
}

std::optional<Response> RewindableHost::earlier_answer(const Request& request, const File* file) {
  if (answered_.empty()) return std::nullopt;
  const auto found = answered_.find(question_of(*request.kind, request.data, file));
  if (found == answered_.end()) return std::nullopt;
  Response response = give(std::move(found->second.back()), request);
  found->second.pop_back();
  if (found->second.empty()) answered_.erase(found);
  return response;
}

IoStatus RewindableHost::position_input(File& file, bool can_wait) {
  if (!file.real || (file.opened.restartable && file.real_position > file.position)) {
    if (IoStatus status = reopen(file, file.request.mode); !status.ok()) return status;
    file.real_position = 0;
  }
  if (!file.opened.restartable) return {};
  for (Bytes skipped; file.real_position < file.position; ++file.real_position) {
    Request step{&requests::read, *file.real, {}, &skipped, can_wait};
    if (const auto jump = file.jumps.find(file.real_position); jump != file.jumps.end()) {
      step.kind = jump->second.kind;
      step.data = jump->second.data;
    }
    if (Response response = inner().request(step); had_no_effect(response)) {
      return std::move(response.status);
    }
  }
  return {};
}

IoStatus RewindableHost::position_output(File& file) {
  if (file.opened.restartable && (!file.real || file.position != file.real_position)) {
    return rewrite(file);
  }
  return file.real ? IoStatus{} : reopen(file, OpenMode::extend);
}

IoStatus RewindableHost::rewrite(File& file) {
  std::vector<uint64_t> steps;
  for (uint64_t number = journal_.begin(); number < journal_.end(); ++number) {
    const Journal::Entry entry = journal_.at(number);
    if (entry.file == file.opened.file && file.is_step(*entry.kind) &&
        !had_no_effect(*entry.response)) {
      steps.push_back(number);
    }
  }
  file.real_position = file.position;
  if (steps.size() != file.position) {
    warn(fmt::format("DD {} is too long to be written afresh; its new records follow the old ones",
                     file.request.dd_name));
    return reopen(file, OpenMode::extend);
  }
  IoStatus status = reopen(file, file.request.mode);
  Bytes unused;
  for (const uint64_t number : steps) {
    const Journal::Entry step = journal_.at(number);
    if (status.ok() && step.response->status.ok()) {
      status = inner().request({step.kind, *file.real, step.data, &unused}).status;
    }
  }
  return status;
}

IoStatus RewindableHost::reopen(File& file, OpenMode mode) {
  close_really(file);
  OpenRequest opening = file.request;
  opening.mode = mode;
  opening.dd_version = file.opened.dd_version;
  const OpenResult opened = open_really(opening);
  if (!opened.status.ok()) {
    return {IoStatus::Kind::failed, abends::cannot_open_file,
            fmt::format("DD {} cannot be opened again: {}", opening.dd_name, opened.status.reason)};
  }
  file.real = opened.file;
  return {};
}

OpenResult RewindableHost::open_really(const OpenRequest& opening) {
  return result_of_open(inner().request({.kind = &requests::open, .opening = &opening}));
}

IoStatus RewindableHost::close_really(File& file) {
  const std::optional<FileHandle> real = std::exchange(file.real, std::nullopt);
  return real ? inner().request({&requests::close, *real}).status : IoStatus{};
}

void RewindableHost::discard(FileHandle handle) {
  if (auto file = files_.extract(handle)) close_really(file.mapped());
}

}  // namespace s370::emulator
