"""Writes a market in the format json, from standard input, as its owner might keep it.

Usage: write_tables.py FOLDER. The folder gets students.csv, hospitals.csv and market.xlsx.
"""

import csv
import json
import sys
import zipfile
from pathlib import Path
from typing import Any

Rows = list[list[str]]

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def with_header(titles: list[str], rows: Rows) -> Rows:
    choices = max(map(len, rows)) - len(titles)
    return [titles + [f"Choice {i + 1}" for i in range(choices)], *rows]


def tables_of(market: dict[str, Any]) -> dict[str, Rows]:
    students: Rows = []
    for couple in market["couples"]:
        names = [*couple["students"], ""]
        for side, name in enumerate(couple["students"]):
            choices = [option[side] or "Unmatched" for option in couple["list"]]
            students.append([name, names[1 - side], *choices])
    hospitals = [[h["name"], str(h["quota"]), *h["list"]] for h in market["hospitals"]]
    return {
        "students": with_header(["Student", "Partner"], students),
        "hospitals": with_header(["Hospital", "Places"], hospitals),
    }


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def sheet_xml(rows: Rows, strings: dict[str, int]) -> str:
    letters = [column_letters(column) for column in range(len(rows[0]))]
    lines = []
    for number, row in enumerate(rows, 1):
        cells = "".join(
            f'<c r="{letter}{number}" t="s"><v>{strings.setdefault(cell, len(strings))}</v></c>'
            for letter, cell in zip(letters, row)
            if cell
        )
        lines.append(f'<row r="{number}">{cells}</row>')
    return f"<worksheet><sheetData>{''.join(lines)}</sheetData></worksheet>"


def links_xml(kinds: dict[str, str]) -> str:
    links = "".join(
        f'<Relationship Id="{name}" Type="{OFFICE}/{kind}" Target="{name}.xml"/>'
        for name, kind in kinds.items()
    )
    return f"<Relationships>{links}</Relationships>"


def write_workbook(path: Path, tables: dict[str, Rows]) -> None:
    """With shared strings and a reference in each cell, as Excel saves them."""
    strings: dict[str, int] = {}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        for name, rows in tables.items():
            book.writestr(f"{name}.xml", sheet_xml(rows, strings))
        shared = "".join(f"<si><t>{text}</t></si>" for text in strings)
        book.writestr("strings.xml", f"<sst>{shared}</sst>")
        sheets = "".join(f'<sheet name="{name}" r:id="{name}"/>' for name in tables)
        book.writestr("book.xml", f'<workbook xmlns:r="{OFFICE}">{sheets}</workbook>')
        kinds = {**dict.fromkeys(tables, "worksheet"), "strings": "sharedStrings"}
        book.writestr("_rels/book.xml.rels", links_xml(kinds))
        book.writestr("_rels/.rels", links_xml({"book": "officeDocument"}))


def main() -> None:
    folder = Path(sys.argv[1])
    tables = tables_of(json.load(sys.stdin))
    for name, rows in tables.items():
        with (folder / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file).writerows(rows)
    write_workbook(folder / "market.xlsx", tables)


if __name__ == "__main__":
    main()
