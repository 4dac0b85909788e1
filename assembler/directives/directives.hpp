// The assembler instructions. Each has a function for the first pass (define: symbols and space),
// for the second (generate), or for both. After the line, a function names the parts of the
// assembly that it uses, and the table in passes/directive_table.cpp hands it those and no others.
// So a signature tells what an instruction can affect, and nothing here knows the whole.
#pragma once

#include "assembler/constants/constant_table.hpp"
#include "assembler/constants/generation.hpp"
#include "assembler/constants/placement.hpp"
#include "assembler/constants/pool_placer.hpp"
#include "assembler/directives/equate.hpp"
#include "assembler/expressions/parser.hpp"
#include "assembler/output/emitter.hpp"
#include "assembler/source/options.hpp"
#include "assembler/symbols/labels.hpp"
#include "assembler/usings/addressing.hpp"

namespace s370::assembler {

// sections.cpp
void define_section(Line& line, Layout& layout, Labels& labels, FaultLog& faults);
void define_start(Line& line, Layout& layout, Labels& labels, ExpressionParser& parser,
                  Evaluator& evaluator, FaultLog& faults);
void define_loctr(Line& line, Layout& layout, Labels& labels);
void list_section(const Line& line, Fragments& fragments, ListingNotes& listing);

// location_counter.cpp
void define_org(Line& line, Layout& layout, Labels& labels, ExpressionParser& parser,
                Evaluator& evaluator, Fragments& fragments, FaultLog& faults);
void check_org(const Line& line, Fragments& fragments, ListingNotes& listing);
void define_cnop(Line& line, Layout& layout, Labels& labels, ExpressionParser& parser,
                 Evaluator& evaluator, FaultLog& faults);
void generate_cnop(const Line& line, Fragments& fragments, LineEmitter& emitter,
                   ListingNotes& listing);

// data.cpp
void define_constants(Line& line, Layout& layout, ConstantTable& constants, ConstantPlacer& placer,
                      ExpressionParser& parser, FaultLog& faults);
void generate_constants(const Line& line, ConstantTable& constants, ConstantGenerator& generator);
void define_ltorg(Line& line, Labels& labels, PoolPlacer& pool);
void list_location(const Line& line, Fragments& fragments, ListingNotes& listing);
void define_ccw(Line& line, Labels& labels);
void generate_ccw(const Line& line, ExpressionParser& parser, Evaluator& evaluator,
                  Fragments& fragments, AddressEncoder& addresses, LineEmitter& emitter,
                  FaultLog& faults);
void define_cxd(Line& line, Labels& labels);
void generate_cxd(const Line& line, Fragments& fragments, ObjectWriter& object,
                  LineEmitter& emitter);

// equate.cpp
void define_equ(Line& line, Layout& layout, Equates& equates, ExpressionParser& parser,
                FaultLog& faults);
void generate_equ(const Line& line, Evaluator& evaluator, ListingNotes& listing, FaultLog& faults);

// linkage.cpp
void define_extrn(Line& line, Layout& layout, Labels& labels, FaultLog& faults);
void define_dxd(Line& line, Layout& layout, Labels& labels, ConstantTable& constants,
                ExpressionParser& parser, Evaluator& evaluator, FaultLog& faults);
void generate_entry(const Line& line, SymbolTable& symbols, Labels& labels, Evaluator& evaluator,
                    ObjectWriter& object, FaultLog& faults);
void generate_mode(const Line& line, Layout& layout, Labels& labels, FaultLog& faults);
void generate_end(const Line& line, ExpressionParser& parser, Evaluator& evaluator,
                  ObjectWriter& object, ListingNotes& listing, FaultLog& faults);

// goff_statements.cpp
void refuse_goff_statement(Line& line, SymbolTable& symbols);

// using.cpp and drop.cpp
void define_using(Line& line, Layout& layout, Labels& labels);
void generate_using(const Line& line, UsingTable& usings, AddressResolver& resolver,
                    ExpressionParser& parser, Evaluator& evaluator, ListingNotes& listing,
                    FaultLog& faults, const Options& options);
void generate_drop(const Line& line, UsingTable& usings, ExpressionParser& parser,
                   Evaluator& evaluator, FaultLog& faults);

// listing_control.cpp
void generate_print(const Line& line, ListingNotes& listing, FaultLog& faults);
void define_title(Line& line, Labels& labels);
void generate_title(const Line& line, ListingNotes& listing, FaultLog& faults);
void generate_space(const Line& line, ExpressionParser& parser, Evaluator& evaluator,
                    ListingNotes& listing, FaultLog& faults);
void generate_eject(const Line& line, ListingNotes& listing);
void generate_ceject(const Line& line, ExpressionParser& parser, Evaluator& evaluator,
                     ListingNotes& listing, FaultLog& faults);
void generate_push_or_pop(const Line& line, UsingTable& usings, ListingNotes& listing,
                          FaultLog& faults);

// idle_statements.cpp
void generate_punch(const Line& line, ObjectWriter& object, FaultLog& faults,
                    const Options& options);
void check_iseq(const Line& line, FaultLog& faults);
void check_adata(const Line& line, ExpressionParser& parser, Evaluator& evaluator,
                 FaultLog& faults);
void check_exitctl(const Line& line, ExpressionParser& parser, Evaluator& evaluator,
                   FaultLog& faults);

}  // namespace s370::assembler
