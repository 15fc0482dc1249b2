"""Times igraph's betweenness on two files of `node node length` lines, for RankingBenchmark.

Prints the median seconds, the peak resident MiB and the sum of all betweenness values.
"""

import re
import statistics
import sys
import time

import igraph


def read(path: str, weighted: bool, directed: bool) -> tuple[igraph.Graph, list[float] | None]:
    with open(path, encoding="ascii") as lines:
        rows = [line.split() for line in lines]
    graph = igraph.Graph([(int(row[0]), int(row[1])) for row in rows], directed=directed)
    return graph, [float(row[2]) for row in rows] if weighted else None


def main(before: str, after: str, distance: str, kind: str) -> None:
    graphs = [read(path, distance != "HOPS", kind == "DIRECTED") for path in (before, after)]
    seconds: list[float] = []
    total = 0.0
    while sum(seconds) < 1:
        start = time.perf_counter()
        total = sum(sum(graph.betweenness(weights=lengths)) for graph, lengths in graphs)
        seconds.append(time.perf_counter() - start)
    with open("/proc/self/status", encoding="ascii") as status:
        peak_kib = int(re.findall(r"VmHWM:\s*(\d+)", status.read())[0])
    print(statistics.median(seconds), peak_kib // 1024, total)


if __name__ == "__main__":
    main(*sys.argv[1:])
