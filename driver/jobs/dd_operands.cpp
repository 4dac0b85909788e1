#include "driver/jobs/dd_operands.hpp"

#include <algorithm>
#include <utility>

#include "common/text/strings.hpp"

namespace s370::driver::jcl {
namespace {

constexpr std::string_view obeyed_dd_keywords =
    "DSN DISP SYSOUT DDNAME DCB LIKE REFDD DSNTYPE SPACE DLM SYMBOLS";

// These describe disks, tapes, printers and who may use them, and change nothing here.
constexpr std::string_view device_keywords =
    "ACCODE AFF AMP AVGREC BLKSZLIM BURST CCSID CHARS CHKPT CNTL COPIES DATACLAS DEST DSID "
    "DSKEYLBL EATTR EXPDT FCB FILEDATA FLASH FREE FREEVOL GDGORDER HOLD KEYENCD1 KEYENCD2 KEYLABL1 "
    "KEYLABL2 KEYOFF LABEL MAXGENS MGMTCLAS MODIFY MSVGP NULLOVRD OUTLIM OUTPUT PROTECT RECORG "
    "RETPD RLS "
    "ROACCESS SECMODEL SEGMENT SEP SPIN SPLIT STORCLAS SUBALLOC SYMLIST TERM UCS UNIT VOL VOLUME";

// Likewise, and they may also stand inside DCB=.
constexpr std::string_view buffer_keywords =
    "BFALN BFTEK BUFIN BUFL BUFMAX BUFNO BUFOFF BUFOUT BUFRQ BUFSIZE CODE CPRI CYLOFL DEN DIAGNS "
    "EROPT FRID FUNC GNCP HIARCHY INTVL IPLTXID KEYLEN LIMCT MODE NCP NTM OPTCD PCI PRTSP RESERVE "
    "RKP SOWA STACK THRESH TRTCH";

// Whatever says where the data set is replaces all else that does.
constexpr std::string_view location_keywords = "DSN SYSOUT DDNAME";

bool gives_location(const Operands& operands) {
  return !operands.positional.empty() ||
         std::ranges::any_of(operands.keywords, [](const auto& entry) {
           return !entry.second.empty() && is_one_of(entry.first, location_keywords);
         });
}

}  // namespace

void spread_dcb(DdStatement& statement, std::vector<std::string>& warnings) {
  auto& keywords = statement.operands.keywords;
  if (!keywords.contains("DCB")) return;
  const std::string dcb = std::exchange(keywords["DCB"], "");
  for (const std::string_view item : sublist(dcb)) {
    const size_t equals = item.find('=');
    const std::string_view keyword = item.substr(0, equals);
    if (equals == std::string_view::npos) {
      if (!item.empty()) keywords["DCB"] = unquote(item);
    } else if (is_one_of(keyword, record_keywords)) {
      keywords.emplace(keyword, item.substr(equals + 1));
    } else if (!is_one_of(keyword, buffer_keywords)) {
      const auto match = closest_match(keyword, split(record_keywords, ' '));
      warnings.push_back(message_at(statement.place,
                                    "DCB= has no subparameter {}, so it is ignored{}", keyword,
                                    match ? fmt::format("; did you mean {}?", *match) : ""));
    }
  }
}

void check_dd_operands(const DdStatement& statement) {
  static const std::string known = fmt::format("{} {} {} {}", obeyed_dd_keywords, record_keywords,
                                               device_keywords, buffer_keywords);
  const Operands& operands = statement.operands;
  if (!operands.get("PATH").empty()) {
    fail(statement.place, "PATH= is not supported on DD; write DSN=, or give the file with --dd");
  }
  check_keywords(operands, known, "DD", statement.place);
  for (const std::string& word : operands.positional) {
    if (is_one_of(word, "DUMMY DYNAM") || (statement.data && is_one_of(word, "* DATA"))) continue;
    fail(statement.place, "{} is not an operand of DD", word);
  }
}

void override_dd(DdStatement& original, DdStatement change) {
  auto& keywords = original.operands.keywords;
  if (gives_location(change.operands)) {
    std::erase_if(keywords,
                  [](const auto& entry) { return is_one_of(entry.first, location_keywords); });
    original.operands.positional = std::move(change.operands.positional);
    original.data = std::move(change.data);
  }
  for (auto& [keyword, value] : change.operands.keywords) {
    if (value.empty()) {
      keywords.erase(keyword);
    } else {
      keywords[keyword] = std::move(value);
    }
  }
  original.place = std::move(change.place);
}

void inherit_keywords(DdStatement& statement, const Operands& model, std::string_view keywords) {
  for (const std::string_view keyword : split(keywords, ' ')) {
    if (!model.get(keyword).empty())
      statement.operands.keywords.emplace(keyword, model.get(keyword));
  }
}

}  // namespace s370::driver::jcl
