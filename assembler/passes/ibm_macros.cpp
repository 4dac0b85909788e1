#include "assembler/passes/ibm_macros.hpp"

#include <algorithm>
#include <array>

#include "common/text/strings.hpp"

namespace s370::assembler {
namespace {

using enum MacroFamily::Supplies;

constexpr auto macro_families = std::to_array<MacroFamily>({
    {"a macro of CICS", "DFHEIENT", base_registers},
    {"a macro of CICS", "DFH*", symbols},
    {"a macro of Language Environment", "CEEENTRY CELQPRLG EDCPRLG EDCXPRLG", base_registers},
    {"a macro of Language Environment", "CEE* CELQ* EDC*", symbols},
    {"a macro of Db2", "DSNDRIB DSNDEIB DSNDECP DSNDIFCA DSNHDECP SQLDSECT", symbols},
    {"a macro of IMS", "DBD DBDGEN PSBGEN PCB SEGM SENSEG DFS*", symbols},
    {"a macro of MQ", "CMQ*", symbols},
    {"a macro of z/OS UNIX", "BPX*", symbols},
    {"a macro of TCP/IP", "EZASMI EZB*", symbols},
    {"a macro of JES2", "$HASP* $MODULE $MODEND $ENTRY $SAVE $RETURN $HCT $JCT $JQE $PCE $XPL",
     base_registers},
    {"a macro of RACF", "RACROUTE RACHECK RACINIT RACDEF RACLIST RACSTAT RACXTRT FRACHECK"},
    {"a mapping macro of RACF", "ICH* IRRP*", symbols},
    {"a macro of VTAM", "NIB OPNDST CLSDST SETLOGON SIMLOGON SESSIONC APPCCMD"},
    {"a mapping macro of VTAM", "IST*", symbols},
    {"a macro of VSAM", "BLDVRP DLVRP SHOWCAT WRTBFR SCHBFR MRKBFR GETIX PUTIX"},
    {"a mapping macro of VSAM", "IDA*", symbols},
    {"a macro of TSO", "TPG PUTLINE GETLINE PUTGET CALLTSSR"},
    {"a mapping macro of TSO", "IKJ* IRX*", symbols},
    {"a macro of CMS", "FSOPEN FSREAD FSWRITE FSCLOSE FSSTATE FSCB WRTERM RDTERM LINEDIT DMS*",
     symbols},
    {"a macro of VSE", "DTFCD DTFPR DTFSD DTFMT DTFDI DTFCN DTFDA DTFIS COMRG EOJ PDUMP"},
    {"a macro of the HLASM Toolkit", "ASM_* ASMMNAME STRTSRCH EXITIF ORELSE ENDLOOP ENDSRCH"},
    {"a mapping macro of HLASM", "ASMDREG ASMADATA ASMAXITP ASMAEFNP", symbols},
    {"a macro of the binder", "IEWBIND IEWBUFF", symbols},
    {"a macro of the system logger", "IXG*", symbols},
    {"a macro of System REXX", "AXREXX AXRZARG", symbols},
    {"a macro that makes branches relative on z/OS", "IEABRC IEABRCX"},
    {"a macro of MVS's access methods",
     "DESERV SETPRT "
     "FREEDBUF RELEX EXCPVR EOV PURGE SETL ESETL "
     "ISITMGD SWAREQ GETDSAB UCBSCAN UCBLOOK"},
    {"a macro of MVS's supervisor",
     "STATUS SYNCHX XCTLX SEGLD SEGWT "
     "GQSCAN ISGENQ FESTAE SETFRR IEAARR CALLRTM SDUMP SDUMPX SNAPX MGCR MGCRE "
     "MCSOPER MCSOPMSG WAITR STIMERM TIMEUSED STCKSYNC EVENTS "
     "SETLOCK SCHEDULE CIRB IEAMSCHD PGSER PGFIX PGFREE PGLOAD PGRLSE CPOOL IARV64 "
     "IARST64 IARCP64 DSPSERV ALESERV VSMLOC VSMLIST CSVQUERY CSVDYNL CSVINFO NUCLKUP SYSEVENT "
     "SMFWTM SMFEWTM IEFSSREQ CHKPT ETDEF ETCRE ETCON LXRES AXSET ASCRE LOCASCB ASASYMBM DIV "
     "GTRACE MODID"},
    {"a mapping macro of MVS",
     "CSVMODI IEA* IHA* IEF* IEZ* IEE* IEC* IAZ* IFA* IOS* IGG* IGW* IRA* ISG*", symbols},
});

bool fits_macro_pattern(std::string_view name, std::string_view pattern) {
  if (!pattern.ends_with('*')) return name == pattern;
  return name.size() >= pattern.size() && name.starts_with(pattern.substr(0, pattern.size() - 1));
}

}  // namespace

const MacroFamily* find_ibm_macro(std::string_view name) {
  const auto found = std::ranges::find_if(macro_families, [name](const MacroFamily& family) {
    return std::ranges::any_of(split(family.names, ' '), [name](std::string_view pattern) {
      return fits_macro_pattern(name, pattern);
    });
  });
  return found == macro_families.end() ? nullptr : &*found;
}

}  // namespace s370::assembler
