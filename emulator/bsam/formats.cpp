#include "emulator/bsam/formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "emulator/bsam/block_list.hpp"
#include "emulator/host/dd_description.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/service/service_context.hpp"

namespace s370::emulator {

RecordFormat with_whole_records(RecordFormat format) {
  const RecordFormat usual = with_defaults(format);
  if (format.lrecl == 0 && is_fixed(usual) && usual.blksize % usual.lrecl != 0) {
    format.lrecl = format.blksize;
  }
  return format;
}

RecordFormat format_to_read(Host& host, std::string_view dd_name, const RecordFormat& declared) {
  const std::optional<DdDescription> dd =
      is_undefined(declared) ? describe_dd(host, dd_name) : std::nullopt;
  if (!dd) return declared;
  RecordFormat own = dd->data_sets.front().attributes;
  if (!is_fixed(own) && !is_variable(own)) return declared;
  own = with_defaults(own);
  if (declared.blksize != 0) own.blksize = std::min(own.blksize, declared.blksize);
  return own;
}

IoStatus block_error(std::string reason) {
  return {IoStatus::Kind::failed, abends::io_error, std::move(reason)};
}

void abend_for_held_bytes(std::string_view dd_name) {
  abend(abends::disk_full,
        fmt::format("DD {}: the limit of {} MiB is reached, for a member or for a data set that "
                    "is both read and written",
                    dd_name, max_held_bytes >> 20));
}

}  // namespace s370::emulator
