// All that a cluster needs of a database: byte strings by key, in order, changed in transactions.
// A port that lacks SQLite replaces sqlite_store.cpp and nothing else.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "common/bytes.hpp"
#include "common/error.hpp"

namespace s370::emulator {

class StoreInUse : public Error {
 public:
  using Error::Error;
};

// Every function throws an Error that names the file. After a write has failed, all do.
class OrderedStore {
 public:
  struct Entry {
    Bytes key;
    Bytes value;
  };

  // What has not been committed is dropped.
  virtual ~OrderedStore() = default;

  virtual std::optional<Bytes> get(ByteView key) = 0;
  virtual std::optional<Entry> first_from(ByteView key) = 0;
  virtual std::optional<Entry> last_before(ByteView key) = 0;

  virtual void put(ByteView key, ByteView value) = 0;
  virtual void erase(ByteView key) = 0;
  virtual void erase_from(ByteView key) = 0;
  virtual void commit() = 0;
};

bool is_store_file(const std::filesystem::path& path);
void create_store_file(const std::filesystem::path& path,
                       std::span<const OrderedStore::Entry> entries);

// Until it is destroyed nobody else can write the file, nor read it if this one `writes`.
std::unique_ptr<OrderedStore> open_store_file(const std::filesystem::path& path, bool writes);
std::unique_ptr<OrderedStore> make_temporary_store(const std::string& name);

// While a store is written, and after a kill until it is next opened, this file is part of it.
std::filesystem::path journal_of(const std::filesystem::path& path);

}  // namespace s370::emulator
