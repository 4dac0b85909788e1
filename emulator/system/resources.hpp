// ENQ and DEQ. Each resource has a queue of requests. The first owns it, and so do the shared ones
// that follow a shared first. The job step is alone in its system, so all scopes behave alike.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "emulator/service/service_context.hpp"
#include "emulator/system/tasks.hpp"

namespace s370::emulator {

inline constexpr size_t max_resource_requests = 16384;

class Resources {
 public:
  // R1 points to a list of resources. R15 gets 0, or the list's address if a return code in it is
  // not 0.
  void enqueue(ServiceContext& context, Tasks& tasks);
  void dequeue(ServiceContext& context, Tasks& tasks);
  void release_all(TaskId task);

  bool has_all(TaskId task, std::span<const ResourceName> names) const;
  // Those of them that the task lacks, each with a task that is in its way.
  std::string obstacles_text(TaskId task, std::span<const ResourceName> names,
                             const CodePage& code_page) const;
  size_t memory_used() const;

 private:
  struct Claim {
    TaskId task = 0;
    bool is_shared = false;
  };
  using Queue = std::vector<Claim>;
  enum class Standing : uint8_t { none, waiting, owner };
  enum class Ret : uint8_t;
  struct Element;

  static std::vector<Element> read_list(const ServiceContext& context, uint8_t svc);
  Standing standing(TaskId task, const ResourceName& name) const;
  uint8_t enqueue_one(ServiceContext& context, TaskId task, const Element& element);
  uint8_t dequeue_one(const ServiceContext& context, TaskId task, const Element& element);
  void remove(TaskId task, const ResourceName& name);

  std::map<ResourceName, Queue> queues_;
  size_t claims_ = 0;
};

}  // namespace s370::emulator
