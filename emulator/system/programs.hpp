// The modules in the region, and the services that load them and pass control between them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "emulator/loader/loader.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

uint32_t entry_point(const LoadedModule& loaded);

class Programs {
 public:
  // Copies the main program into storage that is already part of the region.
  void load_main(ServiceContext& context, LoadedModule program);
  std::span<const LoadedModule> modules() const { return modules_; }

  // R15 points to the address of the name, a DCB address whose high bit says that an error address
  // follows, and that address. R1 passes through.
  void link(ServiceContext& context);
  void transfer_control(ServiceContext& context);

  // R0 points to the name. For LOAD, a negative R1 asks for a return code in place of an abend.
  void load(ServiceContext& context);
  void unload(ServiceContext& context);

  // False if there is no LINK to return to, so that the program has ended.
  bool return_to_caller(ServiceContext& context);

 private:
  struct Uses {
    uint64_t running = 0;
    uint64_t loads = 0;
  };

  std::vector<LoadedModule>::iterator find(const std::string& name);
  std::optional<LoadedModule> fetch(ServiceContext& context, const std::string& name,
                                    bool must_exist);
  void enter(ServiceContext& context, const LoadedModule& loaded);
  void leave(ServiceContext& context, const std::string& name);
  void free_if_unused(ServiceContext& context, const std::string& name);

  std::vector<LoadedModule> modules_;
  std::map<std::string, Uses> uses_;
  std::string running_;  // empty for the main program, which is never freed
};

}  // namespace s370::emulator
