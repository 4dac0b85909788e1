#include "emulator/service/jfcb.hpp"

#include <algorithm>

namespace s370::emulator {
namespace {

namespace jfcb_at {
constexpr size_t member = 44, management = 52, label_type = 66, indicators_1 = 86,
                 indicators_2 = 87, dsorg = 98, recfm = 100, blksize = 102, lrecl = 104,
                 volume_count = 117, volumes = 118, most_volumes = 174;
}

namespace jfcb_bit {
constexpr uint8_t cataloged = 0x80, subsystem = 0x20, not_written_back = 0x08;
constexpr uint8_t standard_labels = 0x02, has_member = 0x01;
constexpr uint8_t is_new = 0xC0, is_modified = 0x80, is_old = 0x40, shared = 0x08, temporary = 0x01;
}  // namespace jfcb_bit

uint8_t jfcb_status(Disposition::Status status) {
  switch (status) {
    case Disposition::Status::create: return jfcb_bit::is_new;
    case Disposition::Status::modify: return jfcb_bit::is_modified;
    case Disposition::Status::shared: return jfcb_bit::is_old | jfcb_bit::shared;
    default: return jfcb_bit::is_old;
  }
}

}  // namespace

Bytes jfcb_of(const DataSetDescription& data_set, const CodePage& code_page) {
  using Kind = DataSetDescription::Kind;
  Bytes jfcb(jfcb_size);
  const auto part = [&jfcb](size_t at, size_t length) {
    return std::span(jfcb).subspan(at, length);
  };
  const bool is_on_disk = data_set.kind == Kind::disk;
  put_padded_name(part(0, data_set_name_length), data_set.name, code_page);
  put_padded_name(part(jfcb_at::member, 8), data_set.member, code_page);
  put_padded_name(part(jfcb_at::volumes, 30), is_on_disk ? volume_serial : "", code_page);
  if (is_on_disk) {
    jfcb[jfcb_at::volume_count] = jfcb[jfcb_at::most_volumes] = 1;
    if (!data_set.is_temporary) jfcb[jfcb_at::management] = jfcb_bit::cataloged;
    write_big_endian(part(jfcb_at::dsorg, 2),
                     data_set.member.empty() ? dsorg_of(data_set.organization) : 0);
  } else if (data_set.kind != Kind::dummy) {
    jfcb[jfcb_at::management] = jfcb_bit::subsystem;
  }
  jfcb[jfcb_at::label_type] = jfcb_bit::standard_labels;
  if (!data_set.member.empty()) jfcb[jfcb_at::indicators_1] = jfcb_bit::has_member;
  jfcb[jfcb_at::indicators_2] =
      jfcb_status(data_set.disposition.status) | (data_set.is_temporary ? jfcb_bit::temporary : 0);
  jfcb[jfcb_at::recfm] = data_set.attributes.recfm;
  write_big_endian(part(jfcb_at::blksize, 2), data_set.attributes.blksize);
  write_big_endian(part(jfcb_at::lrecl, 2), data_set.attributes.lrecl);
  return jfcb;
}

DataSetDescription read_jfcb(ByteView jfcb, const CodePage& code_page) {
  using enum Disposition::Status;
  const auto halfword = [jfcb](size_t at) {
    return static_cast<uint16_t>(read_big_endian(jfcb.subspan(at, 2)));
  };
  DataSetDescription data_set;
  data_set.name = padded_name(jfcb.first(data_set_name_length), code_page);
  if ((jfcb[jfcb_at::indicators_1] & jfcb_bit::has_member) != 0) {
    data_set.member = padded_name(jfcb.subspan(jfcb_at::member, 8), code_page);
  }
  const uint8_t status = jfcb[jfcb_at::indicators_2];
  data_set.disposition.status = (status & jfcb_bit::is_new) == jfcb_bit::is_new ? create
                                : (status & jfcb_bit::is_modified) != 0         ? modify
                                : (status & jfcb_bit::shared) != 0              ? shared
                                                                                : old;
  data_set.attributes = {jfcb[jfcb_at::recfm], halfword(jfcb_at::lrecl),
                         halfword(jfcb_at::blksize)};
  return data_set;
}

bool is_for_one_opening(ByteView jfcb) {
  return (jfcb[jfcb_at::management] & jfcb_bit::not_written_back) != 0;
}

uint16_t dsorg_of(Organization organization) {
  switch (organization) {
    case Organization::sequential: return 0x4000;
    case Organization::library: return 0x0200;
    case Organization::cluster: return 0x0008;
    default: return 0;
  }
}

std::string padded_name(ByteView field, const CodePage& code_page) {
  while (!field.empty() && (field.back() == 0 || field.back() == ebcdic_blank)) {
    field = field.first(field.size() - 1);
  }
  return code_page.display(field);
}

void put_padded_name(std::span<uint8_t> field, std::string_view name, const CodePage& code_page) {
  std::ranges::fill(field, ebcdic_blank);
  std::ranges::copy(code_page.encode(name.substr(0, field.size())), field.begin());
}

}  // namespace s370::emulator
