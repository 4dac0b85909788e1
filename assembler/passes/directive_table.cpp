#include "assembler/passes/directive_table.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "assembler/directives/directives.hpp"

namespace s370::assembler {
namespace {

// What a directive's function can ask for, by its type.
auto parts_of(Assembly& a) {
  return std::tie(a.options, a.faults, a.fragments, a.layout, a.symbols, a.labels, a.parser,
                  a.evaluator, a.usings, a.resolver, a.object, a.listing, a.emitter, a.constants,
                  a.constant_placer, a.pool_placer, a.address_encoder, a.constant_generator,
                  a.equates);
}

template <class AnyLine, class... Parts>
void call_with_parts(void (*function)(AnyLine&, Parts&...), Assembly& assembly, AnyLine& line) {
  function(line, std::get<Parts&>(parts_of(assembly))...);
}

template <auto function>
void first(Assembly& assembly, Line& line) {
  call_with_parts(function, assembly, line);
}

template <auto function>
void second(Assembly& assembly, const Line& line) {
  call_with_parts(function, assembly, line);
}

constexpr LabelRule no_label = LabelRule::none;
constexpr LabelRule any_label = LabelRule::optional;
constexpr LabelRule needs_label = LabelRule::required;

// In alphabetical order.
constexpr auto directives = std::to_array<Directive>({
    {"ACONTROL"},
    {"ADATA", no_label, nullptr, second<check_adata>},
    {"ALIAS", LabelRule::any_text, first<refuse_goff_statement>},
    {"AMODE", any_label, nullptr, second<generate_mode>},
    {"CATTR", LabelRule::any_text, first<refuse_goff_statement>},
    {"CCW", any_label, first<define_ccw>, second<generate_ccw>, 'W', 8},
    {"CCW0", any_label, first<define_ccw>, second<generate_ccw>, 'W', 8},
    {"CCW1", any_label, first<define_ccw>, second<generate_ccw>, 'W', 8},
    {"CEJECT", no_label, nullptr, second<generate_ceject>},
    {"CNOP", any_label, first<define_cnop>, second<generate_cnop>, 'I', 1},
    {"COM", any_label, first<define_section>, second<list_section>, 'J', 1},
    {"CSECT", any_label, first<define_section>, second<list_section>, 'J', 1},
    {"CXD", any_label, first<define_cxd>, second<generate_cxd>, 'A', 4},
    {"DC", any_label, first<define_constants>, second<generate_constants>},
    {"DROP", no_label, nullptr, second<generate_drop>},
    {"DS", any_label, first<define_constants>, second<generate_constants>},
    {"DSECT", any_label, first<define_section>, second<list_section>, 'J', 1},
    {"DXD", needs_label, first<define_dxd>, nullptr, 'J', 1},
    {"EJECT", no_label, nullptr, second<generate_eject>},
    {"END", no_label, nullptr, second<generate_end>},
    {"ENTRY", no_label, nullptr, second<generate_entry>},
    {"EQU", needs_label, first<define_equ>, second<generate_equ>},
    {"EXITCTL", no_label, nullptr, second<check_exitctl>},
    {"EXTRN", no_label, first<define_extrn>},
    {"ISEQ", no_label, nullptr, second<check_iseq>},
    {"LOCTR", needs_label, first<define_loctr>, second<list_section>, 'J', 1},
    {"LTORG", any_label, first<define_ltorg>, second<list_location>, 'U', 1},
    {"ORG", any_label, first<define_org>, second<check_org>, 'U', 1},
    {"POP", no_label, nullptr, second<generate_push_or_pop>},
    {"PRINT", no_label, nullptr, second<generate_print>},
    {"PUNCH", no_label, nullptr, second<generate_punch>},
    {"PUSH", no_label, nullptr, second<generate_push_or_pop>},
    {"RMODE", any_label, nullptr, second<generate_mode>},
    {"RSECT", any_label, first<define_section>, second<list_section>, 'J', 1},
    {"SPACE", no_label, nullptr, second<generate_space>},
    {"START", any_label, first<define_start>, second<list_section>, 'J', 1},
    {"TITLE", LabelRule::any_text, first<define_title>, second<generate_title>},
    {"USING", any_label, first<define_using>, second<generate_using>},
    {"WXTRN", no_label, first<define_extrn>},
    {"XATTR", LabelRule::any_text, first<refuse_goff_statement>},
});
static_assert(std::ranges::is_sorted(directives, {}, &Directive::name));

}  // namespace

std::span<const Directive> all_directives() { return directives; }

const Directive* find_directive(std::string_view name) {
  const auto* found = std::ranges::lower_bound(directives, name, {}, &Directive::name);
  return found != directives.end() && found->name == name ? found : nullptr;
}

}  // namespace s370::assembler
