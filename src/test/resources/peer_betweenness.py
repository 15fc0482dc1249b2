"""Times another library's betweenness on two files of `node node length` lines, for RankingBenchmark.

The arguments are the library, the two files, the distance and the kind of tie. It prints the median seconds, the peak
resident MiB and the sum of all betweenness values. KADABRA takes the error to reach too, and prints its own in place
of the sum.
"""

import re
import statistics
import sys
import time
from collections.abc import Callable, Sequence

THREADS = 2

Ties = list[tuple[int, int]]
Work = Callable[[], Sequence[float]]


def read(path: str) -> tuple[Ties, list[float]]:
    with open(path, encoding="ascii") as lines:
        rows = [line.split() for line in lines]
    return [(int(row[0]), int(row[1])) for row in rows], [float(row[2]) for row in rows]


def by_igraph(ties: Ties, lengths: list[float] | None, directed: bool) -> Work:
    import igraph

    graph = igraph.Graph(ties, directed=directed)
    return lambda: graph.betweenness(weights=lengths)


def by_graph_tool(ties: Ties, lengths: list[float] | None, directed: bool) -> Work:
    import graph_tool
    from graph_tool.centrality import betweenness

    graph_tool.openmp_set_num_threads(THREADS)
    graph = graph_tool.Graph(directed=directed)
    graph.add_edge_list(ties)
    weights = None
    if lengths:
        weights = graph.new_edge_property("double")
        weights.a[:] = lengths
    return lambda: betweenness(graph, weight=weights, norm=False)[0].a


def median_of(works: list[Work]) -> tuple[float, float]:
    seconds: list[float] = []
    values: list[Sequence[float]] = []
    while sum(seconds) < 1:
        start = time.perf_counter()
        values = [work() for work in works]
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), sum(sum(each) for each in values)


def kadabra(graphs: list[Ties], wanted: float) -> tuple[float, float]:
    """Its bound is cautious, so this asks for less and less until the largest measured error is small enough.

    An error is a share of all the pairs of nodes. NetworKit's estimates are a few percent too high throughout, which no
    number of samples mends, so they are first scaled to the true sum. It gives up once the bound itself is that small.
    """
    import networkit
    import numpy

    networkit.setNumberOfThreads(THREADS)
    cases = []
    for ties in graphs:
        exact = numpy.array(by_graph_tool(ties, None, False)())
        graph = networkit.Graph(len(exact))
        for source, target in ties:
            graph.addEdge(source, target)
        cases.append((graph, exact / (len(exact) * (len(exact) - 1) / 2)))
    bound = 16 * wanted
    while True:
        start = time.perf_counter()
        runs = [networkit.centrality.KadabraBetweenness(graph, bound, 0.1).run() for graph, _ in cases]
        seconds = time.perf_counter() - start
        error = 0.0
        for run, (_, exact) in zip(runs, cases):
            scores = numpy.array(run.scores())
            error = max(error, abs(exact - scores * exact.sum() / scores.sum()).max())
        if min(error, bound) <= wanted:
            return seconds, error
        bound /= 1.25


def main(peer: str, before: str, after: str, distance: str, kind: str, error: str = "0") -> None:
    graphs = [read(path) for path in (before, after)]
    if peer == "kadabra":
        seconds, result = kadabra([ties for ties, _ in graphs], float(error))
    else:
        prepare = by_igraph if peer == "igraph" else by_graph_tool
        seconds, result = median_of(
            [prepare(ties, None if distance == "HOPS" else lengths, kind == "DIRECTED") for ties, lengths in graphs]
        )
    with open("/proc/self/status", encoding="ascii") as status:
        peak_kib = int(re.findall(r"VmHWM:\s*(\d+)", status.read())[0])
    print(seconds, peak_kib // 1024, result)


if __name__ == "__main__":
    main(*sys.argv[1:])
