// Numbers and strings as bytes, for requests and for what is stored. A `fields(codec, value)`
// function that passes each member to the codec serves for both directions.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

#include "common/bytes.hpp"

namespace s370::emulator {

// Appends each number in its own width, and a string, list or map behind its length in four bytes.
class Packer {
 public:
  explicit Packer(Bytes& out) : out_(out) {}

  template <class... Values>
  void operator()(const Values&... values) {
    (put(values), ...);
  }

 private:
  template <class Value>
  void put(const Value& value) {
    if constexpr (std::is_scalar_v<Value>) {
      out_.resize(out_.size() + sizeof value);
      write_big_endian(std::span(out_).last(sizeof value), static_cast<uint64_t>(value));
    } else if constexpr (requires { typename Value::mapped_type; }) {
      put(static_cast<uint32_t>(value.size()));
      for (const auto& [key, mapped] : value) (*this)(key, mapped);
    } else if constexpr (requires { value.size(); }) {
      put(static_cast<uint32_t>(value.size()));
      if constexpr (sizeof(value[0]) == 1) {
        out_.resize(out_.size() + value.size());
        std::ranges::copy(value, std::span(out_).last(value.size()).begin());
      } else {
        for (const auto& element : value) put(element);
      }
    } else {
      fields(*this, const_cast<Value&>(value));
    }
  }

  Bytes& out_;
};

// Past the end of its bytes it gives zeros and empty strings, and is no longer ok().
class Unpacker {
 public:
  explicit Unpacker(ByteView in) : rest_(in) {}

  template <class... Values>
  void operator()(Values&... values) {
    (get(values), ...);
  }

  bool ok() const { return ok_; }
  ByteView rest() const { return rest_; }

 private:
  ByteView take(size_t count) {
    ok_ = ok_ && count <= rest_.size();
    if (!ok_) return rest_ = {};
    const ByteView taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  template <class Value>
  void get(Value& value) {
    if constexpr (std::is_scalar_v<Value>) {
      value = static_cast<Value>(read_big_endian(take(sizeof value)));
    } else if constexpr (requires { typename Value::mapped_type; }) {
      uint32_t count = 0;
      for (get(count); count > 0 && ok_; --count) {
        typename Value::key_type key;
        get(key);
        get(value[key]);
      }
    } else if constexpr (requires { value.size(); }) {
      uint32_t count = 0;
      get(count);
      if constexpr (sizeof(value[0]) == 1) {
        const ByteView bytes = take(count);
        value = Value(bytes.begin(), bytes.end());
      } else {
        for (value.clear(); count > 0 && ok_; --count) get(value.emplace_back());
      }
    } else {
      fields(*this, value);
    }
  }

  ByteView rest_;
  bool ok_ = true;
};

template <class... Values>
Bytes packed(const Values&... values) {
  Bytes bytes;
  Packer{bytes}(values...);
  return bytes;
}

template <class Value>
Value unpacked(ByteView bytes) {
  Value value{};
  Unpacker{bytes}(value);
  return value;
}

}  // namespace s370::emulator
