// The fields that we fill, under IBM's names. All others are zero.
#pragma once

#include <cstdint>

namespace s370::emulator::field {

struct Field {
  int32_t offset = 0;  // negative in a prefix
  uint32_t length = 4;
};

inline constexpr Field flcrnpsw{0}, flccvt{16}, flccvt2{76}, psapsa{0x200}, psalccav{0x210},
    psatnew{0x218}, psatold{0x21C}, psaanew{0x220}, psaaold{0x224};

inline constexpr Field cvtprodn{-40, 8}, cvtprodi{-32, 8}, cvtmdl{-6, 2}, cvtrelno{-4}, cvttcbp{0},
    cvtpcnvt{0x1C}, cvtprltv{0x20}, cvtsysad{0x30}, cvtdate{0x38}, cvtexit{0x50, 2},
    cvtbret{0x52, 2}, cvtdcb{0x74, 1}, cvtecvt{0x8C}, cvtcbsp{0x100}, cvtmz00{0xA4},
    cvtopta{0xB6, 1}, cvtsmca{0xC4}, cvtjesct{0x128}, cvteorm{0x138}, cvtapf{0x144}, cvtext2{0x148},
    cvtsname{0x154, 8}, cvtasvt{0x22C}, cvtascbh{0x234}, cvtascbl{0x238}, cvtcsd{0x294},
    cvtrlstg{0x358}, cvtsaf{0xF8};
inline constexpr Field safvsafr{12};
inline constexpr Field cbscmp{12};
inline constexpr Field ecvtsplx{8, 8}, ecvthdnm{0x150, 8}, ecvtlpnm{0x158, 8}, ecvtipa{0x188},
    ecvtpnam{0x1F0, 16}, ecvtpver{0x200, 6};
inline constexpr Field ipalen{4, 2}, ipalparm{0x10, 8}, ipalpddv{0x5C}, ipascvol{0xE0, 6},
    ipascdsn{0xEA, 44}, ipasxnam{0x160, 8};
inline constexpr Field lccadtod{0x258, 8};
inline constexpr Field csdcpuol{0x0A, 2}, smcasid{0x10}, jespjesn{0x1C};
inline constexpr Field asvtasvt{0x200}, asvtmaxu{0x204}, asvtenty{0x210};

inline constexpr Field ascbasid{0x24, 2}, ascbasxb{0x6C}, ascbjbni{0xAC};
inline constexpr Field asxbftcb{4}, asxbltcb{8}, asxbtcbs{0x0C, 2}, asxbuser{0xC0, 8},
    asxbsenv{0xC8};
inline constexpr Field aceelen{5, 3}, aceevrsn{8, 1}, aceeusrl{0x14, 1}, aceeusri{0x15, 8},
    aceegrpl{0x1D, 1}, aceegrpn{0x1E, 8};

inline constexpr Field tcbrbp{0}, tcbdeb{8}, tcbtio{0x0C}, tcbcmp{0x10}, tcbpkf{0x1C, 1},
    tcbflgs5{0x21, 1}, tcblmp{0x22, 1}, tcbdsp{0x23, 1}, tcblls{0x24}, tcbjpq{0x2C}, tcbfsa{0x70},
    tcbtcb{0x74}, tcbjstcb{0x7C}, tcbntc{0x80}, tcbotc{0x84}, tcbltc{0x88}, tcbecb{0x90},
    tcbtct{0xA4}, tcbjscb{0xB4}, tcbback{0xDC}, tcbtcbid{0x100};
inline constexpr Field rbsize{8, 2}, rbstab{0x0A, 2}, rbcde{0x0C}, rbopsw{0x10, 8}, rblink{0x1C};
inline constexpr Field cdchain{0}, cdname{8, 8}, cdentpt{0x10}, cdxlmjp{0x14}, cduse{0x18, 2},
    cdattr{0x1C, 1}, cdattr2{0x1D, 1};
inline constexpr Field xtllnth{0}, xtlnrfac{4}, xtlmsbla{8}, xtlmsbaa{0x0C};
inline constexpr Field llechn{0}, llecdpt{4}, llecount{8, 2};

inline constexpr Field jscbtcbp{0xD0}, jscbstep{0xE4, 1}, jscbjct{0x104}, jscbasid{0x10C, 2},
    jscbssib{0x13C}, jscdsabq{0x140}, jscsct{0x148}, jscbact{0x15C}, jscbpgmn{0x168, 8};
inline constexpr Field ssiblen{4, 2}, ssibssnm{8}, ssibjbid{0x0C, 8};
inline constexpr Field jctjmgpo{6, 1}, jctjname{8, 8}, jctsdkad{0x20, 3}, jctactad{0x28, 3},
    jctjmrjt{0x92, 3}, jctjmrjd{0x95, 3}, jctuser{0xA0, 7};
inline constexpr Field actprgnm{8, 20};
inline constexpr Field sctsclpc{0x2C, 8}, sctsname{0x34, 8}, sctsnumb{0x40, 1}, sctpgmnm{0x6C, 8};
inline constexpr Field tcttcb{4}, tctjmr{0x1C};
inline constexpr Field jmrjob{0, 8}, jmrentry{8}, jmredate{0x0C}, jmrcpuid{0x10}, jmruseid{0x14, 8},
    jmrstep{0x1C, 1};

// The list that EXTRACT calls COMM, and after it what it points to.
inline constexpr Field comecbpt{0}, stop_ecb{8}, time_sharing_flags{12, 1};

inline constexpr Field tiocnjob{0, 8}, tiocstpn{8, 8}, tiocjstn{16, 8};
inline constexpr Field tioelngh{0, 1}, tioestta{1, 1}, tioewtct{2, 1}, tioelink{3, 1},
    tioeddnm{4, 8}, tioejfcb{12, 3}, tioefsrt{17, 3};
inline constexpr Field qdbnelms{8}, qdbfelmp{0x0C}, qdblelmp{0x10};
inline constexpr Field dsabfchn{4}, dsabbchn{8}, dsablnth{0x0C, 2}, dsabopct{0x0E, 2},
    dsabtiot{0x10}, dsabssva{0x15, 3}, dsaborg{0x20, 2}, dsabflg2{0x23, 1}, dsabtcbp{0x28},
    dsabsiot{0x40};
inline constexpr Field sctddnam{4, 8}, sctsbyt1{0x38, 1}, sctoutpn{0x50, 1}, siotetio{0x94},
    sjfcbptr{0x9C};
inline constexpr Field ucbid{2, 1}, ucbstat{3, 1}, ucbchan{4, 2}, ucbname{0x0D, 3}, ucbtyp{0x10},
    ucbvoli{0x1C, 6};

inline constexpr Field deblngth{-4, 1}, debtcbb{1, 3}, debamlng{4, 1}, debdebb{5, 3},
    debopatb{0x0C, 1}, debnmext{0x10, 1}, debdebid{0x18, 1}, debdcbb{0x19, 3}, debexscl{0x1C, 1},
    debappb{0x1D, 3};
// After the extents: for a library, and for a sequential data set.
inline constexpr Field debdsnam{0, 8}, debvlseq{1, 1}, debvolnm{2, 2}, debdsnm{4, 8};
// In each extent.
inline constexpr Field debucba{1, 3}, debstrcc{6, 2}, debstrhh{8, 2}, debendcc{0x0A, 2},
    debendhh{0x0C, 2}, debnmtrk{0x0E, 2};

}  // namespace s370::emulator::field

namespace s370::emulator {

inline constexpr uint32_t tcb_prefix = 32, tcb_length = 0x158;
inline constexpr uint32_t deb_basic_length = 32, deb_extent_length = 16;

// The scheduler's blocks begin this far beyond the address that leads to them.
inline constexpr uint32_t swa_prefix = 16;

}  // namespace s370::emulator
