// An OrderedStore as one table of an SQLite database. The file may come from anyone, so its header
// and its schema must be exactly ours, and nothing in it is ever run.
#include <sqlite3.h>

#include <algorithm>
#include <array>
#include <string_view>
#include <system_error>
#include <utility>

#include "common/error.hpp"
#include "common/files.hpp"
#include "common/platform/file.hpp"
#include "emulator/io/clusters/ordered_store.hpp"

namespace s370::emulator {
namespace {

constexpr uint32_t store_application_id = 0x53333756;  // "S37V"
constexpr uint32_t store_format_version = 1;
constexpr int max_store_value = 2 << 20;
constexpr std::string_view store_schema =
    "CREATE TABLE entries(key BLOB PRIMARY KEY, value BLOB NOT NULL) WITHOUT ROWID";

// Empty if the file is no regular one, or lacks these bytes. A negative offset is from its end.
Bytes bytes_of_file(const std::filesystem::path& path, int offset, size_t count) try {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return {};
  platform::File file = platform::File::open(path, platform::Access::read);
  const uint64_t size = file.size().value_or(0);
  if (size < count) return {};
  std::string bytes(count, '\0');
  if (file.read(offset < 0 ? size + offset : offset, bytes) != count) return {};
  return {bytes.begin(), bytes.end()};
} catch (const std::system_error&) {
  return {};
}

struct StoreHeader {
  uint32_t version = 0;
  bool has_rollback_journal = false;
};

std::optional<StoreHeader> read_store_header(const std::filesystem::path& path) {
  const Bytes bytes = bytes_of_file(path, 0, 72);
  const auto number = [&](size_t at, size_t length) {
    return static_cast<uint32_t>(read_big_endian(ByteView(bytes).subspan(at, length)));
  };
  if (!as_chars(bytes).starts_with("SQLite format 3") || number(68, 4) != store_application_id) {
    return std::nullopt;
  }
  return StoreHeader{number(60, 4), number(18, 2) == 0x0101};
}

// Such a journal ends with the name of any file at all, which SQLite would delete. Ours never do.
bool has_foreign_journal(const std::filesystem::path& path) {
  constexpr std::array<uint8_t, 8> mark{0xD9, 0xD5, 0x05, 0xF9, 0x20, 0xA1, 0x63, 0xD7};
  return std::ranges::equal(bytes_of_file(journal_of(path), -8, 8), mark);
}

// SQLite's own locks are lost when this process closes any descriptor of the file, as it does after
// a mere look at the first bytes. So it is told to take none.
platform::File lock_store_file(const std::filesystem::path& path, bool is_exclusive) try {
  platform::File file =
      platform::File::open(path, is_exclusive ? platform::Access::update : platform::Access::read);
  if (file.try_lock(is_exclusive)) return file;
  throw StoreInUse("{}: the cluster is in use by another program", path.string());
} catch (const std::system_error& failure) {
  throw Error("{}: cannot {}: {}", path.string(), is_exclusive ? "write" : "read",
              failure.code().message());
}

template <auto release>
struct SqliteReleaser {
  void operator()(auto* object) const { release(object); }
};

class SqliteStore final : public OrderedStore {
 public:
  // One without a lock is new. Even a reader may have to roll back what a killed writer has left.
  SqliteStore(std::string name, const std::string& location, std::optional<platform::File> lock,
              bool writes)
      : name_(std::move(name)), lock_(std::move(lock)) {
    sqlite3* opened = nullptr;
    const int status = sqlite3_open_v2(location.c_str(), &opened,
                                       SQLITE_OPEN_READWRITE | SQLITE_OPEN_NOMUTEX, "unix-none");
    database_.reset(opened);
    check(status);
    distrust_file();
    execute("PRAGMA cell_size_check=ON; PRAGMA mmap_size=0; PRAGMA cache_size=-16384");
    execute("BEGIN");
    if (!lock_) {
      execute(fmt::format("PRAGMA application_id={}; PRAGMA user_version={}; {}",
                          store_application_id, store_format_version, store_schema));
    }
    check_schema();
    if (lock_ && !writes) lock_->try_lock(false);
    get_ = prepare("SELECT key, value FROM entries WHERE key = ?1");
    first_from_ = prepare("SELECT key, value FROM entries WHERE key >= ?1 ORDER BY key LIMIT 1");
    last_before_ =
        prepare("SELECT key, value FROM entries WHERE key < ?1 ORDER BY key DESC LIMIT 1");
    put_ = prepare("INSERT OR REPLACE INTO entries VALUES(?1, ?2)");
    erase_ = prepare("DELETE FROM entries WHERE key = ?1");
    erase_from_ = prepare("DELETE FROM entries WHERE key >= ?1");
  }

  std::optional<Bytes> get(ByteView key) override {
    std::optional<Entry> entry = run(get_, key);
    return entry ? std::optional(std::move(entry->value)) : std::nullopt;
  }

  // Pages that are out of order could otherwise send a reader round in a circle.
  std::optional<Entry> first_from(ByteView key) override {
    std::optional<Entry> entry = run(first_from_, key);
    if (entry && std::ranges::lexicographical_compare(entry->key, key)) check(SQLITE_CORRUPT);
    return entry;
  }

  std::optional<Entry> last_before(ByteView key) override {
    std::optional<Entry> entry = run(last_before_, key);
    if (entry && !std::ranges::lexicographical_compare(entry->key, key)) check(SQLITE_CORRUPT);
    return entry;
  }

  void put(ByteView key, ByteView value) override { run(put_, key, value); }
  void erase(ByteView key) override { run(erase_, key); }
  void erase_from(ByteView key) override { run(erase_from_, key); }
  void commit() override { execute("COMMIT; BEGIN"); }

  std::string image() {
    sqlite3_int64 size = 0;
    const std::unique_ptr<unsigned char, SqliteReleaser<sqlite3_free>> bytes(
        sqlite3_serialize(database_.get(), "main", &size, 0));
    if (!bytes) check(SQLITE_NOMEM);
    return std::string(as_chars({bytes.get(), static_cast<size_t>(size)}));
  }

 private:
  using Statement = std::unique_ptr<sqlite3_stmt, SqliteReleaser<sqlite3_finalize>>;

  void distrust_file() {
    sqlite3* database = database_.get();
    check(sqlite3_db_config(database, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr));
    for (const int feature : {SQLITE_DBCONFIG_ENABLE_TRIGGER, SQLITE_DBCONFIG_ENABLE_VIEW,
                              SQLITE_DBCONFIG_TRUSTED_SCHEMA}) {
      check(sqlite3_db_config(database, feature, 0, nullptr));
    }
    sqlite3_limit(database, SQLITE_LIMIT_LENGTH, max_store_value);
    sqlite3_limit(database, SQLITE_LIMIT_SQL_LENGTH, 1000);
    sqlite3_limit(database, SQLITE_LIMIT_ATTACHED, 0);
  }

  void check_schema() {
    const Statement schema =
        prepare("SELECT CAST(count(*) AS BLOB), CAST(max(sql) AS BLOB) FROM sqlite_master");
    const std::optional<Entry> row = run(schema, {});
    if (!row || as_chars(row->key) != "1" || as_chars(row->value) != store_schema) {
      check(SQLITE_CORRUPT);
    }
  }

  // SQLite may have rolled the transaction back, so nothing can follow a failure.
  void check(int status) {
    if (failure_.empty() && status != SQLITE_OK) failure_ = describe_failure(status);
    if (!failure_.empty()) throw Error("{}: {}", name_, failure_);
  }

  static std::string describe_failure(int status) {
    switch (status) {
      case SQLITE_READONLY: return "the cluster, or its folder, cannot be written";
      case SQLITE_CORRUPT:
      case SQLITE_NOTADB:
      case SQLITE_TOOBIG:
      case SQLITE_CONSTRAINT:
      case SQLITE_ERROR: return "the cluster's file is damaged";
      default: return fmt::format("the cluster cannot be used: {}", sqlite3_errstr(status));
    }
  }

  void execute(const std::string& sql) {
    check(SQLITE_OK);
    check(sqlite3_exec(database_.get(), sql.c_str(), nullptr, nullptr, nullptr));
  }

  Statement prepare(const char* sql) {
    sqlite3_stmt* statement = nullptr;
    check(sqlite3_prepare_v2(database_.get(), sql, -1, &statement, nullptr));
    return Statement(statement);
  }

  // Returns its first row.
  std::optional<Entry> run(const Statement& statement, ByteView key, ByteView value = {}) {
    check(SQLITE_OK);
    sqlite3_stmt* handle = statement.get();
    for (int number = sqlite3_bind_parameter_count(handle); number > 0; --number) {
      const ByteView bytes = number == 1 ? key : value;
      const char* start = bytes.empty() ? "" : as_chars(bytes).data();  // null would bind NULL
      check(sqlite3_bind_blob(handle, number, start, static_cast<int>(bytes.size()), nullptr));
    }
    const auto column = [&](int number) {
      if (sqlite3_column_type(handle, number) != SQLITE_BLOB) check(SQLITE_CORRUPT);
      const auto* start = static_cast<const uint8_t*>(sqlite3_column_blob(handle, number));
      return Bytes(start, start + sqlite3_column_bytes(handle, number));
    };
    std::optional<Entry> row;
    if (sqlite3_step(handle) == SQLITE_ROW) row = Entry{column(0), column(1)};
    check(sqlite3_reset(handle));
    return row;
  }

  std::string name_;
  std::string failure_;
  std::optional<platform::File> lock_;
  std::unique_ptr<sqlite3, SqliteReleaser<sqlite3_close_v2>> database_;
  Statement get_, first_from_, last_before_, put_, erase_, erase_from_;
};

}  // namespace

std::filesystem::path journal_of(const std::filesystem::path& path) {
  return real_path(path) += "-journal";
}

bool is_store_file(const std::filesystem::path& path) {
  return read_store_header(path).has_value();
}

void create_store_file(const std::filesystem::path& path,
                       std::span<const OrderedStore::Entry> entries) {
  SqliteStore store(path.string(), ":memory:", std::nullopt, true);
  for (const OrderedStore::Entry& entry : entries) store.put(entry.key, entry.value);
  store.commit();
  check_writable(path);
  std::error_code ignored;
  std::filesystem::remove(journal_of(path), ignored);  // a predecessor's would be played into it
  write_file(path, store.image());
}

std::unique_ptr<OrderedStore> open_store_file(const std::filesystem::path& path, bool writes) {
  const std::string name = path.string();
  const std::optional<StoreHeader> header = read_store_header(path);
  if (!header) throw Error("{}: this is no VSAM cluster, or it cannot be read", name);
  if (header->version != store_format_version) {
    throw Error("{}: the cluster has format {}, and this release reads only format {}", name,
                header->version, store_format_version);
  }
  if (!header->has_rollback_journal || has_foreign_journal(path)) {
    throw Error("{}: the cluster's file is damaged", name);
  }
  std::error_code error;
  platform::File lock = lock_store_file(path, writes || exists(journal_of(path), error));
  // Being absolute, the path cannot be taken for a URI or for one of SQLite's special names.
  return std::make_unique<SqliteStore>(name, real_path(path).string(), std::move(lock), writes);
}

std::unique_ptr<OrderedStore> make_temporary_store(const std::string& name) {
  return std::make_unique<SqliteStore>(name, "", std::nullopt, true);
}

}  // namespace s370::emulator
