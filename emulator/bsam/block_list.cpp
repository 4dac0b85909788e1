#include "emulator/bsam/block_list.hpp"

#include <utility>

#include "emulator/host/ttr.hpp"

namespace s370::emulator {
namespace {

size_t memory_of_block(const SharedBlock& block) {
  constexpr size_t overhead = 80;
  return block->size() + overhead;
}

}  // namespace

const SharedBlock& BlockList::operator[](uint32_t number) const {
  return tracks_.at((number - first_) / blocks_per_track)->at(number % blocks_per_track);
}

BlockList::Track& BlockList::own(size_t index) {
  std::shared_ptr<Track>& track = tracks_.at(index);
  if (track.use_count() > 1) track = std::make_shared<Track>(*track);
  return *track;
}

void BlockList::append(Bytes block) {
  if (size_++ % blocks_per_track == 0) tracks_.push_back(std::make_shared<Track>());
  Track& track = own(tracks_.size() - 1);
  memory_ += memory_of_block(track.emplace_back(std::make_shared<const Bytes>(std::move(block))));
}

void BlockList::replace(uint32_t number, Bytes block) {
  own((number - first_) / blocks_per_track).at(number % blocks_per_track) =
      std::make_shared<const Bytes>(std::move(block));
}

void BlockList::truncate(uint32_t size) {
  if (size == 0) *this = {};
  for (; size_ > size; --size_) {
    Track& track = own(tracks_.size() - 1);
    memory_ -= memory_of_block(track.back());
    track.pop_back();
    if (track.empty()) tracks_.pop_back();
  }
}

void BlockList::forget_down_to(size_t memory) {
  for (; memory_ > memory && tracks_.size() > 2; first_ += blocks_per_track) {
    for (const SharedBlock& block : *tracks_.front()) memory_ -= memory_of_block(block);
    tracks_.erase(tracks_.begin());
  }
}

}  // namespace s370::emulator
