#include "emulator/system/utility_calls.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <any>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "emulator/host/catalog_requests.hpp"
#include "emulator/host/dd_description.hpp"
#include "emulator/host/utility_call.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/service/gates.hpp"
#include "emulator/service/request_blocks.hpp"
#include "emulator/system/sort_list.hpp"

namespace s370::emulator {
namespace {

constexpr std::string_view the_utility_list = "the utility's parameter list";
constexpr uint32_t sort_has_failed = 16;

uint32_t run_on_host(ServiceContext& context, const UtilityCall& call) {
  const Bytes data = packed(call);
  const Response response = context.host.request({.kind = &requests::call_utility, .data = data});
  check(response.status);
  return std::any_cast<uint32_t>(response.value);
}

// Up to four addresses: of the PARM, other DD names, a page number, and IDCAMS's routines for I/O.
UtilityCall read_utility_list(const ServiceContext& context, const std::string& program) {
  constexpr std::string_view usual_names[] = {
      "", "", "", "", "SYSIN", "SYSPRINT", "SYSPUNCH", "SYSUT1", "SYSUT2", "SYSUT3", "SYSUT4"};
  uint32_t addresses[4] = {};
  uint32_t list = context.address_in(1);
  for (uint32_t& address : addresses) {
    const uint32_t word = list == 0 ? 0 : context.load(list, 4, the_utility_list);
    address = word & address_mask;
    list = list == 0 || word >> 31 != 0 ? 0 : list + 4;
  }
  const auto length_at = [&](uint32_t at) {
    return at == 0 ? 0 : context.load(at, 2, the_utility_list);
  };
  UtilityCall call{program};
  if (const uint32_t length = length_at(addresses[0]); length != 0) {
    const ByteView parm = context.view(addresses[0] + 2, length, "the utility's PARM");
    call.parm.assign(parm.begin(), parm.end());
  }
  const size_t names = std::min<size_t>(length_at(addresses[1]) / 8, std::size(usual_names));
  for (uint32_t n = 0; n < names; ++n) {
    const uint32_t at = addresses[1] + 2 + 8 * n;
    if (usual_names[n].empty() || context.load(at, 1, the_utility_list) == 0) continue;
    call.dd_names[std::string(usual_names[n])] = context.name_at(at, the_utility_list);
  }
  if (program == "IDCAMS" && addresses[3] != 0 &&
      context.load(addresses[3], 4, the_utility_list) != 0) {
    abend(abends::unsupported_svc(109),
          "IDCAMS with the caller's own routines for input and output is not supported");
  }
  return call;
}

// A sort that has exits. It is the note of their request blocks.
class CalledSort {
 public:
  CalledSort(SortList list, UtilityCall call, const Cpu& caller)
      : list_(std::move(list)), call_(std::move(call)), caller_(caller) {}

  void start(ServiceContext& context);
  void obey_exit(ServiceContext& context);

 private:
  // The system's storage holds these, and then room for two records.
  static constexpr uint32_t exit_list = 72, records = exit_list + 16;

  void begin_pass(ServiceContext& context, const std::string& from, const std::string& to);
  void read_next(ServiceContext& context);
  void write(ServiceContext& context, uint32_t address);
  void call_exit(ServiceContext& context);
  void end_pass(ServiceContext& context);
  void sort(ServiceContext& context);
  void finish(ServiceContext& context, uint32_t return_code);
  std::string use_temporary(ServiceContext& context, const std::string& own_name);

  uint32_t record_area() const { return area_ + records; }
  uint32_t previous_area() const { return record_area() + format_.lrecl; }
  uint32_t area_length() const { return records + 2U * format_.lrecl; }

  SortList list_;
  UtilityCall call_;
  Cpu caller_;
  std::vector<std::string> temporaries_;
  bool is_sorted_ = false;

  // Of the pass through an exit.
  std::optional<FileHandle> input_, output_;
  RecordFormat format_, output_format_;
  uint32_t area_ = 0;
  bool has_record_ = false, has_written_ = false;
};

std::string CalledSort::use_temporary(ServiceContext& context, const std::string& own_name) {
  constexpr unsigned most_at_once = 100;
  CatalogRequest request{CatalogRequest::Verb::allocate};
  request.data_set.disposition = {Disposition::Status::create, Disposition::Action::remove,
                                  Disposition::Action::remove};
  CatalogAnswer answer;
  for (unsigned n = 0; n < most_at_once; ++n) {
    request.dd_name = fmt::format("SORTEX{:02}", n);
    answer = ask_catalog(context.host, request);
    if (answer.ok()) return call_.dd_names[own_name] = temporaries_.emplace_back(request.dd_name);
  }
  abend(abends::open_failed, "SORT gets no work file for its exit: " + answer.reason);
}

void CalledSort::start(ServiceContext& context) {
  if (list_.input_exit == 0) return sort(context);
  const std::string from = call_.dd_names.at("SORTIN");
  if (!describe_dd(context.host, from) && list_.stated_format.lrecl == 0) {
    context.host.warn("SORT needs RECORD with LENGTH= when E15 gives it all its records");
    return finish(context, sort_has_failed);
  }
  begin_pass(context, from, use_temporary(context, "SORTIN"));
}

// Either DD may be missing.
void CalledSort::begin_pass(ServiceContext& context, const std::string& from,
                            const std::string& to) {
  const auto open = [&](const std::string& name, OpenMode mode, const RecordFormat& usual) {
    const std::optional<DdDescription> dd = describe_dd(context.host, name);
    if (!dd) return std::pair(std::optional<FileHandle>(), usual);
    const RecordFormat& stated = dd->data_sets.front().attributes;
    const OpenResult result = context.host.open({name, mode, stated.lrecl != 0 ? stated : usual});
    check(result.status);
    return std::pair(std::optional(result.file), result.format);
  };
  RecordFormat usual = is_sorted_ ? RecordFormat() : list_.stated_format;
  usual.lrecl = std::min(usual.lrecl, max_lrecl);
  std::tie(input_, format_) =
      open(from, OpenMode::input, usual.lrecl != 0 ? usual : RecordFormat());
  std::tie(output_, output_format_) = open(to, OpenMode::output, format_);
  format_.lrecl = std::max({format_.lrecl, output_format_.lrecl, rdw_length});
  area_ = context.obtain(area_length(), "SORT's work area");
  has_written_ = false;
  read_next(context);
  call_exit(context);
}

void CalledSort::read_next(ServiceContext& context) {
  Bytes record;
  const IoStatus status =
      input_ ? context.host.read(*input_, record) : IoStatus{.kind = IoStatus::Kind::end_of_data};
  check(status);
  has_record_ = status.ok();
  if (!has_record_) return;
  const uint32_t prefix = is_variable(format_) ? rdw_length : 0;
  if (prefix != 0) context.store(record_area(), 4, (record.size() + prefix) << 16, "SORT's record");
  context.write(record_area() + prefix, record, "SORT's record");
}

void CalledSort::write(ServiceContext& context, uint32_t address) {
  constexpr std::string_view what = "the record from SORT's exit";
  if (!output_) return;
  const uint32_t prefix = is_variable(output_format_) ? rdw_length : 0;
  const uint32_t length = prefix != 0 ? context.load(address, 2, what) : output_format_.lrecl;
  if (length < prefix || length > output_format_.lrecl) {
    abend(abends::io_error,
          fmt::format("{} has the length {}, but LRECL is {}", what, length, output_format_.lrecl));
  }
  const ByteView stored = context.view(address, length, what);
  const Bytes record(stored.begin(), stored.end());
  check(context.host.write(*output_, ByteView(record).subspan(prefix)));
  context.write(previous_area(), record, what);
  has_written_ = true;
}

void CalledSort::call_exit(ServiceContext& context) {
  uint32_t at = area_ + exit_list;
  const auto pass = [&](uint32_t word) {
    context.store(std::exchange(at, at + 4), 4, word, "a list");
  };
  pass(has_record_ ? record_area() : 0);
  if (is_sorted_) pass(has_written_ ? previous_area() : 0);
  pass(list_.user_constant);
  context.cpu.gpr[1] = area_ + exit_list;
  context.cpu.gpr[13] = area_;
  context.requests.call(context, is_sorted_ ? list_.output_exit : list_.input_exit,
                        gate::sort_exit_return, *this, caller_);
}

void CalledSort::obey_exit(ServiceContext& context) {
  constexpr uint32_t keep = 0, drop = 4, do_not_return = 8, insert = 12;
  const uint32_t action = context.cpu.gpr[15];
  if (action == insert) {
    write(context, context.address_in(1));
  } else if (has_record_ && (action == keep || action == drop)) {
    if (action == keep) write(context, context.address_in(1));
    read_next(context);
  } else if (action == do_not_return || action == drop) {  // programs drop the end too
    for (; has_record_; read_next(context)) write(context, record_area());
    end_pass(context);
    return is_sorted_ ? finish(context, 0) : sort(context);
  } else {
    context.host.warn(fmt::format("SORT ends, since its exit {} has returned {}{}",
                                  is_sorted_ ? "E35" : "E15", action,
                                  has_record_ ? "" : " at the end of the records"));
    end_pass(context);
    return finish(context, sort_has_failed);
  }
  call_exit(context);
}

void CalledSort::end_pass(ServiceContext& context) {
  context.release(area_, area_length());
  for (const std::optional<FileHandle>& file : {input_, output_}) {
    if (file) check(context.host.close(*file));
  }
}

void CalledSort::sort(ServiceContext& context) {
  if (list_.output_exit == 0) return finish(context, run_on_host(context, call_));
  const std::string to = call_.dd_names.at("SORTOUT");
  const std::string from = use_temporary(context, "SORTOUT");
  if (const uint32_t code = run_on_host(context, call_); code != 0) return finish(context, code);
  is_sorted_ = true;
  begin_pass(context, from, to);
}

void CalledSort::finish(ServiceContext& context, uint32_t return_code) {
  for (const std::string& name : temporaries_) {
    ask_catalog(context.host, {CatalogRequest::Verb::unallocate, name});
  }
  RequestBlock{.saved = caller_}.restore(context.cpu);
  context.cpu.gpr[15] = return_code;
}

}  // namespace

// R2 to R14 stay as they are.
void call_utility(ServiceContext& context) {
  const std::string program = context.name_at(context.address_in(0), "the utility's name");
  if (program != "SORT") {
    context.cpu.gpr[15] = run_on_host(context, read_utility_list(context, program));
    return;
  }
  SortList list = read_sort_list(context, context.address_in(1));
  UtilityCall call{.program = program, .statements = list.statements};
  for (const std::string suffix : {"IN", "OUT"}) {
    call.dd_names["SORT" + suffix] = list.dd_prefix + suffix;
  }
  if (describe_dd(context.host, list.dd_prefix + "CNTL") || !list.statements.empty()) {
    call.dd_names["SYSIN"] = list.dd_prefix + "CNTL";
  }
  CalledSort(std::move(list), std::move(call), context.cpu).start(context);
}

void return_from_sort_exit(ServiceContext& context) {
  RequestBlock block = context.requests.finish(context, gate::sort_exit_return);
  std::any_cast<CalledSort&>(block.note).obey_exit(context);
}

}  // namespace s370::emulator
