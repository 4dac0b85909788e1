// BLDL, FIND and STOW. Each answers with a code in R15 and a reason in R0. Where that says only
// "I/O error", the user gets the cause as a warning.
#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "common/deck/module_entry.hpp"
#include "common/error.hpp"
#include "emulator/access/dcb.hpp"
#include "emulator/bsam/bsam.hpp"
#include "emulator/bsam/formats.hpp"
#include "emulator/host/block_requests.hpp"
#include "emulator/host/ttr.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view the_bldl_list = "the list of BLDL", the_stow_list = "the list of STOW";

namespace search_code {
constexpr uint32_t missing = 4, failed = 8;
constexpr uint32_t reason_not_open = 8;
}  // namespace search_code

namespace stow_code {
constexpr uint32_t exists = 4, missing = 8, failed = 16, not_open = 20;
constexpr uint32_t reason_failed = 1;
}  // namespace stow_code

// The macros negate an address to say more.
bool is_negated(const ServiceContext& context, unsigned gpr) {
  return static_cast<int32_t>(context.cpu.gpr[gpr]) < 0;
}
uint32_t magnitude_in(const ServiceContext& context, unsigned gpr) {
  const uint32_t value = context.cpu.gpr[gpr];
  return (is_negated(context, gpr) ? 0 - value : value) & address_mask;
}

Bytes copy_of(const ServiceContext& context, uint32_t address, size_t length,
              std::string_view what) {
  const ByteView bytes = context.view(address, static_cast<uint32_t>(length), what);
  return {bytes.begin(), bytes.end()};
}

uint32_t ttr_in_entry(ByteView entry) {
  return read_big_endian(entry.subspan(stored_entry::ttr, 3));
}

BlockAnswer look_up_name(ServiceContext& context, const OpenDcb& file, uint32_t address) {
  return ask(context.host, requests::look_up,
             {.dd_name = file.dd_name,
              .entry = copy_of(context, address, stored_entry::name_length, "a member's name")});
}

// A module is fetched by its name, so its TTR need only say that it was found.
BlockAnswer look_up_module(ServiceContext& context, uint32_t address) {
  BlockAnswer answer;
  answer.entry = copy_of(context, address, stored_entry::name_length, the_bldl_list);
  answer.entry.resize(stored_entry::user_data);
  write_big_endian(std::span(answer.entry).subspan(stored_entry::ttr, 3), make_ttr(1, 1));
  try {
    const auto module = context.host.find_module(context.name_at(address, the_bldl_list));
    if (!module) return {{}, {.kind = IoStatus::Kind::not_found}};
    const ModuleEntry described = module_entry_of(*module);
    const Bytes data = encode_module_entry(described);
    answer.entry[stored_entry::flags] =
        static_cast<uint8_t>((described.attributes.alias_of.empty() ? 0 : stored_entry::is_alias) |
                             1 << stored_entry::ttr_count_shift | data.size() / 2);
    answer.entry.insert(answer.entry.end(), data.begin(), data.end());
  } catch (const Error&) {
    return answer;  // it is there, and LINK will say why it cannot be run
  }
  return answer;
}

uint32_t search_code_of(ServiceContext& context, std::string_view macro, const IoStatus& status) {
  if (status.kind != IoStatus::Kind::failed) return status.ok() ? 0 : search_code::missing;
  context.host.warn(fmt::format("{} fails: {}", macro, status.reason));
  return search_code::failed;
}

// The list has a count and a length, then that many entries. An entry has two bytes more than in
// the directory, after the TTR: which of the DD's libraries has it, and for no DCB, which DD.
uint32_t build_list(ServiceContext& context, const OpenDcb* file, uint32_t list) {
  constexpr uint8_t in_job_library = 2;
  const auto count = static_cast<int16_t>(context.load(list, 2, the_bldl_list));
  const auto length = static_cast<int16_t>(context.load(list + 2, 2, the_bldl_list));
  if (count <= 0 || length < static_cast<int>(stored_entry::user_data)) return search_code::missing;
  context.view(list + 4, (count - 1) * length + stored_entry::user_data, the_bldl_list);
  uint32_t code = 0;
  for (uint32_t n = 0, at = list + 4; std::cmp_less(n, count); ++n, at += length) {
    context.store(at + stored_entry::ttr + 2, 1, 0, the_bldl_list);
    BlockAnswer found = file ? look_up_name(context, *file, at) : look_up_module(context, at);
    code = std::max(code, search_code_of(context, "BLDL", found.status));
    if (code == search_code::failed) break;
    if (!found.status.ok()) continue;
    Bytes& entry = found.entry;
    entry.insert(entry.begin() + stored_entry::flags,
                 {static_cast<uint8_t>(found.number), file ? uint8_t{0} : in_job_library});
    entry.resize(std::min<size_t>(entry.size(), length));
    context.write(at, entry, the_bldl_list);
  }
  return code;
}

// STOW goes by the first library of a concatenation.
bool has_name(ServiceContext& context, const OpenDcb& file, uint32_t address) {
  const BlockAnswer found = look_up_name(context, file, address);
  if (found.status.kind == IoStatus::Kind::failed) throw found.status;
  return found.status.ok() && found.number == 0;
}

void change_directory(ServiceContext& context, const OpenDcb& file, const RequestKind& kind,
                      Bytes entry) {
  const BlockAnswer answer =
      ask(context.host, kind,
          {.dd_name = file.dd_name, .format = file.format, .entry = std::move(entry)});
  if (!answer.status.ok()) throw answer.status;
}

// With two names, the first is changed to the second.
uint32_t remove_or_rename(ServiceContext& context, const OpenDcb& file, uint32_t list,
                          bool renames) {
  constexpr size_t name = stored_entry::name_length;
  if (renames && has_name(context, file, list + name)) return stow_code::exists;
  if (!has_name(context, file, list)) return stow_code::missing;
  change_directory(context, file, renames ? requests::rename_entry : requests::remove_entry,
                   copy_of(context, list, renames ? 2 * name : name, the_stow_list));
  return 0;
}

}  // namespace

void Bsam::find_members(ServiceContext& context, DataManagement& access) {
  const uint32_t dcb = magnitude_in(context, 1);
  const uint32_t operand = context.address_in(0);
  const bool is_find = is_negated(context, 1);
  OpenDcb* file = is_find ? find_basic(access, dcb) : access.find(dcb);
  uint32_t code = 0, reason = 0;
  if (!file && (is_find || dcb != 0)) {
    context.host.warn(fmt::format("{} fails: there is no open DCB for a library at {:06X}",
                                  is_find ? "FIND" : "BLDL", dcb));
    code = search_code::failed;
    reason = search_code::reason_not_open;
  } else if (!is_find) {
    code = build_list(context, file, operand);
  } else {
    const BlockAnswer found = look_up_name(context, *file, operand);
    code = search_code_of(context, "FIND", found.status);
    if (code == 0) {
      library_of(context, *file).find(ttr_in_entry(found.entry));
      set_member_ttr(context, *file, ttr_in_entry(found.entry), static_cast<uint8_t>(found.number));
    }
  }
  context.cpu.gpr[15] = code;
  context.cpu.gpr[0] = reason;
}

// R1 is negated to replace, R0 to delete, and both to change a name. R0 is zero to empty the
// library.
void Bsam::stow(ServiceContext& context, DataManagement& access) {
  OpenDcb* file = access.find(magnitude_in(context, 1));
  const uint32_t list = magnitude_in(context, 0);
  uint32_t code = 0;
  try {
    if (!file || file->option == OpenOption::input) {
      code = stow_code::not_open;
    } else if (list == 0) {
      change_directory(context, *file, requests::remove_entry, {});
    } else if (is_negated(context, 0)) {
      code = remove_or_rename(context, *file, list, is_negated(context, 1));
    } else {
      code = add_entry(context, *file, list, is_negated(context, 1));
    }
  } catch (const IoStatus& failure) {
    if (failure.abend == abends::disk_full || failure.abend == abends::output_limit) check(failure);
    context.host.warn(fmt::format("STOW fails: {}", failure.reason));
    code = stow_code::failed;
  }
  context.cpu.gpr[15] = code;
  context.cpu.gpr[0] = code == stow_code::failed ? stow_code::reason_failed : 0;
}

// An alias brings its own TTR. Any other name gets that in DCBRELAD: the member that is being
// written, or the one that FIND or the program has put there.
uint32_t Bsam::add_entry(ServiceContext& context, OpenDcb& file, uint32_t list, bool replaces) {
  const auto flags =
      static_cast<uint8_t>(context.load(list + stored_entry::flags, 1, the_stow_list));
  Bytes entry = copy_of(context, list, stored_entry::length(flags), the_stow_list);
  const bool existed = has_name(context, file, list);
  if (existed && !replaces) return stow_code::exists;

  const auto channel = channels_.find(file.address);
  auto* library =
      channel == channels_.end() ? nullptr : std::get_if<LibraryFile>(&channel->second.blocks);
  if ((flags & stored_entry::is_alias) == 0) {
    if (!library) {
      throw block_error(
          fmt::format("DD {} needs DSORG=PO and MACRF=W to add a member", file.dd_name));
    }
    const uint32_t ttr = channel->second.extension
                             ? channel->second.member_ttr
                             : Dcb(context, file.address).get(dcb::extension) >> 8;
    write_big_endian(std::span(entry).subspan(stored_entry::ttr, 3), ttr);
  }
  const uint32_t ttr = ttr_in_entry(entry);
  if (library && ttr != 0 && ttr == library->ttr_of_new_member()) {
    const IoStatus status = library->store_new_member(context, file, std::move(entry));
    if (!status.ok()) throw status;
  } else {
    change_directory(context, file, requests::store_entry, std::move(entry));
  }
  if (library && library->ttr_of_new_member() != 0) {
    set_member_ttr(context, file, library->ttr_of_new_member(), 0);
  }
  context.store(list + stored_entry::ttr, 3, ttr, the_stow_list);
  return replaces && !existed ? stow_code::missing : 0;
}

}  // namespace s370::emulator
