#include "emulator/vsam/manipulation.hpp"

#include <algorithm>
#include <any>
#include <vector>

#include "emulator/host/packing.hpp"
#include "emulator/service/region.hpp"
#include "emulator/vsam/elements.hpp"
#include "emulator/vsam/keywords.hpp"
#include "emulator/vsam/routines.hpp"
#include "emulator/vsam/vsam.hpp"

namespace s370::emulator::vsam {
namespace {

constexpr size_t max_elements = 255;

enum class Function : uint8_t { generate = 1, modify, show, test };

namespace header {
constexpr Field block_type{0, 1}, function{1, 1}, copies{2, 2}, object{2, 2}, block{4},
    work_length{8, 2}, show_area{8}, show_length{12, 2}, error_routine{8};
}

class Manipulation {
 public:
  Manipulation(ServiceContext& context, const Vsam& method)
      : context_(context),
        method_(method),
        header_(context, context.load(context.address_in(1), 4, "the macro's list"),
                "the macro's list"),
        type_(static_cast<BlockType>(header_.get(header::block_type))),
        function_(static_cast<Function>(header_.get(header::function))) {}

  void run() {
    if (function_ < Function::generate || function_ > Function::test) throw rejection::bad_function;
    const bool has_block =
        type_ == BlockType::acb || type_ == BlockType::rpl || type_ == BlockType::exit_list;
    if (!has_block && (type_ != BlockType::none || function_ < Function::show)) {
      throw rejection::bad_block_type;
    }
    read_elements();
    switch (function_) {
      case Function::generate: return generate();
      case Function::modify: return modify();
      case Function::show: return show();
      case Function::test: return test();
    }
  }

  uint32_t error_routine() const {
    return function_ == Function::test ? header_.pointer(header::error_routine) : 0;
  }

 private:
  void read_elements() {
    for (uint32_t at = context_.address_in(1); context_.load(at, 1, "the macro's list") < 0x80;) {
      if (elements_.size() == max_elements) throw rejection::bad_keyword;
      at += 4;
      const Block element(context_, context_.load(at, 4, "the macro's list"), "the macro's list");
      const uint32_t number = element.get({0, 2});
      if (number == keyword::method) continue;  // VTAM's lists have another function code
      // With no block, the keyword asks how long one of its type is.
      const BlockType type = type_ != BlockType::none              ? type_
                             : number == keyword::acb_length       ? BlockType::acb
                             : number == keyword::rpl_length       ? BlockType::rpl
                             : number == keyword::exit_list_length ? BlockType::exit_list
                                                                   : BlockType::none;
      const Keyword* keyword = find_keyword(type, number);
      if (keyword == nullptr) throw rejection::bad_keyword;
      elements_.push_back({*keyword, element});
    }
  }

  Block block() const { return checked_block(context_, type_, header_.pointer(header::block)); }

  void generate() {
    const uint32_t size = size_of_new_block(type_, elements_);
    const uint32_t total = size * std::max<uint32_t>(header_.get(header::copies), 1);
    const uint32_t given = header_.pointer(header::block);
    if (given % 4 != 0) throw rejection::unaligned_area;
    if (given != 0 && header_.get(header::work_length) < total) throw rejection::small_area;
    const uint32_t area =
        given != 0 ? given : context_.region.obtain(context_, total, 0).value_or(0);
    if (area == 0) throw rejection::no_storage;
    try {
      make_block(context_, type_, area, elements_);
    } catch (const Rejection&) {
      if (given == 0) context_.region.release(area, total, 0);
      throw;
    }
    const ByteView made = context_.view(area, size, "WAREA");
    const Bytes model(made.begin(), made.end());
    for (uint32_t offset = size; offset < total; offset += size) {
      context_.write(area + offset, model, "WAREA");
    }
    context_.cpu.gpr[0] = total;
    context_.cpu.gpr[1] = area;
  }

  void modify() {
    const Block target = block();
    if (type_ == BlockType::acb && target.has(acb::open)) throw rejection::acb_is_open;
    if (type_ == BlockType::rpl && target.get(rpl::active) != 0) throw rejection::rpl_is_active;
    for (const Element& element : elements_) set_keyword(target, element);
  }

  void show() {
    Bytes shown;
    for (const Element& element : elements_) {
      const uint32_t length = std::max<uint32_t>(element.keyword.field.length, 4);
      shown.resize(shown.size() + length);
      write_big_endian(std::span(shown).last(length), value_of(element.keyword));
    }
    const uint32_t area = header_.pointer(header::show_area);
    if (area % 4 != 0) throw rejection::unaligned_area;
    if (shown.size() > header_.get(header::show_length)) throw rejection::small_area;
    context_.write(area, shown, "the AREA of SHOWCB");
  }

  void test() {
    uint8_t condition = 0;
    for (const Element& element : elements_) condition = std::max(condition, compare(element));
    context_.cpu.cc = condition;
  }

  // As CLC would compare the block's value with the macro's. Options that are not all on are "low".
  uint8_t compare(const Element& element) const {
    const Keyword& keyword = element.keyword;
    const uint64_t given = element.value();
    switch (keyword.kind) {
      case Keyword::Kind::options: return has_options(block(), element) ? 0 : 1;
      case Keyword::Kind::fact_bits: return (fact_of(keyword) & given) == given ? 0 : 1;
      case Keyword::Kind::completion:
        return (context_.load(ecb_of(block()), 4, "the RPL's ECB") & rpl::posted) != 0 ? 0 : 1;
      case Keyword::Kind::exit: return has_exit(block(), element) ? 0 : 1;
      default: break;
    }
    const uint64_t actual = value_of(keyword);
    return actual == given ? 0 : actual < given ? 1 : 2;
  }

  uint64_t value_of(const Keyword& keyword) const {
    if (type_ == BlockType::none) return size_of_new_block(keyword.block, {});
    const Block source = block();
    switch (keyword.kind) {
      case Keyword::Kind::fact: return fact_of(keyword);
      case Keyword::Kind::exit: {
        if (source.get(exlst::length) <= keyword.field.offset) throw rejection::no_such_exit;
        return source.get({static_cast<uint8_t>(keyword.field.offset + 1)});
      }
      case Keyword::Kind::field:
      case Keyword::Kind::shown_field: break;
      default: throw rejection::bad_keyword;
    }
    if (keyword.number == keyword::ecb && !source.has(rpl::external_ecb)) return 0;
    const OpenAcb* file = method_.find(source.address());
    if (keyword.number == keyword::dd_name && file != nullptr) return file->dd_name_field;
    return source.get_wide(keyword.field);
  }

  uint64_t fact_of(const Keyword& keyword) const {
    const OpenAcb* file = method_.find(block().address());
    if (file == nullptr) throw rejection::acb_is_closed;
    if (file->is_dummy()) return 0;
    const bool is_of_index = header_.get(header::object) != 0;
    if (is_of_index && file->key().length == 0) throw rejection::no_index;
    const Response counted =
        context_.host.request({&requests::count_records, 0, packed(file->cluster.id)});
    check(counted.status);
    return keyword.fact({*file, std::any_cast<ClusterStatistics>(counted.value), is_of_index});
  }

  ServiceContext& context_;
  const Vsam& method_;
  Block header_;
  BlockType type_;
  Function function_;
  std::vector<Element> elements_;
};

// SHOWCB and MODCB of RECLEN alone have no list: R1 points to the RPL, and R0 is the length.
void move_record_length(ServiceContext& context, bool sets) {
  const Block list = checked_block(context, BlockType::rpl, context.address_in(1));
  if (!sets) {
    context.cpu.gpr[0] = list.get(rpl::record_length);
  } else if (list.get(rpl::active) != 0) {
    throw rejection::rpl_is_active;
  } else {
    list.set(rpl::record_length, context.cpu.gpr[0]);
  }
}

}  // namespace

std::optional<Rejection> manipulate_block(ServiceContext& context, const Vsam& method) {
  constexpr uint32_t show_length_entry = 76, set_length_entry = 80;
  const uint32_t entry = context.cpu.ia - routine::manipulation.begin;
  uint32_t error_routine = 0;
  try {
    if (entry == show_length_entry || entry == set_length_entry) {
      move_record_length(context, entry == set_length_entry);
    } else {
      Manipulation manipulation(context, method);
      error_routine = manipulation.error_routine();
      manipulation.run();
    }
  } catch (const Rejection& rejected) {
    context.cpu.gpr[0] = rejected.reason;
    context.cpu.gpr[15] = 4;
    context.branch(error_routine != 0 ? error_routine : context.cpu.gpr[14]);
    return rejected;
  }
  context.cpu.gpr[15] = 0;
  context.branch(context.cpu.gpr[14]);
  return std::nullopt;
}

}  // namespace s370::emulator::vsam
