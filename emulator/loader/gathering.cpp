#include "emulator/loader/gathering.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

#include "emulator/loader/editing.hpp"

namespace s370::emulator {
namespace {

class Gathering {
 public:
  explicit Gathering(const LinkOptions& options) : options_(options) {}

  void add(std::vector<ObjectModule> modules, bool is_called) {
    for (ObjectModule& module : modules) {
      const std::string title = module_title(module);
      drop_known_sections(module, title, is_called);
      std::erase_if(module.entries, [&](const EntryName& entry) {
        const auto [first, is_new] = definitions_.emplace(entry.name, Definer{title, false});
        if (!is_new) tell(LinkNotice::Kind::duplicate_name, entry.name, first->second, title);
        return !is_new;
      });
      for (const ExternalSymbol& symbol : module.symbols) {
        if (symbol.type == EsdType::common) commons_.insert(symbol.name);
        if (symbol.type == EsdType::external && referred_to_.insert(symbol.name).second) {
          references_.push_back(symbol.name);
        }
      }
      modules_.push_back(std::move(module));
    }
  }

  // A member that is called for one name may define another, so searching comes last.
  void call_libraries() {
    for (size_t called = 0, searched = 0; searched < references_.size();) {
      const bool is_search = called == references_.size();
      const auto& library = is_search ? options_.search : options_.library;
      const std::string name = references_[is_search ? searched++ : called++];
      if (library && !definitions_.contains(name) && !commons_.contains(name)) {
        add(library(name), true);
      }
    }
  }

  std::vector<ObjectModule> take() { return std::move(modules_); }

 private:
  struct Definer {
    std::string title;
    bool is_section = false;
  };

  void drop_known_sections(ObjectModule& module, const std::string& title, bool is_called) {
    std::set<EsdId> known;
    for (size_t i = 0; i < module.symbols.size(); ++i) {
      const ExternalSymbol& symbol = module.symbols[i];
      if (!symbol.holds_text() || symbol.name.empty()) continue;
      const auto [first, is_new] = definitions_.emplace(symbol.name, Definer{title, true});
      if (is_new) continue;
      known.insert(i + 1);
      if (!first->second.is_section) {
        tell(LinkNotice::Kind::duplicate_name, symbol.name, first->second, title);
      } else if (!is_called) {
        tell(LinkNotice::Kind::duplicate_section, symbol.name, first->second, title);
      }
    }
    delete_sections(module, known);
  }

  void tell(LinkNotice::Kind kind, const std::string& name, const Definer& first,
            const std::string& title) const {
    if (!options_.notice) return;
    options_.notice({kind, name,
                     fmt::format("duplicate name {}: both module {} and module {} define it, and "
                                 "the first is kept",
                                 name, first.title, title)});
  }

  const LinkOptions& options_;
  std::vector<ObjectModule> modules_;
  std::map<std::string, Definer> definitions_;
  std::set<std::string> commons_;
  std::set<std::string> referred_to_;
  std::vector<std::string> references_;  // the same, in order
};

}  // namespace

std::vector<ObjectModule> gather_modules(std::vector<ObjectModule> given,
                                         const LinkOptions& options) {
  Gathering gathering(options);
  gathering.add(std::move(given), false);
  gathering.call_libraries();
  return gathering.take();
}

std::string module_title(const ObjectModule& module) {
  for (const ExternalSymbol& symbol : module.symbols) {
    if (symbol.type == EsdType::section) return fmt::format("{} in {}", symbol.name, module.file);
  }
  return module.file;
}

}  // namespace s370::emulator
