#include "driver/utilities/idcams/selection.hpp"

#include <algorithm>
#include <limits>

#include "common/text/strings.hpp"
#include "driver/utilities/operand_list.hpp"

namespace s370::driver::utilities::idcams {
namespace {

using emulator::Cluster;
using emulator::ClusterRecord;
using emulator::RecordOrder;

RecordSource source_of(const Invocation& call, const Endpoint& input,
                       const emulator::RecordFormat& fallback) {
  if (is_cluster(input.first())) return {input.first(), call.step.meter()};
  return RecordSource(open_endpoint(call, input, emulator::OpenMode::input, fallback));
}

// A closing * only says that the key is generic, as any short one is.
Bytes key_in(const Keywords& keywords, std::string_view keyword, const CodePage& code_page) {
  const std::string_view word = keywords.value(keyword).word;
  Bytes key;
  if (word.starts_with("X'")) {
    key = from_hex(word.substr(2, word.size() - 3)).value_or(Bytes());
  } else {
    std::string text = unquote(word);
    if (text.ends_with('*')) text.pop_back();
    key = code_page.encode(text);
  }
  if (key.empty()) fail(keywords.place(), "{} takes a word, 'text' or X'hex'", keyword);
  return key;
}

}  // namespace

Selection::Selection(const Invocation& call, const Keywords& keywords, const Endpoint& input,
                     const emulator::RecordFormat& fallback)
    : source_(source_of(call, input, fallback)),
      to_skip_(keywords.number("SKIP").value_or(0)),
      to_take_(keywords.number("COUNT").value_or(std::numeric_limits<uint32_t>::max())) {
  const Cluster* cluster = source_.cluster();
  if (cluster && cluster->statistics().end_address == 0) {
    fail(call.place, "{} cannot be read, as it has never been loaded", input.title);
  }
  const bool is_relative = cluster && cluster->definition().kind == emulator::ClusterKind::relative;
  for (const std::string_view bound : {keywords.choice("FROMKEY FROMADDRESS FROMNUMBER SKIP"),
                                       keywords.choice("TOKEY TOADDRESS TONUMBER COUNT")}) {
    const bool suits = bound.ends_with("KEY") ? cluster && cluster->order() != RecordOrder::address
                       : bound.ends_with("NUMBER")  ? is_relative
                       : bound.ends_with("ADDRESS") ? cluster && !is_relative
                                                    : true;
    if (!suits) fail(call.place, "{} does not suit the organization of {}", bound, input.title);
  }
  if (cluster) limit_cluster(keywords, call.step.code_page());
}

void Selection::limit_cluster(const Keywords& keywords, const CodePage& code_page) {
  Cluster& cluster = *source_.cluster();
  if (keywords.has("FROMKEY"))
    source_.start_at(cluster.from_key(key_in(keywords, "FROMKEY", code_page)));
  if (const auto from = keywords.number("FROMNUMBER")) source_.start_at(cluster.from_number(*from));
  if (keywords.has("FROMADDRESS") || keywords.has("TOADDRESS")) {
    source_.start_at(cluster.from_address(keywords.number("FROMADDRESS").value_or(0)));
  }
  if (keywords.has("TOKEY")) {
    is_past_end_ = [last = key_in(keywords, "TOKEY", code_page), &cluster](const auto& record) {
      const ByteView key = key_of_record(cluster, record);
      return std::ranges::lexicographical_compare(last,
                                                  key.first(std::min(key.size(), last.size())));
    };
  } else if (const auto slot = keywords.number("TONUMBER")) {
    is_past_end_ = [slot, this](const auto& record) {
      return number_of_record(source_, record) > slot;
    };
  } else if (const auto address = keywords.number("TOADDRESS")) {
    is_past_end_ = [address](const auto& record) { return record.address > address; };
  }
}

bool Selection::read(ClusterRecord& record) {
  while (to_skip_ > 0 && source_.read(record)) --to_skip_;
  if (to_skip_ > 0 || to_take_ == 0 || !source_.read(record)) return false;
  --to_take_;
  return !is_past_end_ || !is_past_end_(record);
}

uint32_t number_of_record(RecordSource& source, const ClusterRecord& record) {
  const Cluster* cluster = source.cluster();
  if (!cluster || cluster->definition().kind != emulator::ClusterKind::relative) return 0;
  return cluster->definition().slot_at(record.address);
}

ByteView key_of_record(const Cluster& cluster, const ClusterRecord& record) {
  const emulator::ClusterDefinition& definition = cluster.definition();
  if (cluster.order() == RecordOrder::address) return {};
  if (cluster.order() == RecordOrder::key) return definition.key.of(record.data);
  return definition.indexes.at(index_of_order(cluster.order())).key.of(record.data);
}

}  // namespace s370::driver::utilities::idcams
