"""Writes one trial as a CSV, a workbook and a folder, at two sizes, and measures `analyze`. See scaling.sh."""

import json
import os
import random
import subprocess
import sys
import time
import zipfile
from pathlib import Path

MOST_GROWTH = 12
HEADER = ("ego", "alter", "arm", "site", "y")
COLUMNS = "--ego ego --alter alter --arm arm --outcome y --subgroup site".split()
SCHEMAS = "http://schemas.openxmlformats.org"
TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"


def members(count):
    draw = random.Random(1)
    for member in range(count):
        ego = member // 4
        yield f"E{ego}", f"M{member}", ego % 2, f"site{ego // 2 % 4}", round(draw.gauss(0, 1), 4)


def table(path, header, rows):
    with open(path, "w") as out:
        out.write(",".join(header) + "\n")
        out.writelines(",".join(map(str, row)) + "\n" for row in rows)


def csv(path, count):
    table(path, HEADER, members(count))


def folder(path, count):
    path.mkdir()
    (path / "trial.yaml").write_text("trial: trial\nanalyses: [{name: primary, outcome: y, subgroup_by: site}]\n")
    indexes = lambda: (row for at, row in enumerate(members(count)) if at % 4 == 0)
    table(path / "enrollments.csv", ("participant_id", "role", "site"), ((r[0], "index", r[3]) for r in indexes()))
    table(path / "assignments.csv", ("participant_id", "arm"), ((r[0], r[2]) for r in indexes()))
    table(path / "nominations.csv", ("ego_id", "alter_id"), (r[:2] for r in members(count)))
    table(path / "outcomes.csv", ("participant_id", "outcome", "value"), ((r[1], "y", r[4]) for r in members(count)))


def xlsx(path, count):
    strings = {}

    def cell(value):
        if isinstance(value, str):
            return f'<c t="s"><v>{strings.setdefault(value, len(strings))}</v></c>'
        return f"<c><v>{value}</v></c>"

    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        with book.open("xl/sheet.xml", "w") as sheet:
            sheet.write(f"<worksheet><sheetData><row>{''.join(map(cell, HEADER))}</row>".encode())
            for row in members(count):
                sheet.write(f"<row>{''.join(map(cell, row))}</row>".encode())
            sheet.write(b"</sheetData></worksheet>")
        book.writestr("xl/strings.xml", f"<sst>{''.join(f'<si><t>{text}</t></si>' for text in strings)}</sst>")
        book.writestr(
            "xl/workbook.xml",
            f'<workbook xmlns:r="{SCHEMAS}/officeDocument/2006/relationships">'
            '<sheets><sheet name="Data" r:id="a"/></sheets></workbook>',
        )
        book.writestr(
            "xl/_rels/workbook.xml.rels", '<Relationships><Relationship Id="a" Target="sheet.xml"/></Relationships>'
        )
        book.writestr(
            "[Content_Types].xml",
            f'<Types><Override PartName="/xl/strings.xml" ContentType="{TYPE}.sharedStrings+xml"/></Types>',
        )


def write_apart(write, path, count):
    """In a child, since a process starts with its parent's peak memory."""
    if os.fork() == 0:
        write(path, count)
        os._exit(0)
    os.wait()


def measure(command, count):
    """Seconds and peak resident MiB, the JVM's own included."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.PIPE)
    report = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - start
    if status != 0 or json.loads(report)["counts"]["outcomes"] != count:
        sys.exit(f"analyze did not read {count} outcomes")
    return seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main(work, rows, *spillway):
    worst = 0
    for write in csv, xlsx, folder:
        figures = []
        for count in int(rows), 10 * int(rows):
            path = Path(work, f"{count}.{write.__name__}")
            write_apart(write, path, count)
            options = [] if write is folder else COLUMNS
            figures.append(measure([*spillway, "analyze", path, "--json", *options], count))
        (short, small), (long, large) = figures
        print(
            f"{write.__name__:6}  {short:.1f} s to {long:.1f} s ({long / short:.1f} times), "
            f"{small:.0f} MiB to {large:.0f} MiB ({large / small:.1f} times)",
            flush=True,
        )
        worst = max(worst, long / short, large / small)
    if worst > MOST_GROWTH:
        sys.exit(f"Something grew more than {MOST_GROWTH} times.")


if __name__ == "__main__":
    main(*sys.argv[1:])
