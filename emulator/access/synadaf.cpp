#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "emulator/access/synad.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view synadaf_area = "SYNADAF's area";
constexpr uint32_t synadaf_save_area = 72, synadaf_message = 128;
constexpr AbendCode bad_synadaf_method = abends::of_svc(1, 68),
                    bad_synadaf_save_area = abends::of_svc(2, 68);
constexpr size_t max_synadaf_areas = 255;

// SYNADAF's completion codes, in R0, and SYNADRLS's.
constexpr uint32_t message_is_text = 0, message_has_buffer = 4, message_is_incomplete = 8;
constexpr uint32_t area_is_freed = 0, area_is_not_synadafs = 8;

// Bytes 49 to 127 of the message. What is not known is asterisks.
std::string error_text(const ServiceContext& context, const OpenDcb* file,
                       std::string_view method) {
  const StepNames& names = context.options.names;
  std::string unit = "***,**", dd_name(8, '*'), operation(6, '*'), cause(15, '*'), place(14, '*');
  if (file != nullptr) {
    dd_name = file->dd_name;
    unit = file->device == Device::disk ? "150,DA" : "JES,**";
  }
  if (file != nullptr && file->last_error) {
    const NotedError& error = *file->last_error;
    operation =
        file->is_basic ? (error.is_output ? "WRITE" : "READ") : (error.is_output ? "PUT" : "GET");
    cause = error.has_wrong_length ? "WRNG.LEN.RECORD" : "EQUIPMENT CHECK";
    place = fmt::format("{:014X}", file->records.count() + 1);
  }
  return fmt::format(",{:8.8},{:8.8},{},{:8.8},{:6},{},{},{:6}", names.job, names.step, unit,
                     dd_name, operation, cause, place, method);
}

}  // namespace

void ErrorMessages::serve(ServiceContext& context, OpenDcbs& dcbs) {
  constexpr uint32_t release_code = 0xFF;
  const uint32_t code = context.cpu.gpr[15] >> 24;
  return code == release_code ? release(context) : describe(context, dcbs, code);
}

// R1 has the DCB's address, as on entry to SYNAD.
void ErrorMessages::describe(ServiceContext& context, OpenDcbs& dcbs, uint32_t method) {
  constexpr auto methods = std::to_array<std::string_view>(
      {"EXCP", "BPAM", "BSAM", "QSAM", "BDAM", "BISAM", "QISAM", "BTAM", "QTAM", "GAM"});
  constexpr uint32_t descriptors = 8, own_remarks = 41;
  if (method >= methods.size()) {
    abend(bad_synadaf_method,
          fmt::format("SYNADAF was given {} as the code of an access method", method));
  }
  const uint32_t old_area = context.address_in(13);
  if (!context.storage.accessible(old_area, synadaf_save_area)) {
    abend(bad_synadaf_save_area,
          fmt::format("SYNADAF needs a save area at R13, which is {:06X}", old_area));
  }
  if (areas_.size() == max_synadaf_areas) {
    abend(abends::out_of_storage,
          fmt::format("the limit of {} SYNADAFs without a SYNADRLS is reached", max_synadaf_areas));
  }
  const OpenDcb* file = dcbs.find(context.address_in(1));
  const uint32_t area = context.obtain(synadaf_save_area + synadaf_message, synadaf_area);
  areas_.push_back(area);
  context.fill(area, synadaf_save_area, 0, synadaf_area);
  context.store(area + 4, 4, context.cpu.gpr[13], synadaf_area);
  context.store(old_area + 8, 4, area, "the save area");

  const uint32_t message = area + synadaf_save_area;
  context.store(message, 4, synadaf_message << 16, synadaf_area);
  context.store(message + 4, 4, (synadaf_message - 4) << 16, synadaf_area);
  const std::string text =
      std::string(own_remarks, ' ') + error_text(context, file, methods[method]);
  context.write(message + descriptors, context.code_page().encode(text), synadaf_area);

  uint32_t completion = message_is_incomplete;
  if (file != nullptr && file->last_error) {
    const NotedError& error = *file->last_error;
    completion = error.is_output ? message_is_text : message_has_buffer;
    if (!error.is_output) {
      context.store(message + descriptors, 4, error.area, synadaf_area);
      context.store(message + descriptors + 4, 2, error.length, synadaf_area);
    }
  }
  context.cpu.gpr[0] = completion;
  context.cpu.gpr[1] = message;
  context.cpu.gpr[13] = area;
}

void ErrorMessages::release(ServiceContext& context) {
  const auto area = std::ranges::find(areas_, context.address_in(13));
  context.cpu.gpr[0] = area == areas_.end() ? area_is_not_synadafs : area_is_freed;
  if (area == areas_.end()) return;
  context.cpu.gpr[13] = context.load(*area + 4, 4, synadaf_area);
  context.release(*area, synadaf_save_area + synadaf_message);
  areas_.erase(area);
  context.store(context.address_in(13) + 8, 4, 0, "the save area");
}

}  // namespace s370::emulator
