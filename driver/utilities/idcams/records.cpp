// REPRO, PRINT and VERIFY.
#include <algorithm>

#include "common/text/plural.hpp"
#include "common/text/source_form.hpp"
#include "driver/utilities/idcams/endpoints.hpp"
#include "driver/utilities/idcams/selection.hpp"
#include "emulator/io/file_guard.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::driver::utilities::idcams {
namespace {

using emulator::Cluster;
using emulator::ClusterDefinition;
using emulator::ClusterKind;
using emulator::ClusterRecord;
using emulator::RecordFormat;

constexpr uint32_t usual_error_limit = 4;

bool has_one_length(const ClusterDefinition& cluster) {
  return cluster.average_length == cluster.maximum_length &&
         cluster.maximum_length != ClusterDefinition().maximum_length;
}

RecordFormat fixed_format(uint32_t length) {
  return {emulator::recfm::fixed | emulator::recfm::blocked, static_cast<uint16_t>(length)};
}

// Lines of text have no length of their own, so they take that of the cluster that they go to.
RecordFormat format_of_text(const Endpoint& input, const Endpoint& output) {
  if (!is_cluster(output.first())) return {};
  const ClusterDefinition cluster =
      Cluster(output.first().path, Cluster::Access::read).definition();
  const bool are_cards = input.first().kind == emulator::DataSet::Kind::in_stream &&
                         cluster.maximum_length >= card_width &&
                         cluster.kind != ClusterKind::relative;
  return has_one_length(cluster) && !are_cards ? fixed_format(cluster.maximum_length)
                                               : RecordFormat();
}

RecordTarget open_target(const Invocation& call, const Keywords& keywords, const Endpoint& output,
                         RecordSource& source) {
  if (is_cluster(output.first())) {
    return {output.first(),
            call.step.meter(),
            {keywords.choice("REUSE NOREUSE") == "REUSE",
             keywords.choice("REPLACE NOREPLACE") == "REPLACE"}};
  }
  RecordFormat format = source.format();
  if (Cluster* cluster = source.cluster(); cluster && has_one_length(cluster->definition())) {
    const uint32_t length = cluster->definition().maximum_length;
    if (cluster->first().value_or(ClusterRecord()).data.size() == length)
      format = fixed_format(length);
  }
  return RecordTarget(open_endpoint(call, output, emulator::OpenMode::output, format));
}

std::string heading_of(const ClusterRecord& record, RecordSource& source, const CodePage* as_text) {
  const Cluster* cluster = source.cluster();
  if (!cluster) return fmt::format("Record {}", source.count());
  if (const uint32_t number = number_of_record(source, record))
    return fmt::format("Slot {}", number);
  const ByteView key = key_of_record(*cluster, record);
  if (key.empty()) return fmt::format("RBA {}", record.address);
  return "Key " + (as_text ? printable_text(key, *as_text) : to_hex(key));
}

void print_record(ByteView record, std::string_view form, const CodePage& code_page,
                  Report& report) {
  const size_t width = form == "CHARACTER" ? 120 : form == "HEX" ? 60 : 32;
  for (size_t at = 0; at < record.size(); at += width) {
    const ByteView part = record.subspan(at, std::min(width, record.size() - at));
    if (form == "CHARACTER" || form == "HEX") {
      report.print(form == "HEX" ? to_hex(part) : printable_text(part, code_page));
      continue;
    }
    std::string words;
    for (size_t word = 0; word < part.size(); word += 4) {
      words += to_hex(part.subspan(word, std::min<size_t>(4, part.size() - word))) + ' ';
    }
    report.print(fmt::format("{:06X}  {:<72} *{}*", at, words, printable_text(part, code_page)));
  }
}

}  // namespace

void reproduce(Invocation& call) {
  const std::string known = fmt::format(
      "{} OUTFILE/OFILE OUTDATASET/ODS REPLACE/REP NOREPLACE/NREP REUSE/RUS NOREUSE/NRUS "
      "ERRORLIMIT/ELIMIT",
      selection_keywords);
  const Keywords keywords = call.keywords(known);
  const uint32_t error_limit = keywords.number("ERRORLIMIT").value_or(usual_error_limit);
  const Endpoint input = endpoint(call, keywords, "INFILE", "INDATASET");
  const Endpoint output = endpoint(call, keywords, "OUTFILE", "OUTDATASET");
  if (std::ranges::any_of(input.parts, [&output](const Allocation& part) {
        return emulator::same_data_set(part.data_set, output.first());
      })) {
    fail(call.place, "{} cannot be copied to itself", output.title);
  }
  Selection selection(call, keywords, input, format_of_text(input, output));
  RecordTarget target = open_target(call, keywords, output, selection.source());
  uint32_t errors = 0;
  for (ClusterRecord record; errors < error_limit && selection.read(record);) {
    const emulator::Refusal refusal =
        target.write(record.data, number_of_record(selection.source(), record));
    if (refusal == emulator::Refusal::none) continue;
    const bool goes_on = ++errors < error_limit;
    call.complain(
        goes_on ? condition::bypassed : condition::failed,
        fmt::format("record {} of {}, of {}, is not copied{}: {}", selection.source().count(),
                    input.title, counted(record.data.size(), "byte"),
                    goes_on ? "" : ", nor any after it", target.explain(refusal)));
  }
  target.close();
  call.step.print(fmt::format("{} copied", counted(target.count(), "record")));
}

void print(Invocation& call) {
  const std::string known =
      fmt::format("{} CHARACTER/CHAR HEX DUMP OUTFILE/OFILE", selection_keywords);
  const Keywords keywords = call.keywords(known);
  const std::string_view form = keywords.choice("CHARACTER HEX DUMP");
  const Endpoint input = endpoint(call, keywords, "INFILE", "INDATASET");
  const CodePage& code_page = call.step.code_page();
  Selection selection(call, keywords, input, {});
  Report report(call, keywords);
  uint64_t count = 0;
  for (ClusterRecord record; selection.read(record); ++count) {
    report.print(
        heading_of(record, selection.source(), form == "CHARACTER" ? &code_page : nullptr));
    print_record(record.data, form, code_page, report);
  }
  report.finish();
  call.step.print(fmt::format("{} printed", counted(count, "record")));
  if (count == 0) call.complain(condition::warning, fmt::format("{} gave no record", input.title));
}

// A cluster is always whole, so there is nothing to mend.
void verify(Invocation& call) {
  const Endpoint input = endpoint(call, call.keywords("FILE DATASET/DS"), "FILE", "DATASET");
  if (!is_cluster(input.first())) fail(call.place, "{} is no cluster", input.title);
  const Cluster cluster(input.first().path, Cluster::Access::read);
  call.step.print(
      fmt::format("{} has {}", input.title, counted(cluster.statistics().records, "record")));
}

}  // namespace s370::driver::utilities::idcams
