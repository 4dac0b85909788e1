// The FileHost's answers to BPAM: see host/block_requests.hpp. It keeps no directory, so it sees
// what any other DCB has done to a library; it remembers only the TTRs that it has given out.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "emulator/host/block_requests.hpp"
#include "emulator/io/file_host.hpp"
#include "emulator/io/library.hpp"
#include "emulator/io/track_map.hpp"

namespace s370::emulator {

// Every function may throw IoFailure.
class LibraryService {
 public:
  // The options must outlive it.
  explicit LibraryService(const HostOptions& options) : options_(options) {}

  // Nothing if the request is not about a library.
  std::optional<Response> answer(const Request& request);

  // Whether a sequential DCB of this format reads the data set as a directory.
  bool is_directory(const DataSet& data_set, const RecordFormat& format) const;
  std::vector<Bytes> directory_of(const DataSet& data_set);

 private:
  struct Part {
    const DataSet* data_set = nullptr;
    std::filesystem::path identity;
    std::unique_ptr<Library> library;
  };

  const std::vector<DataSet>* find_dd(const std::string& dd_name) const;
  std::optional<Part> part_of(const DataSet& data_set) const;
  std::vector<Part> parts_of(const std::string& dd_name) const;
  Part part_to_change(const std::string& dd_name) const;
  Part part_with(const std::string& dd_name, const PlacedMember& member) const;
  PlacedMember& member_on(const std::string& dd_name, uint16_t track);
  std::string name_in(ByteView entry) const;
  DataSet member_to_change(const Part& part, const std::string& name) const;
  void retire(const Part& part, const std::string& name, const RecordFormat& dcb);
  static RecordFormat member_format(const Part& part, DataSet& member, const RecordFormat& dcb);

  BlockAnswer open(const BlockMessage& question);
  BlockAnswer read_directory(const BlockMessage& question);
  BlockAnswer look_up(const BlockMessage& question);
  BlockAnswer allot_tracks(const BlockMessage& question);
  BlockAnswer read_member(const BlockMessage& question);
  BlockAnswer update_member(const BlockMessage& question);
  BlockAnswer store_member(const BlockMessage& question);
  BlockAnswer store_entry(const BlockMessage& question);
  BlockAnswer remove_entry(const BlockMessage& question);
  BlockAnswer rename_entry(const BlockMessage& question);

  const HostOptions& options_;
  TrackMap tracks_;
  size_t former_bytes_ = 0;
};

// That of a DCB which reads a directory in order.
RecordFormat directory_format(const RecordFormat& declared);

}  // namespace s370::emulator
