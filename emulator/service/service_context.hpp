// What a system service sees, and so what the supervisor's services and the access methods share. A
// service is a function of a ServiceContext and of state that can be copied into a snapshot. It
// reaches storage through the same checks as an instruction, and the outside through the Host.
//
// It has two ways out besides returning, both exceptions, which the supervisor catches: abend(),
// and await() when the Host has no input yet. After the second, the service is called again from
// its start. So it must ask before it changes registers or storage, and note in its own state any
// other request that it has already made, so as not to make it twice.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "common/bytes.hpp"
#include "emulator/cpu/cpu.hpp"
#include "emulator/cpu/storage.hpp"
#include "emulator/host/host.hpp"
#include "emulator/service/machine_options.hpp"
#include "emulator/service/outcome.hpp"

namespace s370::emulator {

class ControlBlocks;
class Region;
class RequestBlocks;

// Thrown by await().
struct InputWanted {};

// These throw an Abend. The reason is a phrase for the user, in lower case and with no full stop.
[[noreturn]] void abend(AbendCode code, std::string reason);
[[noreturn]] void abend(Interruption interruption, std::string reason);

Abend program_check_abend(Interruption interruption, std::string reason);

// Abends with the status's own code if the Host has failed.
void check(const IoStatus& status);

// An SVC's service finds cpu.ia past the SVC. A gate's service finds it at the gate, and must
// branch; the supervisor checks where to.
struct ServiceContext {
  Cpu& cpu;
  Storage& storage;
  Host& host;
  const MachineOptions& options;
  Region& region;
  RequestBlocks& requests;  // of the task that is running
  ControlBlocks& blocks;
  uint32_t caller = 0;  // the address of the instruction that has called the service

  const CodePage& code_page() const { return *options.code_page; }

  uint32_t address_in(unsigned gpr) const { return cpu.gpr[gpr] & address_mask; }
  void branch(uint32_t address) { cpu.ia = address & address_mask; }

  // Makes a request that the Host may not be able to answer yet.
  Response await(Request request) {
    request.can_wait = true;
    Response response = host.request(request);
    if (response.status.kind == IoStatus::Kind::would_block) throw InputWanted();
    return response;
  }

  // An access outside the region is S0C4, but for a fetch from the control blocks. `what` names the
  // area in the reason: "the DCB".
  ByteView view(uint32_t address, uint32_t length, std::string_view what) const;
  uint32_t load(uint32_t address, uint32_t length, std::string_view what) const;  // up to 4 bytes
  void write(uint32_t address, ByteView bytes, std::string_view what);
  void store(uint32_t address, uint32_t length, uint64_t value, std::string_view what);
  void fill(uint32_t address, uint32_t length, uint8_t byte, std::string_view what);

  // A blank-padded name of eight characters, such as a DD name, trimmed and safe to print.
  std::string name_at(uint32_t address, std::string_view what) const;

  // Storage for the system's own use, which FREEMAIN cannot free: doubleword-aligned and holding
  // the fill byte. Abends with S80A if the region cannot grow.
  uint32_t obtain(uint32_t length, std::string_view what);
  void release(uint32_t address, uint32_t length);
};

}  // namespace s370::emulator
