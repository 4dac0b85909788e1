// What the linkage editor and the loader read: modules, with control statements among them.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "driver/linking/link_control.hpp"
#include "driver/linking/link_unit.hpp"
#include "emulator/loader/editing.hpp"

namespace s370::driver {

class LinkInput {
 public:
  struct Sources {
    std::function<bool(const std::string& dd)> has_dd = {};
    // All of the DD if `member` is empty. Nothing if there is no such member.
    std::function<std::optional<std::vector<ObjectModule>>(const std::string& dd,
                                                           const std::string& member)>
        read = {};
  };

  LinkInput(const LinkChoices& choices, Sources sources, Complain complain);

  // Obeys their cards. One that cannot be obeyed is complained of; Error is for input that cannot
  // be read, and for the limits.
  void add(std::vector<ObjectModule> modules) { add(std::move(modules), 0); }

  // Each unit then goes to `finish` at its NAME statement, so that a later one can include it.
  void finish_units_with(std::function<void(LinkUnit)> finish) { finish_ = std::move(finish); }

  // Those that are not finished: at least one, unless one has been.
  std::vector<LinkUnit> take_units();

  // A member of automatic call, with its cards obeyed. They say nothing about the whole link.
  std::vector<ObjectModule> called(std::vector<ObjectModule> modules) const;

 private:
  void add(std::vector<ObjectModule> modules, int depth);
  void add_module(ObjectModule module);
  void obey_cards(const std::vector<DeckCard>& cards, const std::string& file, bool leading,
                  int depth);
  void obey(const LinkControl& control, const LinkOperand& operand, int depth);
  void include(const LinkControl& control, const LinkOperand& operand, int depth);
  void direct_calls(const LinkControl& control, const LinkOperand& operand);
  bool check_dd(const LinkControl& control, const std::string& dd);
  void reject(std::string_view message);

  LinkChoices choices_;
  Sources sources_;
  Complain complain_;
  std::function<void(LinkUnit)> finish_;
  bool has_named_unit_ = false;
  std::vector<LinkUnit> units_;
  emulator::NewNames changes_, replacements_;  // for the next module
  size_t inclusions_ = 0;
  size_t size_ = 0;
};

}  // namespace s370::driver
