"""For LouvainBenchmark: the median seconds and modularity of igraph's Louvain on a file of `node node` lines."""

import random
import statistics
import sys
import time

import igraph


def main(path: str) -> None:
    graph = igraph.Graph.Read_Edgelist(path, directed=False)
    seconds: list[float] = []
    modularities: list[float] = []
    for seed in range(3):
        random.seed(seed)
        start = time.perf_counter()
        found = graph.community_multilevel()
        seconds.append(time.perf_counter() - start)
        modularities.append(found.modularity)
        if sum(seconds) > 60:
            break
    print(statistics.median(seconds), statistics.median(modularities))


if __name__ == "__main__":
    main(sys.argv[1])
