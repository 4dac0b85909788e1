// Everything outside the machine. A run is a pure function of its program, its options and the
// answers of its Host, which is what lets it be replayed.
//
// The machine asks through one function, Host::request. A request's kind says enough about its
// effect for the Hosts that stand in between (the journal, the changing of the past, a limit on
// output) to treat it rightly without knowing it. So a new service is a RequestKind, a caller, and
// a Host that answers. The ten kinds that every program needs also have functions of their own,
// which are all that a plain Host has to supply.
#pragma once

#include <any>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "common/bytes.hpp"
#include "common/deck/object_module.hpp"
#include "emulator/abends/abend_code.hpp"

namespace s370::emulator {

enum class OpenMode : uint8_t { input, output, extend, update };

constexpr bool only_writes(OpenMode mode) {
  return mode == OpenMode::output || mode == OpenMode::extend;
}

// Zero stands for "not given".
struct RecordFormat {
  uint8_t recfm = 0;  // the bits of DCBRECFM
  uint16_t lrecl = 0;
  uint16_t blksize = 0;
  bool text = false;  // RECFM=FT or VT
};

struct OpenRequest {
  std::string dd_name;
  OpenMode mode = OpenMode::input;
  RecordFormat format;
  bool printer = false;     // column 1 is carriage control under ASSIST: XPRNT, XDUMP
  bool names_file = false;  // the DD name is a file's, such as TEACHER.DAT
  bool only_if_bound = false;
  uint16_t fallback_lrecl = 0;
  std::optional<uint16_t> part = {};      // only this data set of a concatenation is to be read
  std::optional<size_t> dd_version = {};  // opens what the DD led to at an earlier opening
};

struct IoStatus {
  // `would_block` answers a read whose input has not come yet. Nothing has been consumed; the run
  // pauses with Pause::needs_input, and asks again when it is resumed.
  enum class Kind : uint8_t { ok, end_of_data, not_found, failed, would_block };
  Kind kind = Kind::ok;
  std::string abend;   // for `failed`, such as S002
  std::string reason;  // names the file, and the line or record

  // Only this record is at fault: a read leaves what there is of it, and the next can be read.
  bool bad_record = false;

  bool ok() const { return kind == Kind::ok; }
};

using FileHandle = uint32_t;

struct OpenResult {
  IoStatus status;
  FileHandle file = 0;
  RecordFormat format;       // completed from the DD and the defaults
  bool restartable = false;  // opening it again starts at its first record: no stream, no append
  bool interactive = false;  // a read may wait for the user
  size_t dd_version = 0;     // for OpenRequest::dd_version
};

// Declare each kind once, as an inline constexpr object: it is known by its address.
struct RequestKind {
  // What would go wrong if a request were made twice. A debugger that changes the past sees to it
  // that one that `advances` loses no input, and that one that `changes` is not repeated.
  enum class Effect : uint8_t {
    none,      // nothing: it only asks, or does no more when repeated (NOTE, BLDL)
    advances,  // it takes input, or moves through its file (TGET, POINT)
    changes,   // it leaves a mark outside (TPUT, STOW)
  };

  std::string_view name;
  Effect effect = Effect::none;
  bool is_output = false;  // its data counts against a limit on output

  // For a change that the Host can take back, whose effect is therefore `none`. A debugger that
  // changes the past makes this request, latest first, with the bytes of each answer as its data.
  const RequestKind* undo = nullptr;
};

namespace requests {
inline constexpr RequestKind open{"open"};
inline constexpr RequestKind read{"read", RequestKind::Effect::advances};
inline constexpr RequestKind write{"write", RequestKind::Effect::changes, true};
inline constexpr RequestKind replace{"replace", RequestKind::Effect::none, true};
inline constexpr RequestKind close{"close"};
inline constexpr RequestKind write_console{"write console", RequestKind::Effect::changes, true};
inline constexpr RequestKind read_console{"read console", RequestKind::Effect::advances};
inline constexpr RequestKind now{"now"};
inline constexpr RequestKind find_module{"find module"};
inline constexpr RequestKind warn{"warn", RequestKind::Effect::none, true};
}  // namespace requests

// It owns nothing, so that a GET or a PUT allocates nothing.
struct Request {
  const RequestKind* kind = nullptr;
  FileHandle file = 0;      // the open file that it is about, if any
  ByteView data = {};       // all else that is asked: a record, a name, a parameter list
  Bytes* record = nullptr;  // receives the bytes of the answer
  bool can_wait = false;    // after would_block it will be made again; otherwise that is final
  const OpenRequest* opening = nullptr;  // for requests::open
  const std::any* details = nullptr;     // what is not bytes, for a kind that is never repeated
  bool may_be_undone = false;            // so the answer must hold what the kind's `undo` needs

  bool is(const RequestKind& other) const { return kind == &other; }
};

struct Response {
  IoStatus status;
  std::any value = {};  // what is not bytes, of a type that the kind's two ends agree on
};

Response response_to_open(const OpenResult& result);
OpenResult result_of_open(const Response& response);

// Records and console lines are EBCDIC. A variable-length record comes and goes without its RDW.
class Host {
 public:
  virtual ~Host() = default;

  // The ASSIST reader, printer and punch are the DD names XREAD, XPRNT and XPNCH.
  virtual OpenResult open(const OpenRequest& request) = 0;
  virtual IoStatus read(FileHandle file, Bytes& record) = 0;
  virtual IoStatus write(FileHandle file, ByteView record) = 0;
  virtual IoStatus replace_last_read(FileHandle file, ByteView record) = 0;
  virtual IoStatus close(FileHandle file) = 0;

  virtual IoStatus write_console(ByteView line) = 0;
  virtual IoStatus read_console(Bytes& line) = 0;

  // Microseconds since 1970, in local time.
  virtual int64_t now() = 0;

  // A linked module for LINK, LOAD or XCTL; null if there is none of that name. Throws Error if
  // there is one that cannot be run.
  virtual std::shared_ptr<const ObjectModule> find_module(std::string_view name) = 0;

  // For the user, from the tool; UTF-8.
  virtual void warn(std::string_view message) = 0;

  // Passes each kind in `requests` to its function above, and fails any other as not supported.
  // An override answers the kinds that it knows, and leaves the rest to this one.
  virtual Response request(const Request& request);
};

// A Host in front of another. Every call becomes a request, so only `request` needs overriding.
class HostWrapper : public Host {
 public:
  explicit HostWrapper(Host& inner) : inner_(inner) {}

  Response request(const Request& request) override { return inner_.request(request); }

  OpenResult open(const OpenRequest& opening) final;
  IoStatus read(FileHandle file, Bytes& record) final;
  IoStatus write(FileHandle file, ByteView record) final;
  IoStatus replace_last_read(FileHandle file, ByteView record) final;
  IoStatus close(FileHandle file) final;
  IoStatus write_console(ByteView line) final;
  IoStatus read_console(Bytes& line) final;
  int64_t now() final;
  std::shared_ptr<const ObjectModule> find_module(std::string_view name) final;
  void warn(std::string_view message) final;

 protected:
  Host& inner() const { return inner_; }

 private:
  Host& inner_;
};

}  // namespace s370::emulator
