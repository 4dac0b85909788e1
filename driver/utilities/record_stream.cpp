#include "driver/utilities/record_stream.hpp"

#include <algorithm>
#include <utility>

#include "common/error.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities {

using emulator::Cluster;
using emulator::Refusal;

bool is_cluster(const emulator::DataSet& data_set) {
  return data_set.kind == emulator::DataSet::Kind::file && emulator::is_cluster(data_set.path);
}

emulator::RecordFormat format_for(const emulator::ClusterDefinition& cluster) {
  const uint32_t length = cluster.maximum_length + emulator::rdw_length;
  return {emulator::recfm::variable | emulator::recfm::blocked,
          static_cast<uint16_t>(std::min<uint32_t>(length, emulator::max_lrecl))};
}

RecordSource::RecordSource(const emulator::DataSet& cluster, Meter meter)
    : cluster_(std::in_place, cluster.path, Cluster::Access::read),
      cluster_meter_(std::move(meter)),
      next_(cluster_->first()) {}

emulator::RecordFormat RecordSource::format() const {
  if (file_) return file_->format();
  return cluster_ ? format_for(cluster_->definition()) : emulator::RecordFormat();
}

bool RecordSource::read(emulator::ClusterRecord& record) {
  if (cluster_ && next_) {
    cluster_meter_(0);
    record = std::exchange(next_, cluster_->next(*next_)).value();
  } else if (!file_ || !file_->read(record.data)) {
    return false;
  }
  ++count_;
  return true;
}

RecordTarget::RecordTarget(const emulator::DataSet& cluster, Meter meter, ClusterUse use)
    : cluster_(std::in_place, cluster.path, Cluster::Access::update),
      cluster_meter_(std::move(meter)),
      replaces_(use.replaces) {
  if (cluster_->definition().is_reusable) {
    if (use.empties || use.empties_if_reusable) cluster_->clear();
  } else if (use.empties && cluster_->statistics().end_address != 0) {
    throw Error("{} has records, and cannot be reused, as it was not defined with REUSE",
                cluster.path.string());
  }
  loads_ = cluster_->statistics().end_address == 0;
}

std::optional<emulator::RecordFormat> RecordTarget::format() const {
  return file_ ? std::optional(file_->format()) : std::nullopt;
}

Refusal RecordTarget::write(ByteView record, uint32_t number) {
  if (file_) {
    const size_t capacity = record_capacity(file_->format());
    if (is_fixed(file_->format()) ? record.size() != capacity : record.size() > capacity) {
      return Refusal::wrong_length;
    }
    file_->write(record);
  } else if (const Refusal refusal = write_to_cluster(record, number); refusal != Refusal::none) {
    return refusal;
  }
  ++count_;
  return Refusal::none;
}

Refusal RecordTarget::write_to_cluster(ByteView record, uint32_t number) {
  cluster_meter_(record.size());
  Cluster& cluster = cluster_.value();
  const Refusal refusal =
      (loads_ ? cluster.load(record, number) : cluster.insert(record, number)).refusal;
  if (refusal != Refusal::duplicate || !replaces_) return refusal;
  return cluster.insert_or_replace(record, number).refusal;
}

std::string RecordTarget::explain(Refusal refusal) const {
  if (file_) return "the output has " + describe_attributes(file_->format());
  return std::string(describe(refusal));
}

void RecordTarget::close() {
  if (file_) file_->close();
  if (cluster_) cluster_->commit();
}

}  // namespace s370::driver::utilities
