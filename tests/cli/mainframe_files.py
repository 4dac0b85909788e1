"""Small writers of the files that come from a mainframe: load modules, IEBCOPY's unloads and XMIT
files. They share nothing with the readers that they test."""

import struct

FB, VB, U = 0x90, 0x50, 0xC0
RENT, REUS, OVLY, ONLY_LOADABLE, EXECUTABLE = 0x8000, 0x4000, 0x2000, 0x0800, 0x0200
SD, ER, LR, PC, CM, PR, NULL, OVERLAY_TABLE = 0, 2, 3, 4, 5, 6, 7, 0x14
A_CON, V_CON, Q_CON, UNRESOLVED_V_CON = 0x0C, 0x1C, 0x2C, 0x9C


def ebcdic(text, width=0):
    return text.ljust(width).encode("cp037")


def number(value, length):
    return value.to_bytes(length, "big")


def cards(text):
    return [ebcdic(line, 80) for line in text.splitlines()]


def load_module(symbols, texts, relocations=()):
    """Its records. A symbol is (name, type, address, segment, length or owner), a text (address,
    first section's id, hexadecimal), and a relocation (target, position, flags, address)."""
    items = b"".join(ebcdic(name, 8) + bytes([kind]) + number(address, 3) + bytes([segment])
                     + number(size, 3) for name, kind, address, segment, size in symbols)
    records = [struct.pack(">BxxxHH", 0x20, 1, len(items)) + items] if items else []
    records.append(b"\x80\xfa\x01" + bytes(248))
    records.append(b"\x80\x11\x82" + ebcdic("EDITOR", 10) + bytes.fromhex("0308" "81123F"))
    for index, (address, section, digits) in enumerate(texts):
        text = bytes.fromhex(digits)
        is_last = index == len(texts) - 1 and not relocations
        records.append(struct.pack(">BxxxHHIHH", 0x0D if is_last else 0x01, 4, 0,
                                   0x06000000 | address, 0x4000, len(text))
                       + struct.pack(">HH", section, len(text)))
        records.append(text)
    if relocations:
        items = b"".join(struct.pack(">HHB", target, position, flags) + number(address, 3)
                         for target, position, flags, address in relocations)
        records.append(struct.pack(">BxxxHH8x", 0x0E, 0, len(items)) + items)
    return records


def module_entry(length, entry=0, attributes=EXECUTABLE, alias_of=None):
    """The user data of a load module's directory entry."""
    data = bytes(8) + number(attributes, 2) + number(length, 3) + bytes(2) + number(entry, 3)
    data += b"\x88\0\0" + (bytes(3) + ebcdic(alias_of, 8) if alias_of else b"") + b"\1\0"
    return data + bytes(len(data) % 2)


def blocks_of(records, recfm):
    if recfm == U:
        return records
    groups = [records[at:at + 3] for at in range(0, len(records), 3)]
    if recfm == FB:
        return [b"".join(group) for group in groups]
    return [with_descriptor(b"".join(map(with_descriptor, group))) for group in groups]


def with_descriptor(data):
    return struct.pack(">Hxx", len(data) + 4) + data


def unload(members, recfm=FB, aliases=(), user_data=None, pdse=False):
    """The records of an unloaded library. Members are a dictionary of lists of records, and aliases
    pairs of an alias and its member. The library had two extents, the first of two tracks."""
    extents = [(20, 13, 2), (7, 3, 60000)]
    header = bytes([pdse]) + bytes.fromhex("CA6D0F0200") + struct.pack(
        ">HHB15xH24x", 6144, {FB: 80, VB: 255, U: 0}[recfm], recfm, 15)
    places = b"".join(struct.pack(">6xHH4xH", *extent) for extent in extents)
    records, ttrs = [], {}
    for track, (name, content) in enumerate(members.items(), 1):
        ttrs[name] = track << 8 | 1
        extent = int(track >= 2)
        cylinder, head = divmod(extents[extent][0] * 15 + extents[extent][1] + track - 2 * extent,
                                15)
        for flag, blocks in [(0, blocks_of(content, recfm))] + pdse * [(4, [b"attributes"])]:
            for index, block in enumerate([*blocks, b""], 1):
                records.append(struct.pack(">BBxxHHBxH", flag, extent, cylinder, head, index % 256,
                                           len(block)) + block)
    entries = []
    for name, member in sorted([*zip(members, members), *aliases], key=lambda e: ebcdic(e[0], 8)):
        data = (user_data or {}).get(name, b"")
        flags = (name != member) << 7 | (recfm == U) << 5 | len(data) // 2
        entries.append(ebcdic(name, 8) + number(ttrs[member], 3) + bytes([flags]) + data)
    entries.append(b"\xff" * 8 + bytes(4))
    directory = b""
    for at in range(0, len(entries), 3):
        used = b"".join(entries[at:at + 3])
        directory += struct.pack(">9xBH8xH", 8, 256, len(used) + 2) + used.ljust(254, b"\0")
    return [header, (b"\2" + bytes(15) + places).ljust(276, b"\0"), directory + bytes(12), *records]


def segments(record, flags=0):
    parts = [record[at:at + 253] for at in range(0, len(record), 253)] or [b""]
    return b"".join(bytes([len(part) + 2, flags | (at == 0) << 7 | (at == len(parts) - 1) << 6])
                    + part for at, part in enumerate(parts))


def control(name, *units, file=None):
    data = b"".join(struct.pack(">HH", key, len(values))
                    + b"".join(number(len(value), 2) + value for value in values)
                    for key, *values in units)
    return segments(ebcdic(name) + (number(file, 4) if file else b"") + data, 0x20)


def xmit(records, name="MY.DATA", recfm=None, lrecl=80, message=None, utility="INMCOPY"):
    """With no recfm, the records are an unload."""
    def described(file, program, recfm, *more):
        return control("INMR02", (0x1028, ebcdic(program)), (0x49, bytes([recfm, 2])),
                       (0x42, number(lrecl, 4)), *more, file=file)

    out = control("INMR01", (0x1011, ebcdic("NODE")), (0x1012, ebcdic("SENDER")),
                  (0x1024, ebcdic("19990131120000")))
    file, named = 2 if message else 1, (2, *map(ebcdic, name.split(".")))
    out += described(1, "INMCOPY", FB, (0x28,)) if message else b""
    if recfm is None:
        out += described(file, "IEBCOPY", FB, named) + described(file, "INMCOPY", 0x48)
    else:
        out += described(file, utility, recfm, named)
    for data in ([cards(message)] if message else []) + [records]:
        out += control("INMR03") + b"".join(map(segments, data))
    out += control("INMR06")
    return out + b"\x40" * (-len(out) % 80)


def as_cards(content):
    return [content[at:at + 80] for at in range(0, len(content), 80)]
