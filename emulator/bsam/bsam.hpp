// The basic access methods, BSAM and BPAM, in which a program reads and writes whole blocks and
// moves about among them.
//
// The Host has only records, so blocks are made from them here (blocking.hpp), and kept in memory
// for as long as they may be gone back to: see SequentialFile and LibraryFile. A READ or WRITE is
// done at once, and its ECB posted. What MVS leaves to CHECK, the end of the data or an error, is
// kept under the DECB's address until then.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "emulator/access/access_method.hpp"
#include "emulator/access/data_management.hpp"
#include "emulator/bsam/decb.hpp"
#include "emulator/bsam/library_file.hpp"
#include "emulator/bsam/sequential_file.hpp"

namespace s370::emulator {

class Bsam final : public BasicMethod {
 public:
  IoStatus open(ServiceContext& context, OpenDcb& file) override;
  void read_or_write(ServiceContext& context, OpenDcb& file, uint32_t decb) override;
  void close_temporarily(ServiceContext& context, OpenDcb& file, Position position) override;
  bool end_volume(ServiceContext& context, OpenDcb& file) override;
  void close(ServiceContext& context, OpenDcb& file) override;

  // For an instruction address in gate::bsam.
  void call_routine(ServiceContext& context, DataManagement& access);

  void execute_channel_program(ServiceContext& context, DataManagement& access);  // SVC 0
  void find_members(ServiceContext& context, DataManagement& access);  // SVC 18: BLDL and FIND
  void stow(ServiceContext& context, DataManagement& access);          // SVC 21
  void backspace(ServiceContext& context, DataManagement& access);     // SVC 69

 private:
  // The latest request of a DECB.
  struct Transfer {
    uint32_t decb = 0;
    bool is_write = false;
    IoStatus status = {};  // until it is checked
    uint32_t length = 0;
    uint32_t ttr = 0;  // of the block that it has last read
  };

  struct Channel {
    std::variant<SequentialFile, LibraryFile> blocks;
    IobRing iobs = {};
    std::vector<Transfer> transfers = {};  // the latest is last

    bool has_keys = false;
    std::string dd_name = {};
    bool is_shared_output = false;  // which another DCB can read through the same DD

    // DCBRELAD, a member's place, is the word that points to a DCBE if there is one.
    std::optional<uint32_t> extension = {};
    uint32_t member_ttr = 0;
  };

  // The caller of CHECK, while its SYNAD routine runs.
  struct Checker {
    std::array<uint32_t, 16> registers = {};
  };

  Channel& channel_of(const OpenDcb& file) { return channels_.at(file.address); }
  const SequentialFile* writer_of(std::string_view dd_name) const;
  OpenDcb* find_basic(DataManagement& access, uint32_t dcb);
  OpenDcb& require_basic(DataManagement& access, uint32_t dcb, std::string_view macro);

  Transfer read(ServiceContext& context, OpenDcb& file, const Decb& decb, uint32_t& residual);
  Transfer write(ServiceContext& context, OpenDcb& file, const Decb& decb);
  Transfer update(ServiceContext& context, OpenDcb& file, const Decb& decb);
  void check_transfer(ServiceContext& context, DataManagement& access);
  void return_from_synad(ServiceContext& context);

  void point(ServiceContext& context, OpenDcb& file);
  LibraryFile& library_of(ServiceContext& context, OpenDcb& file);
  void set_member_ttr(ServiceContext& context, const OpenDcb& file, uint32_t ttr, uint8_t library);
  uint32_t add_entry(ServiceContext& context, OpenDcb& file, uint32_t list, bool replaces);

  std::map<uint32_t, Channel> channels_;  // by the DCB's address
  std::vector<Checker> checkers_;
};

}  // namespace s370::emulator
