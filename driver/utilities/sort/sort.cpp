#include "driver/utilities/sort/sort.hpp"

#include <algorithm>
#include <utility>

#include "common/text/plural.hpp"
#include "driver/utilities/record_stream.hpp"
#include "driver/utilities/sort/sorter.hpp"
#include "emulator/io/file_guard.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/io/records.hpp"

namespace s370::driver::utilities::sort {
namespace {

using emulator::rdw_length;
using emulator::RecordFormat;

struct OutputFile {
  OutputPlan& plan;
  RecordTarget file;
  uint8_t pad;
  std::optional<emulator::DataSet> draft;  // takes the records of an output that is also an input
};

RecordFormat reshaped(RecordFormat format, const std::optional<Layout>& layout) {
  if (layout) format = {format.recfm, static_cast<uint16_t>(layout->length_for(format))};
  return format;
}

class SortRun {
 public:
  explicit SortRun(UtilityStep& step)
      : step_(step), plan_(plan_of(step)), sorter_(plan_, step.code_page()) {}

  void run() {
    for (const OutputPlan& output : plan_.outputs) step_.require_dd(output.dd_name);
    for (const std::string& name : input_names()) read(name);
    // Only now, so that SORTOUT is untouched after an error in the input.
    if (plan_.action != Plan::Action::copy) write_in_order();
    step_.print(fmt::format("{} read", counted(records_read_, "record")));
    for (OutputFile& output : outputs_) {
      output.file.close();
      if (output.draft) replace_by_draft(output.plan.dd_name, *output.draft);
      step_.print(fmt::format("{} written to {}", counted(output.file.count(), "record"),
                              output.plan.dd_name));
    }
  }

 private:
  std::vector<std::string> input_names() const {
    if (plan_.action != Plan::Action::merge) return {"SORTIN"};
    std::vector<std::string> names;
    for (const auto& [name, dd] : step_.dds()) {
      if (name.starts_with("SORTIN") && name != "SORTIN") names.push_back(name);
    }
    if (names.empty()) step_.require_dd("SORTIN01");
    return names;
  }

  const emulator::DataSet& data_set_of(const std::string& dd_name) const {
    return step_.require_dd(dd_name).front().data_set;
  }

  // A cluster's records have no RDW, unless RECORD or the output says that they are variable.
  RecordFormat format_of(RecordSource& source) const {
    if (!source.cluster()) return source.format();
    const RecordFormat stated = emulator::merged(
        plan_.stated_format, data_set_of(plan_.outputs.front().dd_name).attributes);
    if (emulator::is_variable(stated)) return source.format();
    return {emulator::recfm::fixed | emulator::recfm::blocked, record_capacity(source.format())};
  }

  void read(const std::string& name) {
    RecordSource source = is_cluster(data_set_of(name))
                              ? RecordSource(data_set_of(name), step_.meter())
                              : RecordSource(step_.open_with_fallback(
                                    name, emulator::OpenMode::input, plan_.stated_format));
    const RecordFormat format = format_of(source);
    if (format_.lrecl != 0 && is_variable(format_) != is_variable(format)) {
      fail(step_.place(), "DD {} has another kind of record than the inputs before it", name);
    }
    if (format.lrecl > format_.lrecl) format_ = format;
    reshaped(format_, plan_.input_layout);  // refuses one that would lose the RDW
    if (plan_.action == Plan::Action::copy) open_outputs();
    uint64_t kept_here = 0;
    for (emulator::ClusterRecord next; records_kept_ < plan_.stop_after && source.read(next);) {
      if (++records_read_ <= plan_.skip) continue;
      Bytes& record = next.data;
      if (emulator::is_variable(format_)) record.insert(record.begin(), rdw_length, 0);
      try {
        mend_rdw(record);
        if (plan_.wanted && !plan_.wanted(record)) continue;
        keep(record, ++kept_here == 1);
      } catch (const BadRecord& fault) {
        fail(fault.place, "record {} of {}: {}", source.count(), name, fault.reason);
      }
    }
  }

  void keep(Bytes& record, bool is_first_of_file) {
    ++records_kept_;
    reshape(record, plan_.input_layout);
    if (plan_.action == Plan::Action::copy) return write(record);
    if (!sorter_.add(record) && plan_.action == Plan::Action::merge && !is_first_of_file) {
      throw BadRecord{plan_.keys.front().field.place, "it is out of order, so it cannot be merged"};
    }
  }

  void write_in_order() {
    open_outputs();
    uint64_t count = 0;
    const uint64_t overflows = sorter_.give_in_order([&](ByteView record) {
      try {
        ++count;
        write({record.begin(), record.end()});
      } catch (const BadRecord& fault) {
        fail(fault.place, "record {} of the output: {}", count, fault.reason);
      }
    });
    if (overflows == 0) return;
    step_.complain(step_.place(), 0,
                   fmt::format("{} would not fit the field, so some records with equal keys are "
                               "left apart",
                               counted(overflows, "sum")));
  }

  void open_outputs() {
    const RecordFormat sorted =
        reshaped(reshaped(format_, plan_.input_layout), plan_.output_layout);
    for (OutputPlan& output : plan_.outputs) {
      const emulator::DataSet& data_set = data_set_of(output.dd_name);
      const RecordFormat format = reshaped(sorted, output.layout);
      const std::optional<emulator::DataSet> draft = draft_for(data_set);
      RecordTarget file = open_output(output.dd_name, format, draft);
      const bool is_printed = data_set.kind == emulator::DataSet::Kind::standard_stream;
      const bool is_reshaped = plan_.input_layout || plan_.output_layout || output.layout;
      outputs_.push_back(
          {output, std::move(file), is_printed || is_reshaped ? ebcdic_blank : uint8_t{0}, draft});
    }
  }

  RecordTarget open_output(const std::string& dd_name, const RecordFormat& format,
                           const std::optional<emulator::DataSet>& draft) const {
    constexpr auto mode = emulator::OpenMode::output;
    const emulator::DataSet& data_set = data_set_of(dd_name);
    if (is_cluster(data_set)) return {data_set, step_.meter(), {.empties_if_reusable = true}};
    return RecordTarget(draft ? step_.open(*draft, dd_name, mode, format_or(data_set, format))
                              : step_.open_with_fallback(dd_name, mode, format));
  }

  // An input must outlive a fault in making the output. A cluster does, as it changes at one
  // stroke.
  std::optional<emulator::DataSet> draft_for(const emulator::DataSet& output) const {
    if (plan_.action == Plan::Action::copy || is_cluster(output)) return std::nullopt;
    for (const std::string& name : input_names()) {
      for (const Allocation& part : step_.require_dd(name)) {
        if (emulator::same_data_set(part.data_set, output)) return emulator::temporary_data_set({});
      }
    }
    return std::nullopt;
  }

  void replace_by_draft(const std::string& dd_name, const emulator::DataSet& draft) const {
    emulator::DataSet target = data_set_of(dd_name);
    target.is_replaced_at_close = true;
    RecordFile from = step_.open(draft, dd_name, emulator::OpenMode::input);
    RecordFile to = step_.open(target, dd_name, emulator::OpenMode::output, from.format());
    for (Bytes record; from.read(record);) to.write(record);
    to.close();
  }

  void write(Bytes record) {
    reshape(record, plan_.output_layout);
    bool is_taken = false;
    for (OutputFile& output : outputs_) {
      const OutputPlan& plan = output.plan;
      if (plan.takes_leftovers || (plan.wanted && !plan.wanted(record))) continue;
      is_taken |= plan.is_outfil;
      write_to(output, record);
    }
    for (OutputFile& output : outputs_) {
      if (output.plan.takes_leftovers && !is_taken) write_to(output, record);
    }
  }

  void write_to(OutputFile& output, Bytes record) {
    reshape(record, output.plan.layout);
    if (emulator::is_variable(format_)) record.erase(record.begin(), record.begin() + rdw_length);
    const std::optional<RecordFormat> format = output.file.format();
    if (format && is_fixed(*format)) record.resize(format->lrecl, output.pad);
    const emulator::Refusal refusal = output.file.write(record);
    if (refusal == emulator::Refusal::none) return;
    throw BadRecord{step_.place(), fmt::format("DD {} cannot take it: {}", output.plan.dd_name,
                                               output.file.explain(refusal))};
  }

  void reshape(Bytes& record, std::optional<Layout>& layout) const {
    if (!layout) return;
    record = layout->apply(record);
    mend_rdw(record);
  }

  void mend_rdw(Bytes& record) const {
    if (emulator::is_variable(format_)) write_big_endian(std::span(record).first(2), record.size());
  }

  UtilityStep& step_;
  Plan plan_;
  Sorter sorter_;
  RecordFormat format_;  // of the input
  std::vector<OutputFile> outputs_;
  uint64_t records_read_ = 0;
  uint64_t records_kept_ = 0;
};

}  // namespace

void run(UtilityStep& step) {
  step.list_on("SYSOUT");
  SortRun(step).run();
}

}  // namespace s370::driver::utilities::sort
