"""What the tests of data sets by name share: programs that are put together from pieces."""

import itertools

from debugging import DebuggerTest

OLD, MOD, NEW, SHR = ((4, bytes([code])) for code in (1, 2, 4, 8))
CATLG, DELETE = (5, b"\2"), (5, b"\4")
_labels = itertools.count()


def program(*pieces, data=()):
    """Each piece is a statement, or a list of them. SHOW prints bytes in hexadecimal."""
    def flat(items):
        return [line for item in items for line in ([item] if isinstance(item, str) else item)]

    return "\n".join([
        " MACRO", " SHOW &AT,&LENGTH", " LA 1,&AT", " LA 2,&LENGTH", " BAL 10,HEX", " MEND",
        "MAIN CSECT", " LR 12,15", " LA 9,2048(,12)", " LA 9,2048(,9)", " USING MAIN,12,9",
        " LR 11,14", *flat(pieces), "LAST SR 15,15", " BR 11",
        "HEX LA 3,LINE", " MVI LINE,C' '", " MVC LINE+1(119),LINE",
        "HEX1 UNPK 0(3,3),0(2,1)", " TR 0(2,3),DIGITS-240", " MVI 2(3),C' '", " LA 1,1(,1)",
        " LA 3,2(,3)", " BCT 2,HEX1", " WTO MF=(E,MESSAGE)", " BR 10", " LTORG",
        "MESSAGE DC H'124,0'", "LINE DS CL121", "WORD DS F", "AREA DC 67F'0'",
        "DIGITS DC C'0123456789ABCDEF'", *flat(data), " END", ""])


def show_code():
    return [" ST 15,WORD", " SHOW WORD+3,1"]


def dynalloc(verb, *units, shown=True, length=20):
    """A unit is a key and its values: text, bytes, or the length of an answer, which is shown."""
    name = f"D{next(_labels)}"
    lines = [f" LA 1,{name}P", " DYNALLOC", f" B {name}E", f"{name}P DC A({name}B+X'80000000')",
             f"{name}B DC AL1({length},{verb},0,0),A(0,{name}L,0,0)", f"{name}L DS 0F"]
    lines += [f" DC A({name}U{at}{'+X' + repr('80000000') if at == len(units) - 1 else ''})"
              for at in range(len(units))]
    answers = []
    for at, (key, *values) in enumerate(units):
        lines.append(f"{name}U{at} DC AL2({key},{len(values)})")
        for value in values:
            if isinstance(value, int):
                answers.append(f" SHOW {name}U{at}+4,{value + 2}")
                value = bytes(value)
            value = value.encode("cp037") if isinstance(value, str) else value
            lines.append(f" DC AL2({len(value)})")
            lines += [f" DC X'{value[i:i + 24].hex()}'" for i in range(0, len(value), 24)]
    lines.append(f"{name}E DS 0H")
    result = [" STC 15,WORD", f" MVC AREA+1(4),{name}B+4", " MVC AREA(1),WORD", " SHOW AREA,5"]
    return lines + (result if shown else []) + answers


def allocate(dd, name, *units, **more):
    return dynalloc(1, (1, dd), (2, name), *units, **more)


def free(dd, *units, **more):
    return dynalloc(2, (1, dd), *units, **more)


def write(dd, *records, dcb="RECFM=FB,LRECL=8"):
    """Each record is the operand of a DC."""
    name = f"W{next(_labels)}"
    return [f" OPEN ({name},OUTPUT)", *(f" PUT {name},{name}R{at}" for at in range(len(records))),
            f" CLOSE {name}", f" B {name}E", f"{name} DCB DDNAME={dd},DSORG=PS,MACRF=PM,{dcb}",
            *(f"{name}R{at} DC {record}" for at, record in enumerate(records)), f"{name}E DS 0H"]


def dump(dd, length=4, before=(), how="", dcb=""):
    """Shows the start of each record."""
    name = f"R{next(_labels)}"
    return [*(line.replace("*DCB*", name) for line in before), f" OPEN ({name},INPUT){how}",
            f"{name}N GET {name},AREA", f" SHOW AREA,{length}", f" B {name}N",
            f"{name} DCB DDNAME={dd},MACRF=GM,DSORG=PS,EODAD={name}E{dcb}",
            f"{name}E CLOSE {name}"]


def ebcdic(text):
    return text.encode("cp037").hex().upper()


OK = "0000000000"


class DataSetTest(DebuggerTest):
    def setUp(self):
        super().setUp()
        self.data = self.folder / "data"
        self.data.mkdir()

    def run_pieces(self, *pieces, data=(), options=("--datasets", "data"), status=0):
        self.write("p.asm", program(*pieces, data=data))
        self.result = self.s370("run", "p.asm", *options, status=status)
        return self.result.stdout.split()

    def job(self, statements, *pieces, data=(), status=0):
        """The pieces make the program MAIN."""
        self.write("p.asm", program(*pieces, data=data))
        self.write("j.jcl", "\n".join(["//J JOB", *statements, ""]))
        self.result = self.s370("run", "j.jcl", "p.asm", "--datasets", "data", status=status)
        return self.result.stdout.split()

    def files(self):
        return sorted(str(path.relative_to(self.data)) for path in self.data.rglob("*"))
