// The Host of an ordinary run, which turns the program's records into the bytes of files and back.
// DdOpener finds the data sets of a DD name and makes an OpenFile, which works in records. Under it
// a RecordReader cuts an Input into records, having detected how they are stored, or an Output
// takes the encoded bytes; both are windows of fixed size, so a file of any size streams. FileGuard
// and Destinations see to it that a run never destroys what it reads. Standard input is one
// RecordReader shared by every DD name and the console, so that they take turns line by line.
#include "emulator/io/file_host.hpp"
#include "emulator/host/utility_call.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <type_traits>
#include <utility>

#include "common/error.hpp"
#include "common/platform/process.hpp"
#include "emulator/io/clusters/cluster_host.hpp"
#include "emulator/io/dd_changes.hpp"
#include "emulator/io/dd_opener.hpp"
#include "emulator/io/library.hpp"
#include "emulator/io/open_file.hpp"
#include "emulator/io/plain_text.hpp"
#include "emulator/io/record_format.hpp"

namespace s370::emulator {
namespace {

constexpr size_t max_open_files = 255;
constexpr size_t max_file_warnings = 100;

template <class Action>
IoStatus status_of(Action action) {
  try {
    if constexpr (std::is_void_v<decltype(action())>) {
      action();
      return {};
    } else {
      return action();
    }
  } catch (IoFailure& failure) {
    return std::move(failure.status);
  }
}

IoStatus status_of_read(bool found) {
  IoStatus status;
  if (!found) status.kind = IoStatus::Kind::end_of_data;
  return status;
}

HostOptions with_own_temporaries(HostOptions options) {
  for (auto& [name, concatenation] : options.dds) {
    for (DataSet& data_set : concatenation) {
      if (data_set.kind == DataSet::Kind::temporary && !data_set.content) {
        data_set.content = std::make_shared<TemporaryContent>();
      }
    }
  }
  return options;
}

class FileHost final : public Host {
 public:
  FileHost(HostOptions options, HostStreams streams)
      : options_(with_own_temporaries(std::move(options))),
        streams_(std::move(streams)),
        opener_(options_, streams_, [this](std::string_view message) { warn(message); }),
        dd_changes_(options_, {[this](const std::string& name) { return is_open(name); },
                               [this](const std::string& name) { opener_.forget(name); }}) {}

  ~FileHost() override {
    while (!files_.empty()) close(files_.begin()->first);
    clusters_.release_all();
  }

  OpenResult open(const OpenRequest& request) override {
    OpenResult result;
    result.file = ++last_handle_;
    result.dd_version = request.dd_version.value_or(dd_changes_.version());
    dd_changes_.as_of_version(result.dd_version, request.dd_name, [&] {
      result.status = status_of([&] { return open_dd(request, result); });
    });
    if (result.status.ok()) open_dds_[result.file] = request.dd_name;
    return result;
  }

  IoStatus read(FileHandle file, Bytes& record) override {
    return status_of([&] { return status_of_read(open_file(file).read(record)); });
  }

  IoStatus write(FileHandle file, ByteView record) override {
    return status_of([&] { return open_file(file).write(record); });
  }

  IoStatus replace_last_read(FileHandle file, ByteView record) override {
    return status_of([&] { return open_file(file).replace_last_read(record); });
  }

  IoStatus close(FileHandle file) override {
    IoStatus status = status_of([&] { return open_file(file).close(); });
    files_.erase(file);
    open_dds_.erase(file);
    opener_.closed(file);
    return status;
  }

  IoStatus write_console(ByteView line) override {
    const std::string text = options_.code_page->display(without_trailing_blanks(line)) + '\n';
    return status_of([&] { return opener_.standard_output().write(text); });
  }

  IoStatus read_console(Bytes& line) override {
    const RecordFormat format = with_defaults({.recfm = recfm::variable});
    return status_of([&] {
      return status_of_read(opener_.standard_input().read(FileFormat::text, format, line));
    });
  }

  int64_t now() override {
    if (!options_.frozen_time) return platform::local_time_now();
    return std::chrono::microseconds(std::chrono::seconds(*options_.frozen_time)).count();
  }

  std::shared_ptr<const ObjectModule> find_module(std::string_view name) override {
    return options_.find_module ? options_.find_module(name) : nullptr;
  }

  // Each is given once, however often a program comes back to its cause.
  void warn(std::string_view message) override {
    if (warnings_.size() >= max_file_warnings || !warnings_.emplace(message).second) return;
    streams_.warn(message);
    if (warnings_.size() == max_file_warnings) {
      streams_.warn(fmt::format("the limit of {} warnings is reached", max_file_warnings));
    }
  }

  Response request(const Request& request) override {
    if (request.file != 0) return answer_file_request(request);
    if (std::optional<Response> answer = clusters_.answer(request)) return std::move(*answer);
    if (auto response = dd_changes_.answer(request)) return std::move(*response);
    if (request.is(requests::rewrite)) {
      return {status_of([&] { opener_.rewrite(unpacked<BlockMessage>(request.data)); })};
    }
    if (request.is(requests::find_library_module)) return library_module(as_chars(request.data));
    if (request.is(requests::call_utility) && options_.run_utility) return run_utility(request);
    return answer_library_request(request);
  }

 private:
  Response run_utility(const Request& request) {
    try {
      return {{}, options_.run_utility(unpacked<UtilityCall>(request.data), options_)};
    } catch (const Error& error) {
      return {{IoStatus::Kind::failed, abends::io_error, error.what()}};
    }
  }

  Response answer_file_request(const Request& request) {
    if (request.is(requests::early_block_ends)) return {{}, opener_.early_block_ends(request.file)};
    if (!request.is(requests::end_block)) return Host::request(request);
    opener_.end_block(request.file, read_big_endian(request.data));
    return {};
  }

  Response answer_library_request(const Request& request) {
    std::optional<Response> response;
    const IoStatus status = status_of([&] { response = opener_.libraries().answer(request); });
    if (!status.ok()) return {status};
    if (!response) return Host::request(request);
    if (!response->status.reason.empty()) warn(response->status.reason);
    return std::move(*response);
  }

  bool is_open(const std::string& dd_name) const {
    return clusters_.is_open(dd_name) ||
           std::ranges::any_of(open_dds_, [&](const auto& open) { return open.second == dd_name; });
  }

  Response library_module(std::string_view dd_and_member) {
    const size_t blank = dd_and_member.find(' ');
    const std::string_view name = dd_and_member.substr(blank + 1);
    const auto dd = options_.dds.find(std::string(dd_and_member.substr(0, blank)));
    if (dd == options_.dds.end() || !options_.load_member) return {};
    try {
      for (const DataSet& data_set : dd->second) {
        const auto library = open_library(data_set, *options_.code_page);
        const std::optional<DataSet> member = library ? library->member(name) : std::nullopt;
        if (member) return {{}, options_.load_member(*member, name)};
      }
    } catch (const IoFailure& failure) {
      return {{IoStatus::Kind::failed, abends::no_room_for_module, failure.status.reason}};
    } catch (const Error& error) {
      return {{IoStatus::Kind::failed, abends::module_cannot_run,
               fmt::format("module {} cannot be run: {}", name, error.what())}};
    }
    return {};
  }

  OpenFile& open_file(FileHandle handle) {
    const auto found = files_.find(handle);
    if (found == files_.end()) fail_io(abends::io_error, "the file is not open");
    return *found->second;
  }

  IoStatus open_dd(const OpenRequest& request, OpenResult& result) {
    if (files_.size() >= max_open_files) {
      fail_io(abends::open_failed,
              fmt::format("the limit of {} open files is reached", max_open_files));
    }
    // The DD itself is changed, so that it reads back what it has written.
    const auto dd = options_.dds.find(request.dd_name);
    if (request.mode == OpenMode::output && dd != options_.dds.end() && !dd->second.empty()) {
      dd->second.front() = without_stand_in(dd->second.front());
    }
    if (auto file = opener_.open(request, result)) {
      files_[result.file] = std::move(file);
      return {};
    }
    const std::string reason = fmt::format(
        "DD {0} is not bound to a file, so it does not open; add --dd {0}=PATH", request.dd_name);
    if (!request.only_if_bound) warn(reason);
    return {IoStatus::Kind::not_found, {}, reason};
  }

  HostOptions options_;
  HostStreams streams_;
  DdOpener opener_;
  DdChanges dd_changes_;
  std::map<FileHandle, std::string> open_dds_;
  ClusterHost clusters_{options_, *this};
  std::set<std::string, std::less<>> warnings_;
  std::map<FileHandle, std::unique_ptr<OpenFile>> files_;
  FileHandle last_handle_ = 0;
};

}  // namespace

std::unique_ptr<Host> make_file_host(HostOptions options, HostStreams streams) {
  return std::make_unique<FileHost>(std::move(options), std::move(streams));
}

}  // namespace s370::emulator
