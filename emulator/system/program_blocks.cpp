#include "emulator/system/program_blocks.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "emulator/service/blocks/block.hpp"
#include "emulator/system/system_state.hpp"

namespace s370::emulator {
namespace {

uint32_t tcb_of(const Task& task) { return task.tcb == 0 ? ControlBlocks::first_tcb : task.tcb; }

// Enough of the state to tell that a service has changed what is drawn.
std::array<uint64_t, 7> summary_of(const SystemState& system) {
  const Task& task = system.tasks.running;
  const RequestBlock& newest = task.requests.all().back();
  uint64_t loads = 0;
  for (const LoadListEntry& entry : task.loads) loads += entry.count;
  return {task.id,       system.tasks.others.size(),       newest.serial, newest.routine,
          newest.module, system.programs.modules().size(), loads};
}

}  // namespace

void ProgramBlocks::draw(ServiceContext& context, const SystemState& system) {
  const auto summary = summary_of(system);
  if (std::exchange(drawn_for_, summary) == summary) return;
  context.blocks.build(context);
  Addresses old = std::exchange(addresses_, {});
  draw_modules(context, system, old);
  for (const Task* task : system.tasks.all()) {
    draw_requests(context, *task, old);
    draw_loads(context, *task, old);
  }
  for (const auto& [key, address] : old) context.blocks.free(context, address);
}

uint32_t ProgramBlocks::keep(ServiceContext& context, Addresses& old, const Key& key,
                             uint32_t length) {
  if (auto kept = old.extract(key)) addresses_.insert(std::move(kept));
  uint32_t& address = addresses_[key];
  if (address == 0) address = Block(context, std::get<0>(key), length).address();
  return address;
}

uint32_t ProgramBlocks::cde_of(uint32_t module) const {
  const auto found = addresses_.find({"CDE", module, 0});
  return found == addresses_.end() ? 0 : found->second;
}

void ProgramBlocks::draw_modules(ServiceContext& context, const SystemState& system,
                                 Addresses& old) {
  constexpr uint32_t cde_length = 32, list_length = 16, last_extent = 0x80000000;
  constexpr uint32_t in_job_pack_area = 0x02, has_extent_list = 0x20;
  const std::span<const LoadedModule> modules = system.programs.modules();
  uint32_t newest = 0;
  for (const LoadedModule& loaded : modules.first(std::min(modules.size(), max_drawn_modules))) {
    const bool is_main = &loaded == &modules.front();
    const uint32_t handle = is_main ? 0 : loaded.base;
    const Block list(context, keep(context, old, {"XTLST", handle, 0}, list_length));
    const Block cde(context, keep(context, old, {"CDE", handle, 0}, cde_length));
    if (cde.address() == 0) break;
    list.set(field::xtllnth, list_length)
        .set(field::xtlnrfac, 1)
        .set(field::xtlmsbla, last_extent | align_up(module_length(*loaded.module), 8))
        .set(field::xtlmsbaa, loaded.base);
    cde.set(field::cdchain, std::exchange(newest, cde.address()))
        .set_text(field::cdname, is_main ? context.options.names.program : loaded.name)
        .set(field::cdentpt, entry_point(loaded))
        .set(field::cdxlmjp, list.address())
        .set(field::cduse, 1)
        .set(field::cdattr, in_job_pack_area)
        .set(field::cdattr2, has_extent_list);
  }
  Block(context, ControlBlocks::first_tcb).set(field::tcbjpq, newest);
}

void ProgramBlocks::draw_requests(ServiceContext& context, const Task& task, Addresses& old) {
  constexpr uint32_t length = 0x68, links_to_tcb = 0x0080;
  constexpr uint64_t problem_state = uint64_t{0x078D0000} << 32;
  const std::span<const RequestBlock> requests = task.requests.all();
  const uint32_t tcb = tcb_of(task);
  uint32_t newest = tcb;
  for (size_t i = 0; i < requests.size() && !task.ending; ++i) {
    if (i != 0 && i + max_drawn_requests <= requests.size()) continue;
    const RequestBlock& request = requests[i];
    const Block rb(context, keep(context, old, {"RB", task.id, request.serial}, length));
    if (rb.address() == 0) break;
    const uint32_t resumes_at =
        i + 1 < requests.size() ? requests[i + 1].saved.ia : request.routine;
    rb.set(field::rbsize, length / 8)
        .set(field::rbstab, newest == tcb ? links_to_tcb : 0)
        .set(field::rbcde, request.gate == gate::program_return ? cde_of(request.module) : 0)
        .set(field::rbopsw, problem_state | resumes_at)
        .set(field::rblink, newest);
    newest = rb.address();
  }
  Block(context, tcb).set(field::tcbrbp, newest);
}

void ProgramBlocks::draw_loads(ServiceContext& context, const Task& task, Addresses& old) {
  constexpr uint32_t length = 16;
  uint32_t newest = 0;
  for (const LoadListEntry& entry : task.loads) {
    const Key key{"LLE", task.id, entry.module};
    if (cde_of(entry.module) == 0 || addresses_.contains(key)) continue;
    const Block lle(context, keep(context, old, key, length));
    if (lle.address() == 0) break;
    lle.set(field::llechn, std::exchange(newest, lle.address()))
        .set(field::llecdpt, cde_of(entry.module))
        .set(field::llecount, std::min<uint64_t>(entry.count, 0x7FFF));
  }
  Block(context, tcb_of(task)).set(field::tcblls, newest);
}

}  // namespace s370::emulator
