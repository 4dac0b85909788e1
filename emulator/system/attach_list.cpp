#include "emulator/system/attach_list.hpp"

#include <fmt/format.h>

#include <string_view>

namespace s370::emulator {
namespace {

constexpr std::string_view attach_list_name = "the parameter list of ATTACH";

namespace attach_field {
constexpr uint32_t name = 0, dcb = 4, more_flags = 8, ecb = 8, give = 12, share = 16, exit = 20;
constexpr uint32_t dpmod = 24, lpmod = 26, flags = 27, stai_parameter = 40, stai = 44, tasklib = 48;
}  // namespace attach_field
namespace attach_flag {
constexpr uint32_t own_subpool_zero = 0x08, no_save_area = 0x04;
constexpr uint32_t has_tasklib = 0x02, has_stai = 0x01;                     // in more_flags
constexpr uint32_t term = 0x10, estai = 0x08, asynch = 0x04, purge = 0x03;  // over the routine
}  // namespace attach_flag

// The word is a subpool's number, or a flag over the address of a count and that many numbers.
std::vector<uint8_t> listed_subpools(const ServiceContext& context, uint32_t word) {
  std::vector<uint8_t> subpools;
  if (word >> 24 == 0) {
    subpools.push_back(static_cast<uint8_t>(word));
  } else {
    constexpr std::string_view what = "the list of subpools";
    const ByteView numbers = context.view(word + 1, context.load(word, 1, what), what);
    subpools.assign(numbers.begin(), numbers.end());
  }
  for (const uint8_t subpool : subpools) {
    if (subpool <= 127) continue;
    abend(abends::bad_attach_subpool,
          fmt::format("subpool {} cannot be given or shared; only 0 to 127 can", subpool));
  }
  std::erase(subpools, 0);
  return subpools;
}

}  // namespace

AttachList read_attach_list(const ServiceContext& context, uint32_t list) {
  using namespace attach_field;
  const auto field = [&](uint32_t offset, uint32_t length) {
    return context.load(list + offset, length, attach_list_name);
  };
  const auto address = [&](uint32_t offset) { return field(offset + 1, 3); };
  AttachList result{.name = context.name_at(address(name), "the module's name"),
                    .dcb = address(attach_field::dcb),
                    .ecb = address(ecb),
                    .end_exit = address(attach_field::exit),
                    .priority_change = static_cast<int16_t>(field(dpmod, 2)),
                    .limit_reduction = static_cast<int>(field(lpmod, 1)),
                    .wants_save_area = (field(flags, 1) & attach_flag::no_save_area) == 0,
                    .given_subpools = listed_subpools(context, field(give, 4)),
                    .shared_subpools = listed_subpools(context, field(share, 4))};
  if ((field(flags, 1) & attach_flag::own_subpool_zero) == 0) result.shared_subpools.push_back(0);
  if (result.ecb != 0 && (result.ecb % 4 != 0 || !context.storage.contains(result.ecb, 4))) {
    abend(
        abends::bad_attach_ecb,
        fmt::format("the ECB, at {:06X}, is not a fullword in the program's storage", result.ecb));
  }

  const uint32_t more = field(more_flags, 1);
  if ((more & attach_flag::has_tasklib) != 0) result.task_library = address(tasklib);
  if ((more & attach_flag::has_stai) != 0 && address(stai) != 0) {
    const uint32_t options = field(stai, 1);
    result.recovery = {.address = address(stai),
                       .parameter = address(stai_parameter),
                       .is_extended = (options & attach_flag::estai) != 0,
                       .is_inherited = true,
                       .allows_exits = (options & attach_flag::asynch) != 0,
                       .cleans_up = (options & attach_flag::term) != 0,
                       .purge = static_cast<uint8_t>(options & attach_flag::purge),
                       .set_at = context.cpu.instructions};
  }
  return result;
}

}  // namespace s370::emulator
