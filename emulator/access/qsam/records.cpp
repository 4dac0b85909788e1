#include "emulator/access/qsam/records.hpp"

#include <fmt/format.h>

#include <utility>

#include "emulator/access/dcb.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view the_record_area = "the record area";

ByteView variable_record_at(ServiceContext& context, const OpenDcb& file, uint32_t address) {
  const uint32_t rdw = context.load(address, rdw_length, the_record_area);
  const uint32_t length = rdw >> 16;
  if (length < rdw_length || length > file.format.lrecl) {
    abend(abends::bad_record_length,
          fmt::format("a record for DD {} starts with X'{:08X}', but its RDW must give a "
                      "length from 4 to LRECL={}",
                      file.dd_name, rdw, file.format.lrecl));
  }
  return context.view(address, length, the_record_area).subspan(rdw_length);
}

}  // namespace

StoredRecord store_record(ServiceContext& context, const OpenDcb& file, uint32_t address,
                          ByteView data) {
  const uint32_t prefix = is_variable(file.format) ? rdw_length : 0;
  const auto length = static_cast<uint32_t>(prefix + data.size());
  if (prefix != 0) {
    context.view(address, length, the_record_area);  // so that a failure changes nothing
    context.store(address, rdw_length, length << 16, the_record_area);
  }
  if (!data.empty()) context.write(address + prefix, data, the_record_area);
  if (!is_fixed(file.format)) Dcb(context, file.address).set(dcb::lrecl, length);
  return {address, length};
}

ByteView record_to_write(ServiceContext& context, const OpenDcb& file, uint32_t address) {
  if (is_fixed(file.format)) return context.view(address, file.format.lrecl, the_record_area);
  if (is_variable(file.format)) return variable_record_at(context, file, address);
  const uint32_t length = Dcb(context, file.address).get(dcb::lrecl);
  if (length == 0 || length > file.format.lrecl) {
    abend(abends::bad_record_length,
          fmt::format("DCBLRECL of DD {} is {}, but for RECFM=U it must give the record's "
                      "length, from 1 to BLKSIZE={}",
                      file.dd_name, length, file.format.lrecl));
  }
  return context.view(address, length, the_record_area);
}

Response write_record(ServiceContext& context, OpenDcb& file, ByteView record) {
  Response response = context.host.request({&requests::write, file.file, record});
  if (response.status.ok()) file.records.add(context, "PUT", file.dd_name);
  return response;
}

Response write_buffer(ServiceContext& context, OpenDcb& file) {
  if (!std::exchange(file.buffer_given_out, false)) return {};
  return write_record(context, file, record_to_write(context, file, *file.buffer));
}

}  // namespace s370::emulator
