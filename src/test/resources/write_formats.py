"""Writes the folder `formats`: the same three ties, as other tools save them.

Run it here, with NetworkX, igraph, SciPy, openpyxl, XlsxWriter, pandas, PyArrow and DuckDB installed.
A file in `timed` has the ties' times, and one in `static` does not. `FileFormatsTest` reads them all.
"""

import datetime
import decimal
import email.message
import email.utils
import mailbox
import os
import pathlib
import shutil
import subprocess
import sys

import duckdb
import igraph
import networkx as nx
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import scipy.io
import xlsxwriter
from openpyxl.utils.datetime import CALENDAR_MAC_1904

HEADER = ["source", "target", "weight", "time"]
ROWS = [
    ["zoë", "Ode, Ben", 1.5, datetime.datetime(2024, 3, 1, 9, 30)],
    ["Ode, Ben", "7", 1.0, datetime.datetime(2024, 3, 25)],
    ["7", "dov", 2.0, datetime.datetime(2024, 4, 2, 12)],
]
TABLE = pd.DataFrame(ROWS, columns=HEADER)


def graph(time_attribute: str | None = None) -> nx.Graph:
    ties = nx.Graph()
    for source, target, weight, time in ROWS:
        ties.add_edge(source, target, weight=weight, **({time_attribute: time.isoformat()} if time_attribute else {}))
    return ties


def archives() -> None:
    for ending in ["csv.bz2", "csv.xz", "csv.zip", "csv.tar.gz", "csv.tar.xz"]:
        TABLE.to_csv(f"timed/pandas.{ending}", index=False)
    duckdb.sql("COPY (FROM TABLE_OF_TIES) TO 'timed/duckdb.csv.zst'")
    TABLE.to_csv("ties.csv", index=False)
    subprocess.run(["zip", "-qmP", "secret", "other/encrypted.zip", "ties.csv"], check=True)


def workbooks() -> None:
    for name in ["openpyxl", "openpyxl-1904", "openpyxl-iso-dates"]:
        book = openpyxl.Workbook(iso_dates="iso" in name)
        if "1904" in name:
            book.epoch = CALENDAR_MAC_1904
        book.active.append(["An export of March"])
        sheet = book.create_sheet("Ties")
        for row in [["Ties by day"], [], HEADER, *ROWS]:
            sheet.append([7 if cell == "7" else cell for cell in row])
        book.save(f"{'other' if 'iso' in name else 'timed'}/{name}.xlsx")
    with xlsxwriter.Workbook("timed/xlsxwriter.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(1, 1, ["Date", "Time", "From", "To", "Weight"])
        for at, (source, target, weight, time) in enumerate(ROWS, 2):
            sheet.write_datetime(at, 1, time.date(), book.add_format({"num_format": 14}))
            sheet.write_datetime(at, 2, time.time(), book.add_format({"num_format": "h:mm AM/PM"}))
            sheet.write_string(at, 3, source)
            sheet.write_formula(at, 4, f'="{target}"', None, target)
            sheet.write_formula(at, 5, f"={weight}", book.add_format({"num_format": '0.0 "days";[Red]0'}), weight)
    with pd.ExcelWriter("other/two-sheets.xlsx") as book:
        TABLE[:2].to_excel(book, sheet_name="March", index=False)
        TABLE[2:].to_excel(book, sheet_name="April", index=False)
    nx.to_pandas_adjacency(graph()).to_excel("static/matrix.xlsx")


def parquet() -> None:
    table = pa.Table.from_pandas(TABLE).replace_schema_metadata()
    for codec in ["snappy", "gzip", "zstd", "lz4", "none"]:
        pq.write_table(table, f"timed/arrow-{codec}.parquet", compression=codec, row_group_size=2)
    pq.write_table(table, "timed/arrow-int96.parquet", use_deprecated_int96_timestamps=True)
    pq.write_table(table, "timed/arrow-pages-v2.parquet", data_page_version="2.0", use_dictionary=False)
    pq.write_table(table, "other/brotli.parquet", compression="brotli")
    duckdb.sql("SET TimeZone = 'UTC'")
    typed = "SELECT source, target, weight::DECIMAL(9, 2) weight, time::TIMESTAMPTZ AS time FROM TABLE_OF_TIES"
    duckdb.sql(f"COPY ({typed}) TO 'timed/duckdb.parquet'")
    papers = {
        "by": [[{"id": "ana"}, None, {"id": 'b"en'}], [], None, [{"id": "cleo"}, {"id": "ana"}, {"id": "dov"}]],
        "about": [{"day": datetime.date(2021, 3, day)} for day in range(1, 5)],
        "weight": [decimal.Decimal("2.50")] * 4,
    }
    pq.write_table(pa.table(papers), "other/papers.parquet")


def graphs() -> None:
    nx.write_gexf(graph("start"), "timed/networkx-start.gexf")
    nx.write_gexf(graph("date"), "timed/networkx-attribute.gexf")
    nx.write_graphml(graph("timestamp"), "timed/networkx.graphml")
    nx.write_gexf(graph(), "static/networkx.gexf")
    nx.write_graphml(graph(), "static/networkx.graphml")
    nx.write_pajek(graph(), "static/networkx.net")
    nx.to_pandas_adjacency(graph()).to_csv("static/matrix.csv")
    numbered = igraph.Graph.TupleList([row[:3] for row in ROWS], weights=True)
    numbered.write_graphml("static/igraph.graphml")
    numbered.write_pajek("static/igraph.net")
    nx.write_adjlist(nx.karate_club_graph(), "other/karate.txt")
    scipy.io.mmwrite("other/karate.mtx", nx.to_scipy_sparse_array(nx.karate_club_graph()), symmetry="symmetric")
    nx.write_gml(graph(), "other/networkx.gml")


def mail() -> None:
    box = mailbox.mbox("other/python.mbox")
    many = ", ".join(f'"Ode, Ben {number}" <Ben{number}@example.org>' for number in range(3))
    recipients = [many, "undisclosed-recipients:;", "zoe@example.org"]
    for row, to, cc in zip(ROWS, recipients, ["Åsa <asa@example.org>", "", ""]):
        message = email.message.EmailMessage()
        message["From"] = "Zoë Ruiz <Zoe@example.org>" if to != "zoe@example.org" else "asa@example.org (Asa)"
        message["To"] = to
        message["Cc"] = cc
        message["Date"] = email.utils.format_datetime(row[3].replace(tzinfo=datetime.timezone.utc))
        message.set_content("Hello.\n\nFrom here on it is a quote.\nFrom: eve@example.org\nTo: mal@example.org\n")
        box.add(message)
    box.close()


if __name__ == "__main__":
    sys.argv = ["write_formats.py"]  # NetworkX puts the command line in an adjacency list.
    shutil.rmtree("formats", ignore_errors=True)
    for folder in ["timed", "static", "other"]:
        pathlib.Path("formats", folder).mkdir(parents=True)
    os.chdir("formats")
    duckdb.register("TABLE_OF_TIES", TABLE)
    for write in [archives, workbooks, parquet, graphs, mail]:
        write()
