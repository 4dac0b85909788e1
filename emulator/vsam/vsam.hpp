// The virtual storage access method. As on MVS, OPEN puts the address of one routine into the ACB,
// and GET, PUT and their kin branch to it with the RPL in R1 and a request code in R0. GENCB,
// MODCB, SHOWCB and TESTCB find theirs through the CVT. Both routines are gates here.
//
// The records stay with the Host (see host/cluster_requests.hpp). This keeps only the open ACBs and
// where each RPL has got to, so a copy is a snapshot.
//
//   open_close.cpp      OPEN and CLOSE
//   calls.cpp           a call's chain of RPLs, its feedback and its exits
//   record_request.hpp  what one RPL's request does
//   manipulation.cpp    the four macros that work on control blocks, by the table in keywords.cpp
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emulator/access/access_method.hpp"
#include "emulator/service/service_context.hpp"
#include "emulator/vsam/blocks.hpp"
#include "emulator/vsam/feedback.hpp"
#include "emulator/vsam/open_acb.hpp"

namespace s370::emulator::vsam {

class Vsam final : public AcbMethod {
 public:
  // Does a LOAD of the module whose name is at this address, and returns its entry point.
  using Loader = std::function<uint32_t(uint32_t name)>;

  struct Failure {
    std::string dd_name;
    std::string_view request;
    uint32_t caller = 0;
    Feedback feedback = {};
    std::string detail = {};

    std::string in_words() const;
  };

  uint32_t open(ServiceContext& context, uint32_t acb) override;
  uint32_t close(ServiceContext& context, uint32_t acb, bool temporarily) override;
  // At any end of the program, or of one task. Closes every cluster that it has opened, then abends
  // for the first that failed.
  void close_all(ServiceContext& context, std::optional<uint32_t> tcb = {});

  // For an instruction address in gate::vsam.
  void call_routine(ServiceContext& context, const Loader& load);

  // For a branch that fails. A request for an ACB that is not open branches to address zero. If
  // that is what has happened, this abends and says so.
  void diagnose_call(const ServiceContext& context) const;

  const OpenAcb* find(uint32_t acb) const;

  // The last OPEN, request or macro that failed; null if none has.
  const Failure* last_failure() const { return failure_.request.empty() ? nullptr : &failure_; }

 private:
  // What comes back to the caller if an exit returns.
  struct Suspended {
    std::array<uint32_t, 16> registers = {};
    bool is_waiting = false;
  };

  OpenAcb* find(uint32_t acb);
  uint32_t refuse_open(ServiceContext& context, const Block& acb, uint8_t error,
                       std::string reason);
  IoStatus close_fully(ServiceContext& context, const OpenAcb& file);
  IoStatus release(ServiceContext& context, const OpenAcb& closed);

  void request(ServiceContext& context, const Loader& load);
  bool run_chain(ServiceContext& context, OpenAcb& file, uint32_t first, uint8_t code);
  void note_failure(ServiceContext& context, Failure failure);
  void complete(ServiceContext& context, OpenAcb& file, uint32_t first, const Loader& load);
  void return_from_exit(ServiceContext& context);

  std::vector<OpenAcb> open_;
  std::vector<Suspended> suspended_;  // each has a gate of its own, since an exit need not return
  size_t exits_taken_ = 0;
  Failure failure_;
};

}  // namespace s370::emulator::vsam
