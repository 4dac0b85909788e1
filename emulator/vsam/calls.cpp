// A call of VSAM's routine: its chain of RPLs, their feedback, and the exits. An asynchronous
// request is done at once, and only its return code and its exits wait for CHECK.
#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

#include "emulator/vsam/manipulation.hpp"
#include "emulator/vsam/record_request.hpp"
#include "emulator/vsam/routines.hpp"
#include "emulator/vsam/vsam.hpp"

namespace s370::emulator::vsam {

namespace {

std::string_view name_of_verb(uint8_t code) {
  constexpr std::string_view names[] = {"GET",    "PUT",   "CHECK", "POINT",
                                        "ENDREQ", "ERASE", "VERIFY"};
  return code < std::size(names) ? names[code] : "request";
}

void return_to_program(ServiceContext& context, uint32_t code) {
  context.cpu.gpr[15] = code;
  context.branch(context.cpu.gpr[14]);
}

// Each RPL of a chain is marked as it is passed, so one that loops ends at the first mark.
void deactivate_chain(ServiceContext& context, uint32_t first, size_t most = SIZE_MAX) {
  for (uint32_t next = first; next != 0 && most > 0; --most) {
    const Block list = rpl_at(context, next);
    if (list.get(rpl::active) == 0) break;
    list.set(rpl::active, 0);
    next = list.pointer(rpl::next);
  }
}

// Empty if an RPL is not free for this request.
std::vector<uint32_t> activate_chain(ServiceContext& context, uint32_t first, uint32_t acb,
                                     uint8_t code) {
  std::vector<uint32_t> chain;
  for (uint32_t next = first; next != 0;) {
    const Block list = rpl_at(context, next);
    if (list.get(rpl::active) != 0 || list.pointer(rpl::acb) != acb) {
      deactivate_chain(context, first, chain.size());
      return {};
    }
    list.set(rpl::active, 0xFF);
    list.set(rpl::request, code);
    list.set(rpl::feedback, 0);
    chain.push_back(next);
    next = list.pointer(rpl::next);
  }
  return chain;
}

// Null if there are too many.
Position* position_for(ServiceContext& context, OpenAcb& file, uint32_t list) {
  const auto is_placed_other = [&](const auto& entry) {
    return entry.first != list && entry.second.has_place();
  };
  if (file.is_loading && std::ranges::any_of(file.positions, is_placed_other)) return nullptr;
  if (file.positions.size() == max_strings && !file.positions.contains(list)) {
    const auto idle = std::ranges::find_if_not(file.positions, is_placed_other);
    if (idle == file.positions.end()) return nullptr;
    if (const uint32_t buffer = idle->second.buffer) {
      context.release(buffer, file.definition().maximum_length);
    }
    file.positions.erase(idle);
  }
  return &file.positions[list];
}

// The address of its entry in the exit list, if that is active.
std::optional<uint32_t> active_exit(ServiceContext& context, const OpenAcb& file, uint8_t entry) {
  const uint32_t address = acb_at(context, file.address).pointer(acb::exit_list);
  if (address <= 1) return std::nullopt;
  const Block list = exit_list_at(context, address);
  if (list.get(exlst::length) <= entry || !list.has({entry, exlst::active})) return std::nullopt;
  return address + entry;
}

std::optional<uint32_t> exit_for(ServiceContext& context, OpenAcb& file, uint32_t first,
                                 const Feedback& result) {
  if (result.code == feedback::physical) return active_exit(context, file, exlst::physical_error);
  const auto position = file.positions.find(first);
  if (result.is(feedback::end_of_data) && position != file.positions.end() &&
      !std::exchange(position->second.has_met_end, true)) {
    if (const auto entry = active_exit(context, file, exlst::end_of_data)) return entry;
  }
  return active_exit(context, file, exlst::logical_error);
}

}  // namespace

void Vsam::call_routine(ServiceContext& context, const Loader& load) {
  const uint32_t address = context.cpu.ia;
  if (address == routine::request) return request(context, load);
  if (routine::exit_returns.contains(address)) return return_from_exit(context);
  if (routine::manipulation.contains(address)) {
    if (const std::optional<Rejection> rejected = manipulate_block(context, *this)) {
      note_failure(
          context,
          {"", "A control-block macro", context.caller, {4, rejected->reason, rejected->words}});
    }
    return;
  }
  abend(Interruption::protection,
        fmt::format("the branch is to {:06X}, where VSAM has no routine", address));
}

void Vsam::request(ServiceContext& context, const Loader& load) {
  const Block list = rpl_at(context, context.cpu.gpr[1]);
  OpenAcb* file = find(list.pointer(rpl::acb));
  if (file == nullptr) {
    abend(Interruption::protection,
          fmt::format("the RPL at {:06X} points to {:06X}, where no ACB was opened; one that is "
                      "open cannot be moved",
                      list.address(), list.pointer(rpl::acb)));
  }
  const auto code = static_cast<uint8_t>(context.cpu.gpr[0]);
  if (Verb{code} == Verb::end_request) {
    deactivate_chain(context, list.address());
    list.set(rpl::feedback, 0);
    if (const auto found = file->positions.find(list.address()); found != file->positions.end()) {
      found->second = {.state = Position::State::none, .buffer = found->second.buffer};
    }
    return return_to_program(context, 0);
  }
  if (Verb{code} == Verb::check) {
    if (list.get(rpl::active) == 0) return return_to_program(context, list.get(rpl::return_code));
  } else if (!run_chain(context, *file, list.address(), code)) {
    note_failure(context,
                 {file->dd_name, name_of_verb(code), context.caller, feedback::still_active});
    return return_to_program(context, feedback::busy);
  } else if (list.has(rpl::asynchronous)) {
    return return_to_program(context, 0);
  }
  complete(context, *file, list.address(), load);
}

// The chain shares one position, and stops at the first request that fails.
bool Vsam::run_chain(ServiceContext& context, OpenAcb& file, uint32_t first, uint8_t code) {
  const std::vector<uint32_t> chain = activate_chain(context, first, file.address, code);
  Position* position = chain.empty() ? nullptr : position_for(context, file, first);
  Feedback result;
  for (const uint32_t address : chain) {
    const Block list = rpl_at(context, address);
    if (result.ok()) {
      std::string detail;
      if (position == nullptr) {
        result = feedback::no_string;
      } else if (address != first && list.has(rpl::locate)) {
        result = feedback::cannot_locate;
      } else {
        RecordRequest one(context, open_, file, *position, list);
        result = one.run(Verb{code});
        if (!result.ok()) detail = one.detail(result);
      }
      list.set(rpl::return_code, result.code);
      list.set(rpl::reason, result.reason);
      if (!result.ok()) {
        note_failure(context,
                     {file.dd_name, name_of_verb(code), context.caller, result, std::move(detail)});
      }
    }
    context.store(ecb_of(list), 4, rpl::posted, "the RPL's ECB");
  }
  return !chain.empty();
}

void Vsam::complete(ServiceContext& context, OpenAcb& file, uint32_t first, const Loader& load) {
  Feedback result;
  uint32_t failed = 0;
  for (uint32_t next = first; next != 0;) {
    const Block list = rpl_at(context, next);
    if (list.get(rpl::active) == 0) break;
    list.set(rpl::active, 0);
    if (result.ok()) {
      result = {static_cast<uint8_t>(list.get(rpl::return_code)),
                static_cast<uint8_t>(list.get(rpl::reason))};
      failed = next;
    }
    next = list.pointer(rpl::next);
  }
  return_to_program(context, result.code);
  const auto entry = result.ok() ? std::nullopt : exit_for(context, file, first, result);
  if (!entry) return;

  if (result.is(feedback::end_of_data)) failure_ = {};  // the program has provided for it
  auto& registers = context.cpu.gpr;
  const size_t slot = exits_taken_++ % routine::exit_count;
  suspended_.resize(std::max(suspended_.size(), slot + 1));
  suspended_[slot] = {registers, true};
  const Block exit = exit_list_at(context, *entry);
  const uint32_t target = exit.pointer({1});
  const uint32_t start = exit.has({0, exlst::by_name}) ? load(target) : target;
  registers = suspended_[slot].registers;
  registers[1] = failed;
  registers[14] = routine::exit_returns.begin + 2 * slot;
  registers[15] = start;
  context.branch(start);
}

void Vsam::return_from_exit(ServiceContext& context) {
  const size_t slot = (context.cpu.ia - routine::exit_returns.begin) / 2;
  if (slot >= suspended_.size() || !std::exchange(suspended_[slot].is_waiting, false)) {
    abend(Interruption::protection,
          "the branch is a return to VSAM, but no exit of its is running");
  }
  context.cpu.gpr = suspended_[slot].registers;
  context.branch(context.cpu.gpr[14]);
}

void Vsam::note_failure(ServiceContext& context, Failure failure) {
  const bool is_news = failure_.caller != failure.caller || !failure_.feedback.is(failure.feedback);
  failure_ = std::move(failure);
  if (is_news && failure_.feedback.is_mistake()) {
    context.host.warn(failure_.in_words());
  } else if (is_news && context.options.log) {
    context.options.log("{}", failure_.in_words());
  }
}

std::string Vsam::Failure::in_words() const {
  const bool has_both = !feedback.words.empty() && !detail.empty();
  return fmt::format("{}{} ended with return code {} and reason {} (X'{:02X}'): {}{}{}", request,
                     dd_name.empty() ? "" : " for DD " + dd_name, feedback.code, feedback.reason,
                     feedback.reason, feedback.words, has_both ? "; " : "", detail);
}

void Vsam::diagnose_call(const ServiceContext& context) const {
  const auto peek = [&](uint32_t block, Field field) -> uint32_t {
    return context.storage.load((block + field.offset) & address_mask, field.length).value_or(0);
  };
  const uint32_t list = context.address_in(1);
  const uint32_t block = peek(list, rpl::acb) & address_mask;
  if (context.cpu.ia != 0 || peek(list, rpl::length) < rpl::size ||
      peek(block, identifier) != acb::id || find(block) != nullptr) {
    return;
  }
  abend(Interruption::operation,
        fmt::format("{} for the ACB of DD {}, which is not open", name_of_verb(context.cpu.gpr[0]),
                    context.name_at(block + acb::dd_name.offset, "the ACB")));
}

}  // namespace s370::emulator::vsam
