"""Prints each tie of a dynamic GEXF file as NetworkX reads it: its ends, and a start and a weight for each spell."""
import json
import sys

import networkx

for source, target, tie in networkx.read_gexf(sys.argv[1]).edges(data=True):
    assert [start for start, _ in tie["spells"]] == [start for _, start, _ in tie["weight_after"]]
    for weight, start, _ in tie["weight_after"]:
        print(json.dumps([min(source, target), max(source, target), start, weight]))
