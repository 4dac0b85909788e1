#include "emulator/access/data_sets.hpp"

#include <algorithm>
#include <utility>

#include "emulator/access/access_method.hpp"
#include "emulator/access/dcb_fields.hpp"
#include "emulator/access/qsam/records.hpp"

namespace s370::emulator {
namespace {

Device device_of(const DataSetDescription& data_set) {
  using Kind = DataSetDescription::Kind;
  if (data_set.kind == Kind::dummy) return Device::dummy;
  return data_set.kind == Kind::disk ? Device::disk : Device::spool;
}

OpenRequest request_for(const OpenDcb& file) {
  OpenRequest request{file.dd_name, file.mode, file.format};
  if (file.parts > 1 && file.mode == OpenMode::input && !file.is_basic) request.part = file.part;
  return request;
}

}  // namespace

IoStatus open_data_set(ServiceContext& context, OpenDcb& file) {
  const OpenResult result = open_file(context, request_for(file));
  file.file = result.file;
  file.format = result.format;
  return result.status;
}

std::optional<DataSetDescription> look_up_data_set(ServiceContext& context, OpenDcb& file) {
  const std::optional<DdDescription> dd = describe_dd(context.host, file.dd_name);
  if (!dd || file.part >= dd->data_sets.size()) return std::nullopt;
  const auto dummy = std::ranges::find(dd->data_sets, Device::dummy, device_of);
  file.parts = std::max<uint16_t>(dummy - dd->data_sets.begin(), 1);
  file.device = device_of(dd->data_sets[file.part]);
  return dd->data_sets[file.part];
}

bool opens_by_default(ServiceContext& context, const OpenDcb& file) {
  if (file.writes()) return true;
  const OpenResult trial = context.host.open({file.dd_name, OpenMode::input, {}});
  if (trial.status.ok()) context.host.close(trial.file);
  return trial.status.kind != IoStatus::Kind::not_found;
}

void open_next_data_set(ServiceContext& context, OpenDcb& file) {
  OpenRequest request = request_for(file);
  request.part = file.part + 1;
  const OpenResult next = context.host.open(request);
  check(next.status);
  ++file.part;
  check(context.host.close(std::exchange(file.file, next.file)));
  look_up_data_set(context, file);
  mark_data_set(context, file);
  start_counting_blocks(context, file);
}

}  // namespace s370::emulator
