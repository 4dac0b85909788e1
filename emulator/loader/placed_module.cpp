#include "emulator/loader/placed_module.hpp"

#include <algorithm>
#include <utility>

#include "common/error.hpp"
#include "emulator/cpu/storage.hpp"
#include "emulator/loader/gathering.hpp"
#include "emulator/loader/relocation.hpp"

namespace s370::emulator {
namespace {

void link_relative(const PlacedModule& input, const Relocation& item, std::span<uint8_t> field,
                   const ObjectModule& output) {
  const ExternalSymbol& target = input.module.symbol(item.target);
  const int64_t instruction = int64_t{item.address} - 2;
  const bool resolved = output.symbol(input.new_id(item.target)).occupies_storage();
  if (resolved && relocate_relative(field, target.holds_text() ? 0 : target.address - instruction,
                                    input.distance(item.target) - input.distance(item.position))) {
    return;
  }
  throw Error("{}: the relative instruction at {:06X} cannot reach {}, which is {}",
              module_title(input.module), instruction, target.name,
              resolved ? "too far away or at an odd address" : "weak and unresolved");
}

void bind_relocation(const PlacedModule& input, const Relocation& item, Bytes& image,
                     uint32_t pseudo_register_length, ObjectModule& output) {
  Relocation placed = item;
  placed.address = input.moved(item.position, item.address);
  placed.position = input.new_id(item.position);
  placed.target = item.target != 0 ? input.new_id(item.target) : 0;
  const std::span<uint8_t> field = std::span(image).subspan(placed.address, item.length);
  if (item.type == RelocationType::cxd) {
    write_big_endian(
        field, item.target != 0 ? output.symbol(placed.target).length : pseudo_register_length);
  } else if (item.type == RelocationType::relative) {
    link_relative(input, item, field, output);
  } else if (item.type != RelocationType::qy) {
    relocate(image, placed, input.distance(item.target));
  } else if (!relocate_displacement(field, input.distance(item.target))) {
    throw Error("{}: the offset of {} is too great for a QY constant", module_title(input.module),
                input.module.symbol(item.target).name);
  }
  output.relocations.push_back(placed);
}

}  // namespace

void bind_text(std::span<const PlacedModule> inputs, uint32_t length,
               uint32_t pseudo_register_length, ObjectModule& output) {
  Bytes image(length);
  std::vector<std::pair<EsdId, Range>> pieces;
  for (const PlacedModule& input : inputs) {
    for (const Text& text : input.module.text) {
      const uint32_t address = input.moved(text.section, text.address);
      std::ranges::copy(text.bytes, image.begin() + address);
      pieces.push_back({input.new_id(text.section),
                        {address, address + static_cast<uint32_t>(text.bytes.size())}});
    }
    for (const Relocation& item : input.module.relocations) {
      bind_relocation(input, item, image, pseudo_register_length, output);
    }
  }
  std::ranges::sort(pieces, {}, [](const auto& piece) { return piece.second.begin; });
  for (size_t i = 0; i < pieces.size();) {
    auto [section, run] = pieces[i];
    for (; i < pieces.size() && pieces[i].first == section && pieces[i].second.begin <= run.end;
         ++i) {
      run.end = std::max(run.end, pieces[i].second.end);
    }
    output.text.push_back(
        {section, run.begin, {image.begin() + run.begin, image.begin() + run.end}});
  }
}

}  // namespace s370::emulator
