// OPEN and CLOSE of an ACB. Neither abends: each gives a return code, and the reason in the ACB.
#include <fmt/format.h>

#include <algorithm>
#include <any>
#include <utility>

#include "emulator/host/packing.hpp"
#include "emulator/service/control_blocks.hpp"
#include "emulator/vsam/guess.hpp"
#include "emulator/vsam/routines.hpp"
#include "emulator/vsam/vsam.hpp"

namespace s370::emulator::vsam {

namespace {

constexpr size_t max_open_acbs = 255;
constexpr uint32_t with_warning = 4, not_open = 8;

// For ACBERFLG.
namespace acb_error {
constexpr uint8_t done_already = 4, no_dd = 128, no_room = 136, inconsistent = 160,
                  unavailable = 168, io_error = 184, no_cluster = 188, empty_index = 196,
                  not_reusable = 232;
}

OpenedCluster ask_to_open(ServiceContext& context, const ClusterOpening& opening) {
  Response response = context.host.request({&requests::open_cluster, 0, packed(opening)});
  if (!response.status.ok()) return {OpenedCluster::State::unusable, response.status.reason};
  return std::any_cast<OpenedCluster>(std::move(response.value));
}

uint8_t error_of_state(OpenedCluster::State state) {
  if (state == OpenedCluster::State::unbound) return acb_error::no_dd;
  return state == OpenedCluster::State::in_use ? acb_error::unavailable : acb_error::no_cluster;
}

bool shares_cluster(const std::vector<OpenAcb>& open, const OpenAcb& file) {
  return std::ranges::any_of(open, [&](const OpenAcb& other) {
    return !other.is_dummy() && other.cluster.id == file.cluster.id;
  });
}

// Why the ACB cannot have this cluster; zero if it can.
std::pair<uint8_t, std::string_view> objection_to(const Block& block, const OpenAcb& file,
                                                  const std::vector<OpenAcb>& others) {
  if (file.is_dummy()) return {};
  const bool is_empty =
      file.cluster.state == OpenedCluster::State::stored && !file.cluster.is_loaded;
  const bool resets = block.has(acb::reset);
  if (block.has(acb::as_index)) return {acb_error::inconsistent, "MACRF=AIX is not supported"};
  if (resets && (!file.writes || file.cluster.is_path)) {
    return {acb_error::inconsistent, "MACRF=RST needs OUT, and a cluster that is no path"};
  }
  if (resets && !is_empty && !file.definition().is_reusable) {
    return {acb_error::not_reusable, "MACRF=RST needs a cluster that was defined with REUSE"};
  }
  if (file.index() != nullptr && !file.index()->is_built) {
    return {acb_error::empty_index, "the path's alternate index has had no BLDINDEX"};
  }
  if (is_empty && !file.writes) {
    return {acb_error::inconsistent, "the cluster has never been loaded, so it cannot be read"};
  }
  for (const OpenAcb& other : others) {
    if (!other.is_dummy() && other.cluster.id == file.cluster.id && (resets || other.is_loading)) {
      return {acb_error::unavailable, "a cluster that is being loaded can have only one ACB"};
    }
  }
  return {};
}

void warn_of_journal_exit(ServiceContext& context, const Block& block, const OpenAcb& file) {
  const uint32_t list = block.pointer(acb::exit_list);
  if (context.storage.load(list + exlst::length.offset, 2).value_or(0) > exlst::journal &&
      list > 1 &&
      (context.storage.load(list + exlst::journal, 1).value_or(0) & exlst::active) != 0) {
    context.host.warn(fmt::format("DD {}: the JRNAD exit is never taken", file.dd_name));
  }
}

void mark_open(ServiceContext& context, const Block& block, OpenAcb& file) {
  constexpr uint8_t vsam_method = 0x11, for_update = 0x04;
  file.dd_name_field = block.get_wide(acb::dd_name);
  file.deb =
      context.blocks.add_deb(context, file.address, file.dd_name, file.writes ? for_update : 0);
  file.tcb = context.blocks.running_task();
  block.set(acb::tiot_offset, context.blocks.tiot_entry(context, file.dd_name).offset);
  block.set(acb::method, vsam_method);
  block.set(acb::deb, file.deb);
  block.set(acb::routine, routine::request);
  block.set_bits(acb::open, 0xFF);
}

}  // namespace

const OpenAcb* Vsam::find(uint32_t acb) const {
  const auto found = std::ranges::find(open_, acb, &OpenAcb::address);
  return found == open_.end() ? nullptr : &*found;
}

OpenAcb* Vsam::find(uint32_t acb) { return const_cast<OpenAcb*>(std::as_const(*this).find(acb)); }

uint32_t Vsam::open(ServiceContext& context, uint32_t acb) {
  const Block block = acb_at(context, acb);
  if (block.has(acb::open)) {
    block.set(acb::error, acb_error::done_already);
    return with_warning;
  }
  block.set(acb::error, 0);
  // The program has put a new ACB in the place of one that it never closed.
  if (find(acb) != nullptr) check(release(context, *find(acb)));
  if (open_.size() == max_open_acbs) {
    return refuse_open(context, block, acb_error::no_room,
                       fmt::format("the limit of {} open ACBs is reached", max_open_acbs));
  }

  OpenAcb file{acb, context.name_at(acb + acb::dd_name.offset, "the ACB")};
  file.writes = block.has(acb::output);
  file.cluster = ask_to_open(context, {file.dd_name, file.writes});
  if (file.cluster.state == OpenedCluster::State::needs_guess) {
    file.cluster =
        ask_to_open(context, {file.dd_name, file.writes, true, guess_shape(context, acb)});
  }
  if (!file.cluster.is_open()) {
    return refuse_open(context, block, error_of_state(file.cluster.state), file.cluster.reason);
  }
  if (const auto [error, reason] = objection_to(block, file, open_); error != 0) {
    if (!shares_cluster(open_, file)) {
      context.host.request({&requests::release_cluster, 0, packed(file.cluster.id)});
    }
    return refuse_open(context, block, error, std::string(reason));
  }
  const bool resets = block.has(acb::reset) && !file.is_dummy();
  if (resets) {
    Bytes answer;
    const Bytes change = packed(ClusterChange{file.cluster.id, ClusterChange::Action::clear});
    check(context.host.request({&requests::change_cluster, 0, change, &answer}).status);
  }
  file.is_loading =
      resets || (file.cluster.state == OpenedCluster::State::stored && !file.cluster.is_loaded);
  warn_of_journal_exit(context, block, file);
  mark_open(context, block, file);
  context.options.log("OPEN of the ACB for DD {}, for {}", file.dd_name,
                      file.is_loading ? "loading"
                      : file.writes   ? "output"
                                      : "input");
  open_.push_back(std::move(file));
  return 0;
}

// MVS too writes a message, since few programs say more than that OPEN has failed.
uint32_t Vsam::refuse_open(ServiceContext& context, const Block& acb, uint8_t error,
                           std::string reason) {
  acb.set(acb::error, error);
  const std::string dd_name = context.name_at(acb.address() + acb::dd_name.offset, "the ACB");
  context.host.warn(fmt::format("DD {} does not open (VSAM error {}): {}", dd_name, error, reason));
  failure_ = {dd_name, "OPEN", context.caller, {not_open, error}, std::move(reason)};
  return not_open;
}

uint32_t Vsam::close(ServiceContext& context, uint32_t acb, bool temporarily) {
  const Block block = acb_at(context, acb);
  const OpenAcb* file = find(acb);
  block.set(acb::error, file == nullptr ? acb_error::done_already : 0);
  if (file == nullptr) return with_warning;
  // A program that closes a cluster has noticed its end.
  if (failure_.dd_name == file->dd_name && failure_.feedback.is(feedback::end_of_data))
    failure_ = {};
  IoStatus status;
  if (!temporarily) {
    status = close_fully(context, *file);
  } else if (!file->is_dummy()) {
    status = context.host.request({&requests::commit_cluster, 0, packed(file->cluster.id)}).status;
  }
  if (status.ok()) return 0;
  context.host.warn(fmt::format("{}; the latest changes are lost", status.reason));
  block.set(acb::error, acb_error::io_error);
  return with_warning;
}

// At the end of a task its ACB may be gone.
IoStatus Vsam::close_fully(ServiceContext& context, const OpenAcb& file) {
  const Block block = acb_at(context, file.address);
  if (context.storage.accessible(file.address, acb::size) &&
      block.get(acb::routine) == routine::request) {
    block.set(acb::dd_name, file.dd_name_field);
    block.set(acb::routine, 0);
    block.set_bits(acb::open, 0);
  }
  return release(context, file);
}

IoStatus Vsam::release(ServiceContext& context, const OpenAcb& closed) {
  const OpenAcb file = closed;
  std::erase_if(open_, [&](const OpenAcb& other) { return other.address == file.address; });
  for (const auto& [list, position] : file.positions) {
    if (position.buffer != 0) context.release(position.buffer, file.definition().maximum_length);
  }
  context.blocks.remove_deb(context, file.deb);
  context.options.log("CLOSE of the ACB for DD {}, after {} records were read", file.dd_name,
                      file.retrieved);
  if (file.is_dummy()) return {};
  const RequestKind& kind =
      shares_cluster(open_, file) ? requests::commit_cluster : requests::release_cluster;
  return context.host.request({&kind, 0, packed(file.cluster.id)}).status;
}

// At the program's end the ACBs stay as they are, for the abend report and the debugger.
void Vsam::close_all(ServiceContext& context, std::optional<uint32_t> tcb) {
  IoStatus first;
  for (const OpenAcb& file : std::vector(open_)) {
    if (tcb && file.tcb != *tcb) continue;
    IoStatus status = tcb ? close_fully(context, file) : release(context, file);
    if (first.ok()) first = std::move(status);
  }
  check(first);
}

}  // namespace s370::emulator::vsam
