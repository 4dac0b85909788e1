"""Whole jobs: a short program from source, a long file, a large cluster, and a large test suite."""

import filecmp
import shutil

from .measure import ROOT, Bench, BenchmarkError, Command

SAMPLES = ROOT / "samples"


def table_loader(bench: Bench) -> None:
    command: Command = [bench.s370, "run", SAMPLES / "table-loader.asm",
                        "--dd", f"CUSTOMER={SAMPLES / 'customers.txt'}"]
    bench.at_most("from source to report", 1000 * bench.seconds(command, brief=True)[0], 10, "ms")
    bench.at_most("its memory", bench.megabytes(command), 20, "MB")


def copy_of(bench: Bench, records: int) -> Command:
    with open(bench.folder / f"{records}.txt", "w", encoding="ascii") as file:
        file.writelines(f"RECORD {n:07} ".ljust(80, "x") + "\n" for n in range(records))
    return [bench.s370, "run", ROOT / "bench/files/copy.asm",
            "--dd", f"INPUT={records}.txt", "--dd", f"OUTPUT={records}.out"]


def record_copy(bench: Bench) -> None:
    tenth, million = copy_of(bench, 100_000), copy_of(bench, 1_000_000)
    bench.at_most("a million records", bench.seconds(million)[0], 0.5, "s")
    if not filecmp.cmp(bench.folder / "1000000.txt", bench.folder / "1000000.out", shallow=False):
        raise BenchmarkError("the copy differs from the original")
    bench.at_most("memory against a tenth as many",
                  bench.megabytes(million) / bench.megabytes(tenth), 1.1)


def cluster(bench: Bench) -> None:
    def command(action: str, count: int) -> Command:
        return [bench.s370, "run", ROOT / "bench/files/cluster.asm",
                "--parm", f"{action}{count:07}", "--dd", "MASTER=master,keys=8:0,lrecl=80"]

    bench.at_most("loading a million records", bench.run(command("L", 1_000_000))[0], 20, "s")
    one, gets, updates = bench.seconds(command("G", 1), command("G", 10_000), command("U", 10_000))
    bench.at_most("from source to one record of them", 1000 * one, 50, "ms")
    bench.at_most("a look-up", gets / 10, 1, "ms")
    bench.at_most("a look-up and an update, with the commit", updates / 10, 1, "ms")


def thousand_tests(bench: Bench) -> None:
    shutil.copy(SAMPLES / "customers.txt", bench.folder)
    for number in range(1000):
        for suffix in ("asm", "expect"):
            shutil.copy(SAMPLES / f"table-loader.{suffix}", bench.folder / f"{number}.{suffix}")
    bench.at_most("1,000 tests", bench.seconds([bench.s370, "test", "."])[0], 5, "s")


def coverage(bench: Bench) -> None:
    ratios = []
    for program in sorted((ROOT / "bench").glob("*.asm")):
        shutil.copy(program, bench.folder)
        (bench.folder / f"{program.stem}.expect").write_text(
            "args --max-instructions 99999999999\nexit 0\n", encoding="ascii")
        plain: Command = [bench.s370, "test", program.name]
        without, counting = bench.seconds(plain, [*plain, "--lcov", "counts.info"])
        ratios.append(counting / without)
    bench.at_most("a test with --lcov against one without, worst", max(ratios), 2)
