// An element of the list has flags, the minor name's length, options, a byte for its return code,
// and the addresses of the major and minor names. RESERVE adds that of a UCB.
#include "emulator/system/resources.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>

#include "common/text/strings.hpp"

namespace s370::emulator {
namespace {

constexpr uint8_t enq_svc = 56, deq_svc = 48;
constexpr std::string_view resource_list = "the list of resources";

namespace element_flag {
constexpr uint8_t last = 0x80, ignore_rest = 0x40, owned_shared = 0x10, generic_or_tcb = 0x03;
}
namespace resource_option {
constexpr uint8_t shared = 0x80, must_complete = 0x30, scope = 0x48, reserve = 0x08, ret = 0x07;
}

namespace enq_code {
constexpr uint8_t done = 0, not_available = 4, already_owned = 8, not_owned = 8;
constexpr uint8_t already_waiting = 20, too_many = 24;
}  // namespace enq_code

// The first digit of the abend code.
enum class ResourceFault : uint8_t { wrong_state = 1, no_name, not_authorized, bad_list, overdue };

[[noreturn]] void refuse_resource(ResourceFault fault, uint8_t svc, std::string reason) {
  abend(abends::of_svc(static_cast<uint32_t>(fault), svc), std::move(reason));
}

std::string resource_text(const ResourceName& name, const CodePage& code_page) {
  return fmt::format("the resource {} {}", trim_right(code_page.display(name.major)),
                     trim_right(code_page.display(name.minor)));
}

Bytes resource_part(const ServiceContext& context, uint32_t address, uint32_t length, uint8_t svc) {
  const std::optional<ByteView> bytes = context.storage.view(address, length);
  if (bytes) return {bytes->begin(), bytes->end()};
  refuse_resource(ResourceFault::bad_list, svc,
                  fmt::format("{} or a name in it, at {:06X}, is outside the program's storage",
                              resource_list, address & address_mask));
}

}  // namespace

enum class Resources::Ret : uint8_t { none, have, change, use, ecb, test = 7 };

struct Resources::Element {
  uint32_t address = 0;
  ResourceName name;
  bool is_shared = false;
  Ret ret = Ret::none;
};

std::vector<Resources::Element> Resources::read_list(const ServiceContext& context, uint8_t svc) {
  std::vector<Element> elements;
  for (uint32_t address = context.address_in(1); elements.size() < max_resource_requests;) {
    const Bytes fields = resource_part(context, address, 12, svc);
    const auto word = [&](size_t offset) {
      return static_cast<uint32_t>(read_big_endian(ByteView(fields).subspan(offset, 4)));
    };
    const uint8_t flags = fields[0], options = fields[2];
    // Programs older than those options end the list with X'FF'.
    const bool is_directed =
        (flags & element_flag::ignore_rest) == 0 && (flags & element_flag::generic_or_tcb) != 0;
    const auto ret = static_cast<Ret>(options & resource_option::ret);
    if (is_directed || ret == Ret::ecb || (options & resource_option::must_complete) != 0) {
      refuse_resource(ResourceFault::not_authorized, svc,
                      "TCB=, ECB=, GENERIC=, SMC= and RMC= are only for authorized programs");
    }
    if (ret > Ret::ecb && ret != Ret::test) {
      refuse_resource(ResourceFault::bad_list, svc, "the list has a RET= that does not exist");
    }
    // With no length in the list, the name's first byte has it.
    const uint32_t minor = word(8) + (fields[1] == 0 ? 1 : 0);
    const uint8_t length = fields[1] != 0 ? fields[1] : resource_part(context, word(8), 1, svc)[0];
    if (length == 0) {
      refuse_resource(ResourceFault::no_name, svc, "the resource's minor name has a length of 0");
    }
    const uint8_t scope = options & resource_option::scope;
    const bool reserves = scope == resource_option::reserve;
    elements.push_back(
        {address,
         {reserves ? resource_option::scope : scope, resource_part(context, word(4), 8, svc),
          resource_part(context, minor, length, svc)},
         (options & resource_option::shared) != 0,
         ret});
    if ((flags & element_flag::last) != 0) return elements;
    address += reserves ? 16 : 12;
  }
  refuse_resource(ResourceFault::bad_list, svc, "the list of resources has no end");
}

void Resources::enqueue(ServiceContext& context, Tasks& tasks) {
  const TaskId task = tasks.running.id;
  Wait wait{.kind = Wait::Kind::resources};
  uint32_t result = 0;
  for (const Element& element : read_list(context, enq_svc)) {
    const uint8_t code = enqueue_one(context, task, element);
    if (element.ret != Ret::none) context.store(element.address + 3, 1, code, resource_list);
    if (code != enq_code::done) result = context.address_in(1);
    if (code == enq_code::done && standing(task, element.name) == Standing::waiting) {
      wait.resources.push_back(element.name);
    }
  }
  context.cpu.gpr[15] = result;
  if (!wait.resources.empty()) tasks.wait(context, std::move(wait));
}

uint8_t Resources::enqueue_one(ServiceContext& context, TaskId task, const Element& element) {
  const Standing present = standing(task, element.name);
  if (present != Standing::none && element.ret == Ret::none) {
    refuse_resource(ResourceFault::wrong_state, enq_svc,
                    fmt::format("the task has already asked for {}, and not given it back",
                                resource_text(element.name, context.code_page())));
  }
  if (present == Standing::waiting) return enq_code::already_waiting;
  const auto found = queues_.find(element.name);
  if (element.ret == Ret::change) {
    if (present == Standing::none) return enq_code::not_owned;
    Queue& queue = found->second;
    if (queue.size() > 1 && queue[0].is_shared && queue[1].is_shared)
      return enq_code::not_available;
    queue[0].is_shared = false;
    return enq_code::done;
  }
  if (present == Standing::owner) {
    const uint32_t flags = context.load(element.address, 1, resource_list);
    context.store(element.address, 1,
                  found->second[0].is_shared ? flags | element_flag::owned_shared
                                             : flags & ~uint32_t{element_flag::owned_shared},
                  resource_list);
    return enq_code::already_owned;
  }
  const bool is_free = found == queues_.end() ||
                       (element.is_shared && std::ranges::all_of(found->second, &Claim::is_shared));
  if (!is_free && element.ret >= Ret::use) return enq_code::not_available;
  if (element.ret == Ret::test) return enq_code::done;
  if (claims_ == max_resource_requests) {
    if (element.ret != Ret::none) return enq_code::too_many;
    refuse_resource(ResourceFault::overdue, enq_svc,
                    fmt::format("the limit of {} requests that have not been given back is reached",
                                max_resource_requests));
  }
  queues_[element.name].push_back({task, element.is_shared});
  ++claims_;
  return enq_code::done;
}

void Resources::dequeue(ServiceContext& context, Tasks& tasks) {
  tasks.call_dispatcher();
  uint32_t result = 0;
  for (const Element& element : read_list(context, deq_svc)) {
    const uint8_t code = dequeue_one(context, tasks.running.id, element);
    if (element.ret != Ret::none) context.store(element.address + 3, 1, code, resource_list);
    if (code != enq_code::done) result = context.address_in(1);
  }
  context.cpu.gpr[15] = result;
}

uint8_t Resources::dequeue_one(const ServiceContext& context, TaskId task, const Element& element) {
  const Standing present = standing(task, element.name);
  if (present == Standing::owner) {
    remove(task, element.name);
    return enq_code::done;
  }
  const bool waits = present == Standing::waiting;
  if (element.ret != Ret::none) return waits ? enq_code::not_available : enq_code::not_owned;
  refuse_resource(waits ? ResourceFault::overdue : ResourceFault::wrong_state, deq_svc,
                  fmt::format("the task {} {}", waits ? "still waits for" : "does not hold",
                              resource_text(element.name, context.code_page())));
}

void Resources::release_all(TaskId task) {
  std::vector<ResourceName> names;
  for (const auto& [name, queue] : queues_) {
    if (std::ranges::count(queue, task, &Claim::task) != 0) names.push_back(name);
  }
  for (const ResourceName& name : names) remove(task, name);
}

void Resources::remove(TaskId task, const ResourceName& name) {
  Queue& queue = queues_.at(name);
  claims_ -= std::erase_if(queue, [=](const Claim& claim) { return claim.task == task; });
  if (queue.empty()) queues_.erase(name);
}

Resources::Standing Resources::standing(TaskId task, const ResourceName& name) const {
  const auto found = queues_.find(name);
  if (found == queues_.end()) return Standing::none;
  const Queue& queue = found->second;
  const auto claim = std::ranges::find(queue, task, &Claim::task);
  if (claim == queue.end()) return Standing::none;
  const bool owns =
      claim == queue.begin() || std::ranges::all_of(queue.begin(), claim + 1, &Claim::is_shared);
  return owns ? Standing::owner : Standing::waiting;
}

bool Resources::has_all(TaskId task, std::span<const ResourceName> names) const {
  return std::ranges::none_of(
      names, [&](const ResourceName& name) { return standing(task, name) == Standing::waiting; });
}

std::string Resources::obstacles_text(TaskId task, std::span<const ResourceName> names,
                                      const CodePage& code_page) const {
  std::vector<std::string> parts;
  for (const ResourceName& name : names) {
    if (standing(task, name) != Standing::waiting) continue;
    parts.push_back(fmt::format("{}, which task {} holds", resource_text(name, code_page),
                                queues_.at(name).front().task));
  }
  return fmt::format("{}", fmt::join(parts, ", and "));
}

size_t Resources::memory_used() const {
  constexpr size_t bytes_per_claim = 256;
  return claims_ * bytes_per_claim;
}

}  // namespace s370::emulator
