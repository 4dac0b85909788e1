#include "emulator/vsam/keywords.hpp"

#include <algorithm>
#include <iterator>

namespace s370::emulator::vsam {
namespace {

// Options that exclude each other have the same flag.
constexpr Option with(uint8_t offset, uint8_t bit) { return {{offset, bit}, bit}; }
constexpr Option without(uint8_t offset, uint8_t bit) { return {{offset, bit}, 0}; }
constexpr Option one_of(uint8_t offset, uint8_t mask, uint8_t bit) { return {{offset, mask}, bit}; }

// clang-format off
constexpr Option macrf_options[] = {
    with(12, 0x80), with(12, 0x40), with(12, 0x20),                      // KEY ADR CNV
    with(12, 0x10), with(13, 0x10), with(12, 0x08),                      // SEQ SKP DIR
    with(12, 0x04), with(12, 0x02),                                      // IN OUT
    without(12, 0x01), with(12, 0x01), {}, {}, {},                       // NUB UBF
    without(13, 0x02), with(13, 0x02), without(13, 0x01), with(13, 0x01),  // DDN DSN NRM AIX
    one_of(20, 0x60, 0), one_of(20, 0x60, 0x40), one_of(20, 0x60, 0x20), // NSR LSR GSR
    without(20, 0x10), with(20, 0x10), without(20, 0x08), with(20, 0x08),  // NCI ICI NDF DFR
    without(20, 0x04), with(20, 0x04), without(20, 0x02), with(20, 0x02),  // NIS SIS NFX CFX
    with(13, 0x04), without(13, 0x04),                                   // RST NRS
};

constexpr Option optcd_options[] = {
    one_of(41, 0xE0, 0x80), one_of(41, 0xE0, 0x40), one_of(41, 0xE0, 0x20),  // KEY ADR CNV
    one_of(40, 0x70, 0x20), one_of(40, 0x70, 0x40), one_of(40, 0x70, 0x10),  // SEQ DIR SKP
    without(40, 0x08), with(40, 0x08),                                       // SYN ASY
    one_of(41, 0x03, 0), one_of(41, 0x03, 0x02), one_of(41, 0x03, 0x01),     // NUP UPD NSP
    without(40, 0x04), with(40, 0x04), without(40, 0x02), with(40, 0x02),    // KEQ KGE FKS GEN
    without(40, 0x80), with(40, 0x80),                                       // MVE LOC
    without(41, 0x10), with(41, 0x10), without(41, 0x08), with(41, 0x08),    // FWD BWD ARD LRD
    without(43, 0x01), with(43, 0x01),                                       // RBA XRBA
};
// clang-format on

constexpr Option oflags_options[] = {with(48, 0x10)};                      // OPEN
constexpr Option catalog_options[] = {with(50, 0x10), without(50, 0x10)};  // YES NO
constexpr Option cra_options[] = {one_of(50, 0x0C, 0x08), one_of(50, 0x0C, 0x04)};
constexpr Option aixflag_options[] = {with(62, 0x80)};

using FactReader = uint64_t (*)(const ClusterFacts&);

constexpr Keyword of_acb(uint8_t number, Field field) {
  return {number, BlockType::acb, Keyword::Kind::field, field};
}
constexpr Keyword of_rpl(uint8_t number, Field field) {
  return {number, BlockType::rpl, Keyword::Kind::field, field};
}
constexpr Keyword shown(uint8_t number, BlockType block, Field field) {
  return {number, block, Keyword::Kind::shown_field, field};
}
constexpr Keyword choice(uint8_t number, BlockType block, std::span<const Option> options) {
  return {number, block, Keyword::Kind::options, {}, options};
}
constexpr Keyword exit_entry(uint8_t number, uint8_t offset) {
  return {number, BlockType::exit_list, Keyword::Kind::exit, {offset}};
}
constexpr Keyword fact(uint8_t number, FactReader read, uint8_t length = 4) {
  return {number, BlockType::acb, Keyword::Kind::fact, {0, length}, {}, read};
}
constexpr Keyword fact_bits(uint8_t number, FactReader read) {
  return {number, BlockType::acb, Keyword::Kind::fact_bits, {}, {}, read};
}

// Of splits, extents and buffers, which a cluster here does not have.
uint64_t nothing(const ClusterFacts& /*facts*/) { return 0; }
uint64_t just_one(const ClusterFacts& /*facts*/) { return 1; }

// The index is shown as a single record.
template <auto member>
uint64_t count_of(const ClusterFacts& facts) {
  if (!facts.is_of_index) return facts.statistics.*member;
  return member == &ClusterStatistics::records ? 1 : 0;
}

uint64_t attributes(const ClusterFacts& facts) {
  constexpr uint32_t keyed = 0x80, entry_sequenced = 0x40, relative = 0x04, spanned = 0x02,
                     unique = 0x01;
  const ClusterDefinition& cluster = facts.file.definition();
  const AlternateIndex* index = facts.file.index();
  const uint32_t kind = cluster.kind == ClusterKind::keyed      ? keyed
                        : cluster.kind == ClusterKind::relative ? relative
                                                                : entry_sequenced;
  return (kind | (cluster.is_spanned ? spanned : 0) | (index && index->is_unique ? unique : 0))
         << 24;
}

uint64_t opened_object(const ClusterFacts& facts) {
  constexpr uint32_t path = 0x40000000, base = 0x20000000;
  return facts.file.cluster.is_path ? path : base;
}

// Programs format a cluster up to here. It grows by as much again whenever it is full.
uint64_t space_allocated(const ClusterFacts& facts) {
  const ClusterDefinition& cluster = facts.file.definition();
  const auto whole = [](uint64_t bytes, uint64_t unit) {
    return std::max<uint64_t>((bytes + unit - 1) / unit, 1) * unit;
  };
  const uint64_t space =
      whole(facts.statistics.end_address, whole(cluster.space, cluster.interval_size));
  return std::min(space, max_cluster_size - cluster.interval_size);
}

uint64_t space_available(const ClusterFacts& facts) {
  return space_allocated(facts) - facts.statistics.end_address;
}

constexpr Keyword all_keywords[] = {
    fact_bits(1, attributes),                                                          // ATRB
    fact(2, space_available),                                                          // AVSPAC
    shown(keyword::acb_length, BlockType::acb, acb::length),                           // ACBLEN
    of_acb(4, acb::data_buffers),                                                      // BUFND
    of_acb(5, acb::index_buffers),                                                     // BUFNI
    fact(6, just_one),                                                                 // BUFNO
    of_acb(7, acb::buffer_space),                                                      // BUFSP
    fact(8, [](auto& f) -> uint64_t { return f.file.definition().interval_size; }),    // CINV
    of_acb(keyword::dd_name, acb::dd_name),                                            // DDNAME
    fact(10, count_of<&ClusterStatistics::end_address>),                               // ENDRBA
    shown(11, BlockType::acb, acb::error),                                             // ERROR
    of_acb(12, acb::exit_list),                                                        // EXLST
    fact(13, nothing),                                                                 // FS
    of_acb(14, acb::message_area),                                                     // MAREA
    of_acb(15, acb::message_length),                                                   // MLEN
    fact(16, [](auto& f) -> uint64_t { return f.file.key().length; }),                 // KEYLEN
    fact(17, [](auto& f) -> uint64_t { return f.file.definition().maximum_length; }),  // LRECL
    choice(keyword::macrf, BlockType::acb, macrf_options),                             // MACRF
    fact(19, nothing),                                                                 // NCIS
    fact(20, count_of<&ClusterStatistics::deleted>),                                   // NDELR
    fact(21, nothing),                                                                 // NEXCP
    fact(22, just_one),                                                                // NEXT
    fact(23, count_of<&ClusterStatistics::inserted>),                                  // NINSR
    fact(24, [](auto& f) -> uint64_t { return f.is_of_index; }),                       // NIXL
    fact(25, count_of<&ClusterStatistics::records>),                                   // NLOGR
    fact(26, [](auto& f) -> uint64_t { return f.file.retrieved; }),                    // NRETR
    fact(27, nothing),                                                                 // NSSS
    fact(28, count_of<&ClusterStatistics::updated>),                                   // NUPDR
    choice(29, BlockType::acb, oflags_options),                                        // OFLAGS
    of_acb(30, acb::password),                                                         // PASSWD
    fact(31, [](auto& f) -> uint64_t { return f.file.key().offset; }),                 // RKP
    of_acb(32, acb::strings),                                                          // STRNO
    fact_bits(33, opened_object),                                                      // OPENOBJ
    choice(34, BlockType::acb, catalog_options),                                       // CATALOG
    fact(35, nothing, 8),                                                              // STMST
    of_acb(36, acb::base_strings),                                                     // BSTRNO
    exit_entry(37, exlst::end_of_data),                                                // EODAD
    exit_entry(39, exlst::journal),                                                    // JRNAD
    exit_entry(40, exlst::logical_error),                                              // LERAD
    exit_entry(41, exlst::physical_error),                                             // SYNAD
    shown(keyword::exit_list_length, BlockType::exit_list, exlst::length),             // EXLLEN
    of_rpl(43, rpl::acb),                                                              // ACB
    of_rpl(44, rpl::area),                                                             // AREA
    of_rpl(45, rpl::area_length),                                                      // AREALEN
    of_rpl(46, rpl::argument),                                                         // ARG
    of_rpl(keyword::ecb, rpl::ecb),                                                    // ECB
    of_rpl(48, rpl::key_length),                                                       // KEYLEN
    of_rpl(49, rpl::message_area),                                                     // MSGAREA
    of_rpl(50, rpl::message_length),                                                   // MSGLEN
    of_rpl(51, rpl::next),                                                             // NXTRPL
    choice(52, BlockType::rpl, optcd_options),                                         // OPTCD
    of_rpl(53, rpl::record_length),                                                    // RECLEN
    {54, BlockType::rpl, Keyword::Kind::completion},                                   // IO
    shown(keyword::rpl_length, BlockType::rpl, rpl::length),                           // RPLLEN
    shown(56, BlockType::rpl, rpl::reason),                                            // FDBK
    shown(57, BlockType::rpl, rpl::address),                                           // RBA
    shown(58, BlockType::rpl, rpl::pointer_count),                                     // AIXPC
    choice(59, BlockType::rpl, aixflag_options),                                       // AIXFLAG
    choice(89, BlockType::acb, cra_options),                                           // CRA
    shown(94, BlockType::rpl, rpl::return_code),                                       // RTNCD
    of_rpl(95, rpl::transaction),                                                      // TRANSID
    shown(99, BlockType::rpl, rpl::component),                                         // FTNCD
    fact(124, nothing),                                                                // BFRFND
    fact(125, nothing),                                                                // BUFRDS
    fact(126, nothing),                                                                // NUIW
    fact(127, nothing),                                                                // UIW
    fact(128, [](auto& f) -> uint64_t { return f.file.positions.size(); }),            // STRMAX
    of_acb(140, acb::user_pointer),                                                    // USERPTR
    of_acb(141, acb::jfcb),                                                            // JFCB
    fact(148, space_allocated),                                                        // HALCRBA
    shown(200, BlockType::rpl, rpl::wide_address),                                     // XRBA
};

}  // namespace

const Keyword* find_keyword(BlockType block, uint32_t number) {
  const auto* found = std::ranges::find(all_keywords, number, &Keyword::number);
  return found != std::end(all_keywords) && found->block == block ? found : nullptr;
}

}  // namespace s370::emulator::vsam
