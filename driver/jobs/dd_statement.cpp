#include "driver/jobs/dd_statement.hpp"

#include "common/text/card_images.hpp"
#include "common/text/strings.hpp"
#include "driver/catalog/io_errors.hpp"
#include "driver/jobs/dd_operands.hpp"
#include "emulator/io/record_format.hpp"
#include "emulator/io/records.hpp"

namespace s370::driver::jcl {
namespace {

void read_name(Allocation& allocation, const std::string& dsn) {
  std::string_view name = dsn;
  if (const size_t open = name.find('('); open != std::string_view::npos && name.ends_with(')')) {
    read_member_or_generation(allocation, name.substr(open + 1, name.size() - open - 2));
    name = name.substr(0, open);
  }
  const size_t ampersands = name.starts_with("&&") ? 2 : name.starts_with('&') ? 1 : 0;
  name.remove_prefix(ampersands);
  if (!is_data_set_name(name) || (ampersands == 1 && !is_name(name))) {
    const bool has_symbol = ampersands == 1 || name.find('&') != std::string_view::npos;
    fail(allocation.place, "DSN={} is not a valid data set name{}", dsn,
         has_symbol ? "; no SET gives its symbol a value" : "");
  }
  allocation.name = fmt::format("{}{}", ampersands > 0 ? "&&" : "", name);
}

void read_disposition(Allocation& allocation, std::string_view disp) {
  using enum Allocation::Disposition;
  using enum Allocation::Status;
  std::vector<std::string_view> items = sublist(disp);
  const bool too_many = items.size() > 3;
  items.resize(3);
  const auto valid = [](std::string_view item, std::string_view words) {
    return item.empty() || is_one_of(item, words);
  };
  if (too_many || !valid(items[0], "NEW OLD SHR MOD") ||
      !valid(items[1], "KEEP CATLG UNCATLG DELETE PASS") ||
      !valid(items[2], "KEEP CATLG UNCATLG DELETE")) {
    fail(allocation.place, "DISP={} is not a disposition such as SHR or (NEW,CATLG,DELETE)", disp);
  }
  allocation.status = items[0] == "MOD"                ? modify
                      : is_one_of(items[0], "OLD SHR") ? existing
                                                       : create;
  allocation.is_shared = items[0] == "SHR";
  const auto disposition = [](std::string_view item, Allocation::Disposition otherwise) {
    return item.empty() ? otherwise : item == "DELETE" ? remove : item == "PASS" ? pass : keep;
  };
  const auto passed_or_kept = allocation.is_temporary() ? pass : keep;
  allocation.normal = disposition(items[1], allocation.status == create ? remove : passed_or_kept);
  allocation.abnormal = disposition(items[2], allocation.normal);
}

// It may be given in K, M or G. A block too long for a DCB, as on a tape, leaves its BLKSIZE at 0.
std::string block_size_in_bytes(std::string_view value) {
  constexpr uint64_t longest_block = uint64_t{2} << 30;
  const size_t unit = std::string_view("KMG").find(value.back()) + 1;
  const auto number = parse_integer<uint32_t>(value.substr(0, value.size() - (unit > 0 ? 1 : 0)));
  const uint64_t bytes = uint64_t{number.value_or(0)} << (10 * unit);
  if (!number || bytes > longest_block) return std::string(value);
  return std::to_string(bytes > emulator::max_lrecl ? 0 : bytes);
}

void read_attribute(Allocation& allocation, std::string_view key, std::string_view value) {
  if (value.empty()) return;
  allocation.is_library |= (key == "DSORG" && value.starts_with("PO")) ||
                           (key == "DSNTYPE" && !value.starts_with("EXT") &&
                            !value.starts_with("(EXT") && !is_one_of(value, "BASIC LARGE"));
  if (key == "SPACE") {
    const std::vector<std::string_view> space = sublist(value);
    allocation.is_library |= space.size() > 1 && sublist(space[1]).size() > 2;  // has a directory
  }
  try {
    emulator::set_shape(allocation.data_set.shape, key, value);
    emulator::set_attribute(allocation.data_set.attributes, key,
                            key == "BLKSIZE" ? block_size_in_bytes(value) : std::string(value));
  } catch (const Error& error) {
    fail(allocation.place, "{}", error.what());
  }
}

emulator::DataSet data_set_of_cards(std::string_view cards) {
  emulator::Records records{emulator::with_defaults({}), {}};
  for (const std::string_view card : fixed_records(cards)) {
    records.records.emplace_back(card.begin(), card.end());
  }
  return as_error([&] { return emulator::temporary_data_set(records); });
}

}  // namespace

Allocation interpret_dd(const DdStatement& statement) {
  using Kind = emulator::DataSet::Kind;
  const Operands& operands = statement.operands;
  check_dd_operands(statement);
  Allocation allocation;
  allocation.place = statement.place;
  const std::string_view recfm = operands.get("RECFM");
  const bool is_spanned = recfm.starts_with("VS") || recfm.starts_with("VBS");
  for (const auto& [key, value] : operands.keywords) {
    const bool is_any_length = is_spanned && key == "LRECL" && value == "X";
    read_attribute(allocation, key, is_any_length ? std::to_string(emulator::max_lrecl) : value);
  }
  emulator::DataSet& data_set = allocation.data_set;
  if (statement.data && !statement.data->cards.empty()) {
    data_set = data_set_of_cards(statement.data->cards);
  } else if (statement.data) {
    data_set.kind = Kind::in_stream;
    data_set.path = statement.data->start.file;
    data_set.first_line = statement.data->start.line;
    data_set.text = statement.data->text;
  } else if (!operands.positional.empty() || operands.get("DSN") == "NULLFILE") {
    data_set.kind = Kind::dummy;
  } else if (operands.keywords.contains("SYSOUT")) {
    data_set.kind = Kind::standard_stream;
    const std::vector<std::string_view> sysout = sublist(operands.get("SYSOUT"));
    const bool has_class = !sysout.empty() && sysout[0].size() == 1 && sysout[0] != "*";
    data_set.sysout_class = has_class ? sysout[0][0] : 'A';
  } else {
    read_name(allocation, unquote(operands.get("DSN")));
    read_disposition(allocation, operands.get("DISP"));
  }
  return allocation;
}

}  // namespace s370::driver::jcl
