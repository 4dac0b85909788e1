#include "emulator/io/data_set.hpp"

#include <algorithm>

#include "common/error.hpp"
#include "common/platform/standard_streams.hpp"
#include "common/text/strings.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

uint16_t parse_length_attribute(std::string_view key, std::string_view value) {
  const auto length = parse_integer<uint16_t>(value);
  if (!length || *length > max_lrecl) {
    throw Error("{}={} is not a number from 0 to {}", key, value, max_lrecl);
  }
  return *length;
}

void set_data_set_option(DataSet& data_set, std::string_view key, std::string_view value) {
  const std::string word = to_lower(value);
  if (equals_ignoring_case(key, "format")) {
    if (word != "text" && word != "ebcdic") throw Error("format={} is not text or ebcdic", value);
    data_set.format = word == "text" ? FileFormat::text : FileFormat::ebcdic;
  } else if (equals_ignoring_case(key, "disp")) {
    if (word != "mod") throw Error("disp={} is not known; the only disposition is mod", value);
    data_set.append = true;
  } else if (equals_ignoring_case(key, "keys")) {
    const size_t colon = std::min(value.find(':'), value.size());
    data_set.shape.is_given = true;
    data_set.shape.key = {
        parse_length_attribute(key, value.substr(0, colon)),
        colon == value.size() ? 0U : parse_length_attribute(key, value.substr(colon + 1))};
  } else if (equals_ignoring_case(key, "recorg")) {
    set_shape(data_set.shape, key, value);
  } else if (!set_attribute(data_set.attributes, key, value)) {
    throw Error("{}= is not one of format=, recfm=, lrecl=, blksize=, disp=, keys= and recorg=",
                key);
  }
}

DataSet::Kind kind_of_data_set(std::string_view path) {
  if (path == "-" || path == platform::standard_input_path ||
      path == platform::standard_output_path) {
    return DataSet::Kind::standard_stream;
  }
  if (path == "dummy" || path == "DUMMY") return DataSet::Kind::dummy;
  return path == "temp" ? DataSet::Kind::temporary : DataSet::Kind::file;
}

}  // namespace

bool set_attribute(RecordFormat& format, std::string_view key, std::string_view value) {
  if (equals_ignoring_case(key, "recfm")) {
    const auto bits = parse_recfm(value);
    if (!bits) throw Error("{}={} is not a record format, such as F, FB, FBA, VB or U", key, value);
    format.recfm = *bits;
  } else if (equals_ignoring_case(key, "lrecl")) {
    format.lrecl = parse_length_attribute(key, value);
  } else if (equals_ignoring_case(key, "blksize")) {
    format.blksize = parse_length_attribute(key, value);
  } else {
    return false;
  }
  return true;
}

bool set_shape(ClusterShape& shape, std::string_view key, std::string_view value) {
  if (equals_ignoring_case(key, "keylen")) {
    shape.key.length = parse_length_attribute(key, value);
  } else if (equals_ignoring_case(key, "keyoff")) {
    shape.key.offset = parse_length_attribute(key, value);
  } else if (equals_ignoring_case(key, "recorg")) {
    const std::string word = to_lower(value);
    if (word != "ks" && word != "es" && word != "rr") {
      throw Error("{}={} is not supported; a cluster is KS, ES or RR", key, value);
    }
    shape.is_given = true;
    shape.kind = word == "ks"   ? ClusterKind::keyed
                 : word == "rr" ? ClusterKind::relative
                                : ClusterKind::entry_sequenced;
  } else {
    return false;
  }
  return true;
}

DataSet parse_data_set(std::string_view specification, const std::filesystem::path& directory) {
  // Options are taken from the end, so that a path may have commas of its own.
  DataSet data_set;
  std::string_view path = specification;
  for (size_t comma = 0; (comma = path.rfind(',')) != std::string_view::npos;) {
    const std::string_view option = path.substr(comma + 1);
    const std::string_view key = option.substr(0, option.find('='));
    if (key == option || !std::ranges::all_of(key, is_letter)) break;
    set_data_set_option(data_set, key, option.substr(key.size() + 1));
    path = path.substr(0, comma);
  }
  if (path.empty()) throw Error("the path is missing; it may also be -, dummy or temp");
  data_set.kind = kind_of_data_set(path);
  if (data_set.kind == DataSet::Kind::file) data_set.path = directory / path;
  return data_set;
}

}  // namespace s370::emulator
