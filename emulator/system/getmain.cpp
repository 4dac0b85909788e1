#include "emulator/system/getmain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "emulator/access/buffer_pools.hpp"
#include "emulator/service/region.hpp"

namespace s370::emulator {
namespace {

// The first digit of the abend code.
enum class StorageFault : uint8_t {
  not_obtained = 0x3,
  no_room = 0x8,
  misaligned = 0x9,
  already_free = 0xA,
  bad_subpool = 0xB,
};

constexpr uint32_t last_in_length_list = 0x80000000;

// The mode byte of a parameter list.
namespace list_mode {
constexpr uint8_t form = 0xC0, many = 0x80, variable = 0xC0;
constexpr uint8_t conditional = 0x20, on_page = 0x10;
}  // namespace list_mode

// The low byte of R15.
namespace ru_option {
constexpr uint8_t release = 0x01, unconditional = 0x02, on_page = 0x04, variable = 0x08;
}

// What the forms have in common. The SVC number is the last two digits of any abend code.
class StorageRequest {
 public:
  StorageRequest(ServiceContext& context, uint8_t svc, uint8_t subpool, bool conditional,
                 bool on_page)
      : context_(context),
        region_(context.region),
        svc_(svc),
        subpool_(subpool),
        conditional_(conditional),
        alignment_(on_page ? page_size : Region::doubleword) {
    if (subpool > 127 && subpool != 131 && subpool != 132) {
      abend(code(StorageFault::bad_subpool),
            fmt::format("subpool {} is not for ordinary programs", subpool));
    }
  }

  // As much as there is, from `least` to `most` bytes. Sets R15.
  std::optional<Range> obtain(uint32_t least, uint32_t most) {
    context_.cpu.gpr[15] = 0;
    if (most == 0 && least == 0) return Range{};
    if (most == 0) {
      context_.host.warn(fmt::format(
          "the GETMAIN at {:06X} asks for at least {} bytes and at most 0, which is taken as no "
          "limit; MVS would give it nothing",
          context_.caller, least));
      most = storage_size;
    }
    if (starts_own_pages(least, most)) alignment_ = page_size;
    const uint32_t length = std::max(least, std::min(most, region_.largest_available(alignment_)));
    if (const auto address = region_.obtain(context_, length, subpool_, alignment_)) {
      return Range{*address, *address + align_up(length, Region::doubleword)};
    }
    refuse(StorageFault::no_room, region_.shortage(length));
    return std::nullopt;
  }

  // A length of 0 frees a whole subpool other than 0. Sets R15.
  void release(uint32_t address, uint32_t length) {
    context_.cpu.gpr[15] = 0;
    address &= address_mask;
    if (length == 0) {
      if (subpool_ != 0) region_.release_subpool(subpool_);
    } else if (address % Region::doubleword != 0) {
      refuse(StorageFault::misaligned,
             fmt::format("the storage to free, at {:06X}, is not on a doubleword boundary, so "
                         "that is not an address that was obtained",
                         address));
    } else if (!region_.release(address, length, subpool_) && !is_pool_of_qsam(context_, address)) {
      refuse_release(address, length);
    }
  }

 private:
  // On MVS no two subpools share a page, and a program that takes a work area of its own in this
  // way may count on its alignment.
  bool starts_own_pages(uint32_t least, uint32_t most) const {
    return subpool_ != 0 && least >= page_size && least < most &&
           !region_.subpools().contains(subpool_) && region_.largest_available(page_size) >= least;
  }

  AbendCode code(StorageFault fault) const {
    return abends::of_svc(static_cast<uint32_t>(fault), svc_);
  }

  void refuse(StorageFault fault, const std::string& reason) {
    if (!conditional_) abend(code(fault), reason);
    context_.cpu.gpr[15] = 4;
  }

  void refuse_release(uint32_t address, uint32_t length) {
    const std::string what = fmt::format("the {} bytes to free, at {:06X},", length, address);
    const std::optional<uint8_t> owner = region_.subpool_of(address);
    const bool partly_free =
        region_.is_partly_free({address, address + std::min(length, storage_size)});
    if (owner == subpool_) {
      refuse(partly_free ? StorageFault::already_free : StorageFault::not_obtained,
             what + " run past the end of what was obtained");
    } else if (owner && owner != Region::system_subpool) {
      refuse(StorageFault::not_obtained,
             fmt::format("{} are in subpool {}, not {}", what, *owner, subpool_));
    } else if (region_.belongs_to_another_task(address)) {
      refuse(StorageFault::not_obtained,
             what + " are in a subpool of another task, which this one does not share");
    } else if (!owner && partly_free) {
      refuse(StorageFault::already_free,
             what + " are free already: they were freed before, or never obtained");
    } else {
      refuse(StorageFault::not_obtained, what + " did not come from GETMAIN or STORAGE OBTAIN");
    }
  }

  ServiceContext& context_;
  Region& region_;
  uint8_t svc_;
  uint8_t subpool_;
  bool conditional_;
  uint32_t alignment_;
};

struct StorageList {
  uint32_t lengths;
  uint32_t addresses;
  uint8_t form;
  StorageRequest request;
};

StorageList read_storage_list(ServiceContext& context, uint8_t svc) {
  const ByteView list = context.view(context.cpu.gpr[1], 10, "the parameter list");
  const uint8_t mode = list[8];
  return {static_cast<uint32_t>(read_big_endian(list.first(4))),
          static_cast<uint32_t>(read_big_endian(list.subspan(4, 4))),
          static_cast<uint8_t>(mode & list_mode::form),
          StorageRequest(context, svc, list[9], (mode & list_mode::conditional) != 0,
                         (mode & list_mode::on_page) != 0)};
}

// For the element and list forms.
std::vector<uint32_t> lengths_in(const ServiceContext& context, const StorageList& list) {
  if (list.form != list_mode::many) return {list.lengths};
  std::vector<uint32_t> lengths;
  for (uint32_t address = list.lengths;; address += 4) {
    const uint32_t word = context.load(address, 4, "the list of lengths");
    lengths.push_back(word & ~last_in_length_list);
    if ((word & last_in_length_list) != 0) return lengths;
  }
}

void obtain_variable_area(ServiceContext& context, StorageList& list) {
  const uint32_t least = context.load(list.lengths, 4, "the least length");
  const uint32_t most = context.load(list.lengths + 4, 4, "the greatest length");
  if (const std::optional<Range> area = list.request.obtain(least, most)) {
    context.store(list.addresses, 4, area->begin, "the word for the address");
    context.store(list.addresses + 4, 4, area->size(), "the word for the length");
  }
}

// All of them or none.
void obtain_listed_areas(ServiceContext& context, StorageList& list) {
  std::vector<Range> areas;
  for (const uint32_t length : lengths_in(context, list)) {
    const std::optional<Range> area = list.request.obtain(length, length);
    if (!area) {
      for (const Range undone : areas) {
        if (undone.size() != 0) list.request.release(undone.begin, undone.size());
      }
      context.cpu.gpr[15] = 4;
      return;
    }
    areas.push_back(*area);
  }
  for (uint32_t i = 0; i < areas.size(); ++i) {
    context.store(list.addresses + 4 * i, 4, areas[i].begin, "the word for the address");
  }
}

}  // namespace

void getmain_by_list(ServiceContext& context) {
  StorageList list = read_storage_list(context, 4);
  if (list.form == list_mode::variable) {
    obtain_variable_area(context, list);
  } else {
    obtain_listed_areas(context, list);
  }
}

void freemain_by_list(ServiceContext& context) {
  StorageList list = read_storage_list(context, 5);
  const std::vector<uint32_t> lengths =
      list.form == list_mode::variable
          ? std::vector{context.load(list.addresses + 4, 4, "the length to free")}
          : lengths_in(context, list);
  for (uint32_t i = 0; i < lengths.size(); ++i) {
    list.request.release(context.load(list.addresses + 4 * i, 4, "the address to free"),
                         lengths[i]);
    if (context.cpu.gpr[15] != 0) return;
  }
}

void getmain_or_freemain_r(ServiceContext& context) {
  auto& gpr = context.cpu.gpr;
  const uint32_t length = gpr[0] & address_mask;
  StorageRequest request(context, 10, static_cast<uint8_t>(gpr[0] >> 24), false, false);
  if (static_cast<int32_t>(gpr[1]) >= 0) {
    request.release(gpr[1], length);
  } else if (const std::optional<Range> area = request.obtain(length, length)) {
    gpr[1] = area->begin;
  }
}

void getmain_or_freemain_ru(ServiceContext& context) {
  auto& gpr = context.cpu.gpr;
  const uint32_t options = gpr[15];
  const auto has = [options](uint8_t option) { return (options & option) != 0; };
  StorageRequest request(context, 120, static_cast<uint8_t>(options >> 8),
                         !has(ru_option::unconditional), has(ru_option::on_page));
  if (has(ru_option::release)) {
    request.release(gpr[1], gpr[0]);
  } else if (const auto area = request.obtain(has(ru_option::variable) ? gpr[1] : gpr[0], gpr[0])) {
    gpr[0] = area->size();
    gpr[1] = area->begin;
  }
}

}  // namespace s370::emulator
