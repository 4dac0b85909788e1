#include <array>

#include "driver/settings/options.hpp"

namespace s370::driver {

std::span<const Option> data_set_options() {
  static constexpr auto options = std::to_array<Option>({
      {"dd", "NAME=PATH",
       "bind a DD name to a file, -, dummy or temp; then ,format=text|ebcdic ,recfm=FB ,lrecl=N "
       ",disp=mod, or for VSAM ,keys=LEN:OFF ,recorg=es|rr"},
      {"datasets", "DIR", "where a job's DSN=A.B(C) is, as A.B/C (the job's folder)"},
  });
  return options;
}

std::span<const Option> program_options() {
  static constexpr auto options = std::to_array<Option>({
      {"parm", "TEXT", "the PARM string"},
      {"state", "FILE", "write the final state as JSON"},
      {"dump", "NAME", "add this field to the state"},
      {"max-instructions", "N", "end with S322 after N instructions"},
      {"region", "SIZE", "the most storage the program may own, such as 256K"},
      {"fill", "HH", "the byte in storage that nothing initialises (00; F5 with --assist)"},
      {"low-storage", nullptr, "allow any fetch from the first 2 KiB of storage"},
      {"carriage", "asa|raw", "obey or keep the control character in column 1"},
      {"trace", nullptr, "show each instruction with its source and what it changed"},
  });
  return options;
}

std::span<const Option> engine_options() {
  static constexpr auto options = std::to_array<Option>({
      {"engine", "KIND", "auto, interpreter, or jit to translate from the first execution on"},
  });
  return options;
}

std::span<const Option> link_options() {
  static constexpr auto options = std::to_array<Option>({
      {"library,L", "DIR", "a folder or XMIT file of decks, load modules or source"},
      {"entry", "NAME", "start at this CSECT or ENTRY"},
      {"let", nullptr, "go on after unresolved names and other errors of the link"},
      {"ncal", nullptr, "call no library, and let names stay unresolved"},
  });
  return options;
}

std::span<const Option> assembly_options() {
  static constexpr auto options = std::to_array<Option>({
      {"include,I", "DIR", "a folder or XMIT file of macros and COPY members"},
      {"options", "TEXT", "HLASM's options, as in PARM: RENT,FLAG(NOALIGN)"},
      {"warn,W", "[no-]NAME",
       "switch a message on or off, by name or id: -Wno-using-overlap, -Wall"},
      {"sysparm", "TEXT", "the value of &SYSPARM"},
      {"codepage", "037|1047", "the EBCDIC code page (037)"},
      {"arch", "370", "refuse everything later than System/370"},
      {"dialect", "NAME", "be one system, with its refusals: hlasm, xf, assist, z390 or pc370"},
      {"assist", nullptr, "behave as ASSIST does"},
      {"clock", "TIME", "freeze the date and time, as 2026-01-31T12:00:00"},
      {"listing", "FILE", "write the assembler's listing"},
      {"diagnostics", "text|json", "the form of the assembler's messages"},
      {"werror", nullptr, "treat warnings as errors"},
  });
  return options;
}

}  // namespace s370::driver
