// The modules in the region. One stays for as long as a request block runs it or a task has it on
// its load list. program_calls.hpp has the services.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emulator/loader/loader.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

struct SystemState;
struct Tasks;

inline constexpr size_t max_identified_names = 4096;

uint32_t entry_point(const LoadedModule& loaded);

struct ModuleRequest {
  enum class Use : uint8_t { load, call, attach };

  std::string name;
  Use use = Use::call;
  std::vector<std::string> libraries = {};  // DD names, searched before the step's libraries
  bool must_exist = true;
};

struct ModuleEntryPoint {
  uint32_t module = 0;  // its base, or 0 for the main program, which is never freed
  uint32_t address = 0;
};

class Programs {
 public:
  // Copies the main program into storage that is already part of the region.
  void load_main(ServiceContext& context, LoadedModule program);
  std::span<const LoadedModule> modules() const { return modules_; }
  const LoadedModule& module_at(uint32_t base) const;

  // A copy that is in the region, if the request may share it, or else a new one. The caller must
  // note its use before the next call of `free_unused`.
  std::optional<ModuleEntryPoint> fetch(ServiceContext& context, const Tasks& tasks,
                                        const ModuleRequest& request);
  void free_unused(ServiceContext& context, SystemState& system);

  // Returns IDENTIFY's code.
  uint32_t identify(const std::string& name, uint32_t address);
  // Makes a module of storage in subpool 0, which a loader has filled. It stays until it has been
  // used, and its storage then goes with it.
  uint32_t adopt(const std::string& name, uint32_t entry, std::vector<Range> extents);

 private:
  struct Name {
    uint32_t address = 0;
    bool is_identified = false;
  };
  // Beside each of modules_.
  struct Copy {
    std::string member;  // its own name, whatever alias has found it
    std::map<std::string, Name> names = {};
    bool was_entered = false;
    std::vector<Range> adopted = {};  // its storage, if the program has loaded it
    bool awaits_use = false;
  };

  std::optional<uint32_t> refusal_of_name(const std::string& name, uint32_t address) const;

  bool can_share(size_t index, const Tasks& tasks, ModuleRequest::Use use) const;
  ModuleEntryPoint use_copy(size_t index, const ModuleRequest& request);
  uint32_t handle_of(size_t index) const { return index == 0 ? 0 : modules_[index].base; }

  std::vector<LoadedModule> modules_;
  std::vector<Copy> copies_;
};

}  // namespace s370::emulator
