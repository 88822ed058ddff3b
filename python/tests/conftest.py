import json
import subprocess
from pathlib import Path

import networkx as nx
import pytest

from kswitch._process import find_engine


@pytest.fixture
def karate():
    """Without its weights, and with tuples for labels."""
    graph, club = nx.Graph(title="karate"), nx.karate_club_graph()
    graph.add_nodes_from((("member", node), data) for node, data in club.nodes(data=True))
    graph.add_edges_from((("member", a), ("member", b)) for a, b in club.edges)
    return graph


@pytest.fixture
def examples():
    return Path(__file__).parents[2] / "examples"


@pytest.fixture
def tool():
    return lambda *arguments: json.loads(subprocess.check_output([find_engine(), *map(str, arguments), "--json"]))
