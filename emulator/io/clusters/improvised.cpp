#include "emulator/io/clusters/improvised.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <system_error>
#include <utility>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/text/ebcdic.hpp"
#include "emulator/io/label.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {

bool is_yet_to_be_written(const DataSet& data_set) {
  if (data_set.kind != DataSet::Kind::file) return data_set.content && !data_set.content->file;
  std::error_code error;
  return !std::filesystem::exists(data_set.path, error) ||
         std::filesystem::file_size(data_set.path, error) == 0;
}

std::string title_of_source(const DataSet& data_set) {
  if (data_set.kind == DataSet::Kind::file) return data_set.path.string();
  return data_set.kind == DataSet::Kind::in_stream ? "its in-stream data"
                                                   : "its temporary data set";
}

ClusterDefinition definition_from_dd(const DataSet& data_set) {
  const ClusterShape& shape = data_set.shape;
  ClusterDefinition definition{
      .name = data_set.name, .kind = shape.kind, .key = shape.key, .is_reusable = true};
  if (data_set.attributes.lrecl != 0) {
    definition.maximum_length = data_set.attributes.lrecl;
  } else if (shape.kind == ClusterKind::relative) {
    if (shape.record_length == 0) throw Error("a relative cluster needs lrecl=");
    definition.maximum_length = shape.record_length;
  } else {
    definition.maximum_length = std::max(definition.maximum_length, shape.record_length);
  }
  return completed(definition);
}

Improvised::Improvised(const ClusterOpening& opening, const DataSet& data_set, Host& host)
    : opening_(opening), data_set_(data_set), is_guessed_(!data_set.shape.is_given), host_(host) {
  data_set_.attributes = attributes_for({}, data_set);
  if (is_guessed_) data_set_.shape = opening.guess;
  data_set_.shape.record_length = opening.guess.record_length;
  if (!data_set_.shape.is_given) {
    throw Error(
        "{} is no VSAM cluster; to use it as one, add ,keys=LENGTH:OFFSET or ,recorg=es or "
        ",recorg=rr to its --dd",
        title_of_source(data_set));
  }
}

std::string Improvised::shape_in_words() const {
  const ClusterShape& shape = data_set_.shape;
  const std::string words = shape.kind == ClusterKind::keyed
                                ? fmt::format("keys={}:{}", shape.key.length, shape.key.offset)
                                : fmt::format("{} records", name_of(shape.kind));
  return is_guessed_ ? words + ", as its RPL suggests" : words;
}

ClusterDefinition Improvised::new_definition() const {
  ClusterDefinition definition = definition_from_dd(data_set_);
  if (is_guessed_) {
    host_.warn(fmt::format("DD {}: {} is made a cluster with {}", opening_.dd_name,
                           title_of_source(data_set_), shape_in_words()));
  }
  return definition;
}

std::vector<Bytes> Improvised::read_all() const {
  OpenRequest request{.dd_name = opening_.dd_name, .only_if_bound = true};
  const RecordFormat& known = data_set_.attributes;
  if (known.lrecl == 0 && known.recfm == 0) request.format.recfm = recfm::variable;
  const OpenResult opened = host_.open(request);
  if (!opened.status.ok()) throw Error("{}", opened.status.reason);
  std::vector<Bytes> records;
  IoStatus status;
  size_t size = 0;
  for (Bytes record; size <= max_file_size && (status = host_.read(opened.file, record)).ok();) {
    size += record.size() + sizeof(Bytes);
    records.push_back(record);
  }
  host_.close(opened.file);
  check_file_size(title_of_source(data_set_), size);
  if (status.kind != IoStatus::Kind::end_of_data) throw Error("{}", status.reason);
  return records;
}

std::shared_ptr<Cluster> Improvised::copy() const {
  std::vector<Bytes> records = read_all();
  DataSet sized = data_set_;
  ClusterShape& shape = sized.shape;
  // An editor drops the blanks at the end of a line, but a program counts on them.
  const bool is_variable_length = is_variable(sized.attributes);
  uint32_t longest = std::max<uint32_t>(shape.key.end(), 1);
  for (const Bytes& record : records) longest = std::max<uint32_t>(longest, record.size());
  if (sized.attributes.lrecl == 0) longest = std::max(longest, shape.record_length);
  shape.record_length = longest;

  const std::string title = title_of_source(data_set_);
  auto cluster = std::make_shared<Cluster>(title, definition_from_dd(sized));
  for (size_t index = 0; index < records.size(); ++index) {
    if (!is_variable_length) records[index].resize(longest, ebcdic_blank);
    if (const ChangeResult result = cluster->insert(records[index]); !result.ok()) {
      throw Error("record {} of {}, with {}: {}", index + 1, title, shape_in_words(),
                  describe(result.refusal));
    }
  }
  if (is_guessed_ || opening_.writes) {
    host_.warn(fmt::format("DD {}: {} is no cluster, so the program gets a copy with {}{}",
                           opening_.dd_name, title, shape_in_words(),
                           opening_.writes ? "; its changes will not be kept" : ""));
  }
  return cluster;
}

}  // namespace s370::emulator
