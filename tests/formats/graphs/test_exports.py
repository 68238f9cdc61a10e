"""Tables as data frames and public collections give them, some longer than the first look."""

import random
from itertools import combinations, pairwise, permutations, product

import networkx as nx
import pytest

from tests.formats.graphs.reading import read, refusal, shape
from tests.formats.graphs.test_readings import PETERSEN, first_advice, matrix_rows, outcome


def lines(rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def crosstab(edges, corner="source"):
    side, top = (sorted(set(ends)) for ends in zip(*edges, strict=True))
    return lines([[corner, *top], *([u, *(int((u, v) in edges) for v in top)] for u in side)])


R = random.Random(0)
# In its first rows, no node stands in both columns.
FAR = [(u, 300 + (7 * u + k) % 300) for u in range(300) for k in (0, 1)]
FAR += [(u, u + 1) for u in range(300, 599)]
FAR_NAMES = nx.Graph((f"n{u}x", f"n{v}x") for u, v in FAR)
KARATE = list(nx.karate_club_graph().edges)
ARCS = nx.DiGraph(KARATE)
PATH = nx.path_graph(8)
CLIQUE = nx.complete_graph(8)
NOVEL = list(nx.les_miserables_graph().edges)
BAITS = [(bait, f"{prey}ase") for bait in ("myc", "sox", "ras") for prey in R.sample("abcdefg", 5)]
REGULAR = nx.random_regular_graph(4, 400, seed=1)


def stacked(pairs, gap=0, entry=1):
    return "from,to,x\n" + lines((u, v, entry if v in PETERSEN[u] else gap) for u, v in pairs)


def worded(no, yes):
    rows = ([f"n{u}", *((no, yes)[v in PETERSEN[u]] for v in PETERSEN)] for u in PETERSEN)
    return lines([["", *(f"n{v}" for v in PETERSEN)], *rows])


def adjacency(row, gap):
    return "".join(row.format(v, gap.join(map(str, PETERSEN[v]))) + "\n" for v in PETERSEN)


TWO_SIDES = [(u, v + 34) for u, v in KARATE]
FAR_SIDE = [(u, 10**9 + v) for u in range(9) for v in random.Random(u).sample(range(8), 2)]
HUNDREDS = [(100 * u, 100 * v) for u, v in KARATE]
NAMED_PETERSEN = nx.relabel_nodes(PETERSEN, "n{}".format)

CASTS = {"Alien": ["Ann", "Bob"], "Brazil": ["Ann", "Cy"], "Cars": ["Bob", "Dee"]}
SHOP = [(0, 5018), (0, 5000), (1, 5018), (1, 5000), (2, 5099)]
# What follows the ends of five edges, and could be taken for other ends or another shape.
DATA = {
    "amounts and kinds": ["$9.00,work", "$3.50,kin", "$7.00,work", "$1.25,work", "$8.00,kin"],
    "two kinds": ["open,red", "closed,red", "closed,blue", "open,red", "new,green"],
    "edge numbers": ["1,0.5", "2,0.5", "3,0.25", "4,0.5", "5,0.5"],
    "flags": ["0.3,1,True", "0.6,1,False", "0.5,1,False", "0.4,-1,False", "0.8,-1,True"],
    "times and notes": ["2021-03-13 19:53:00," + note for note in ("a", "b", "", "c; d", "")],
}
SILENT = {
    "hashtags at both ends": (
        lines((f"#t{u}", f"#t{v}", 1 + u % 5) for u, v in FAR),
        [(f"#t{u}", f"#t{v}") for u, v in FAR],
    ),
    "the neighbours in a small clique": (
        lines(([v, *sorted(set(range(5)) - {v})] for v in range(5)), " "),
        nx.complete_graph(5),
    ),
    "a first edge that looks like headings": (
        ",0,1\n" + lines((k, f"user{u + 1}", f"user{v + 1}") for k, (u, v) in enumerate(KARATE)),
        [(f"user{u + 1}", f"user{v + 1}") for u, v in KARATE],
    ),
    "a star and a kind of tie": (
        lines((f"N{v}", "N1", ("work", "home", "other")[v % 3]) for v in range(2, 30)),
        [(f"N{v}", "N1") for v in range(2, 30)],
    ),
    "a star and flags": (
        lines((v, 1, v % 2, 1) for v in range(2, 12)),
        [(v, 1) for v in range(2, 12)],
    ),
    "a remark on some rows": (
        "2;1;0;\n3;2;0;\n4;2;0;\n4;3;0;new\n",
        [(2, 1), (3, 2), (4, 2), (4, 3)],
    ),
    "ascending weights along a path": (
        lines(((v, v + 1, v + 2) for v in range(12)), " "),
        nx.path_graph(13),
    ),
    "names in two parts": (
        "source,target\nann,gi|17\nbob,gi|28\ncy,sp|17\n",
        [("ann", "gi|17"), ("bob", "gi|28"), ("cy", "sp|17")],
    ),
    "two words on the first edge": (
        "0 4 best friend\n1 2 foe\n2 3 kin\n3 0 kin\n",
        [(0, 4), (1, 2), (2, 3), (3, 0)],
    ),
    "partners": ("id,partner\n95,24\n86,50\n94,10\n", [(95, 24), (86, 50), (94, 10)]),
    "a few hashtags": ("#a,#b,4\n#c,#a,6\n#d,#c,7\n", [("#a", "#b"), ("#c", "#a"), ("#d", "#c")]),
    "headings of several words": (
        "length,starttime,start station id,start station name,end station id,end station name\n"
        + lines((60 + u * v, "2019-11-19 21:57:15", u, f"St {u}", v, f"St {v}") for u, v in KARATE),
        KARATE,
    ),
    "three decimal places": (lines((f"{u:.3f}", f"{v:.3f}", "0.690") for u, v in KARATE), KARATE),
    **{
        top: (f"{top}\n" + lines(NOVEL), NOVEL)
        for top in ("winner,loser", "hero1,hero2", "V1,V2", "_c0,_c1")
    },
    "a sparse matrix below a title": ("Friends,,,\n,p,q,r\np,,1,1\nq,1,,\nr,1,,\n", ["pq", "pr"]),
    "stations after two numbers": (
        "trip_id,duration,start_station_id,end_station_id\n"
        + lines((9000 + k, R.randint(100, 999), *e) for k, e in enumerate(KARATE)),
        KARATE,
    ),
    **{
        f"{name} after the ends": (lines((*e, x) for e, x in zip(SHOP, data, strict=True)), SHOP)
        for name, data in DATA.items()
    },
    "distances after a star": (
        lines(((f"n{v}", "n0", f"{9 * v} km") for v in range(1, 9)), "\t"),
        [(f"n{v}", "n0") for v in range(1, 9)],
    ),
    "edge data before a time": (
        "from to attrs time\n" + lines(((*e, {"w": 7}, "2021-03-03 17:14") for e in KARATE), " "),
        KARATE,
    ),
    "R's index, and a quoted date with its time": (
        "from to at w\n"
        + lines(((k, *e, '"2020-09-13 12:37"', 5) for k, e in enumerate(KARATE, 1)), " "),
        KARATE,
    ),
    "R's index, a date and a time": (
        "date time from to\n"
        + lines(((k, "2020-09-13 12:37", *e) for k, e in enumerate(KARATE, 1)), " "),
        KARATE,
    ),
    "a clique in two colours": (
        "from,to,colour\n" + lines((u, v, (u + v) % 2) for u, v in CLIQUE.edges),
        CLIQUE,
    ),
    "rows as Python prints them": ("".join(f"{row}\n" for row in matrix_rows(PETERSEN)), PETERSEN),
    "Spark's header above numbers": ("_c0,_c1\n" + lines(KARATE), KARATE),
    "Graphs.jl": ("10,15,u,graph,2,Int64,simplegraph\n" + lines(PETERSEN.edges), PETERSEN),
    "a count above many lists": (
        "400\n" + lines(([v, 4, *REGULAR[v]] for v in sorted(REGULAR)), " "),
        REGULAR,
    ),
    "a time before the named ends": (
        "# timestamp,user_a,user_b\n" + lines((k, k // 20, k + 9) for k in range(99)),
        [(k // 20, k + 9) for k in range(99)],
    ),
    "one heading for a leading date and its time": (
        "time from to\n" + lines((("2020-09-13 12:37:53", *e) for e in KARATE), " "),
        KARATE,
    ),
    "weights in tuples, as many on each row": (
        "1: [(2, 3), (3, 3)]\n2: [(4, 2), (5, 1)]\n3: [(6, 4), (7, 1)]\n",
        [(k // 2, k) for k in range(2, 8)],
    ),
    "a dash before an empty list": ("1 - 2, 3\n2 - \n3 - 2, 4\n", [(1, 2), (1, 3), (3, 2), (3, 4)]),
    "names that hold arrows": (
        "a->b,x->y\nb->c,x->y\nx->a,x->y\n",
        [(v, "x->y") for v in ("a->b", "b->c", "x->a")],
    ),
    "names that hold commas": (
        '"21,2","3,9",4\n"29,21","3,9",1\n"2,1","21,2",6\n"1,7","3,9",2\n',
        [("21,2", "3,9"), ("29,21", "3,9"), ("2,1", "21,2"), ("1,7", "3,9")],
    ),
    "references after two stars": (
        "a/p.c|a/w.c|90;69\na/g.h|a/w.c|45;73\na/s.h|a/m.h|12;32\na/k.h|a/w.c|721\n",
        [("a/p.c", "a/w.c"), ("a/g.h", "a/w.c"), ("a/s.h", "a/m.h"), ("a/k.h", "a/w.c")],
    ),
    "many features": (lines((*e, *R.choices(range(900), k=9)) for e in KARATE), KARATE),
    "flags on repeated edges": (lines((*e, *R.choices((0, 1), k=9)) for e in 2 * KARATE), KARATE),
    "loops and keys": (
        lines((*e, 0, 3) for e in [(v, v) for v in range(34)] + KARATE[:30]),
        [(v, v) for v in range(34)] + KARATE[:30],
    ),
    "winners": ("a,x,x\nb,y,b\nc,x,x\nd,y,y\n", [tuple(e) for e in ("ax", "by", "cx", "dy")]),
    "third parties": (
        lines((f"n{u}", f"n{v}", f"n{R.randrange(34)}") for u, v in KARATE),
        [(f"n{u}", f"n{v}") for u, v in KARATE],
    ),
    "named edges": (
        "a,x,e0\nb,x,e1\nc,y,e2\nd,y,e3\n",
        [tuple(e) for e in ("ax", "bx", "cy", "dy")],
    ),
    "printed lists": (lines(((v, [*PETERSEN[v]]) for v in PETERSEN), " "), PETERSEN),
    "printed sets of names": ("a {'b', 'c'}\nb {'c'}\nc set()\n", nx.cycle_graph("abc")),
    "snapshots": ("# 1\n1 2\n1 3\n# 2\n2 3\n", nx.cycle_graph([1, 2, 3])),
    "MovieLens": ("1::7::5::978300760\n2::7::3::978302109\n", [(1, 7), (2, 7)]),
    "sides that share no number": ("userId,movieId\n1,7\n2,7\n", [(1, 7), (2, 7)]),
    "zero weights": (lines((*e, R.choice((0, 1))) for e in KARATE), KARATE),
    "a series of pairs": (",,0\n" + lines((*e, 0.5) for e in KARATE), KARATE),
    "an unnamed frame of floats": (
        ",0,1,2\n" + lines((k, float(u), float(v), 0.5) for k, (u, v) in enumerate(KARATE)),
        KARATE,
    ),
    "a stacked frame without its zeros": (
        "level_0,level_1,0\n" + lines((*e, 1.0) for e in NOVEL),
        NOVEL,
    ),
    "a column for each year": ("from,to,2019,2020\n" + lines((*e, 3, 4) for e in NOVEL), NOVEL),
    "years above numbers": ("bait,prey,2019,2020\n" + lines((*e, 3, 4) for e in KARATE), KARATE),
    "two categories": (lines((*e, R.choice("pq"), R.choice("pq")) for e in BAITS), BAITS),
    "unknown weights in a clique": (
        lines((*e, R.choice(("NA", "", 2, 3))) for e in CLIQUE.edges),
        CLIQUE,
    ),
    "keys in a clique": (lines((*e, 0) for e in CLIQUE.edges), CLIQUE),
    "a matrix of yes and no": (worded("no", "yes"), NAMED_PETERSEN),
    "a matrix of T and F": (worded("F", "T"), NAMED_PETERSEN),
    "a matrix that was indexed twice": (
        lines(zip(["", *range(10)], worded(0, 1).replace(",", "id,", 1).split(), strict=True)),
        NAMED_PETERSEN,
    ),
    "a long adjacency list of one degree": (
        lines(([v, *REGULAR[v]] for v in sorted(REGULAR)), " "),
        REGULAR,
    ),
    "letters above names": ("i,j,x\n" + lines((*e, 3) for e in NOVEL), NOVEL),
    "a first weight that is unknown": (
        "n1,n2,unknown\nn3,n4,1\nn5,n6,2\nn4,n5,2\n",
        [("n1", "n2"), ("n3", "n4"), ("n5", "n6"), ("n4", "n5")],
    ),
    "a time before names": ("time,i,j\n" + lines((k, *e) for k, e in enumerate(NOVEL)), NOVEL),
    "names beside numbers": (lines((u, v + 34, f"n{u}", f"n{v}") for u, v in KARATE), TWO_SIDES),
    "an unknown header above counts": (
        "bait,prey,n\n" + lines((*e, R.randint(1, 30)) for e in KARATE),
        KARATE,
    ),
    "a line for each count": ("5\n3\n0 1\n1 2\n0 2\n", nx.Graph({0: [1, 2], 1: [2], 3: [], 4: []})),
    "a line for each count of a tree": ("8\n7\n" + lines(PATH.edges, " "), PATH),
    "a header that begins like a comment": ("#node1\tnode2\n" + lines(NOVEL, "\t"), NOVEL),
    "subjects and objects": ("subject,predicate,object\na,likes,b\nb,is,c\n", ["ab", "bc"]),
    "a named index above numbered columns": (
        "index,0,1\n" + lines((k, *e) for k, e in enumerate(NOVEL)),
        NOVEL,
    ),
    "two indices": (",Unnamed: 0,a,b\n" + lines((k, k, *e) for k, e in enumerate(KARATE)), KARATE),
    "a count of test cases": ("1\n34 78\n" + lines(KARATE, " "), KARATE),
    "a semicolon in a later cell": (
        "a1,a2,7;9\na2,a5,2\na5,a1,3;4\n",
        nx.cycle_graph(["a1", "a2", "a5"]),
    ),
    "one heading for a date and its time": (
        "from to when\n" + lines(((*e, "2020-09-13 12:40:17") for e in PATH.edges), " "),
        PATH,
    ),
    "numbered data after names": (
        "w_zone,h_zone,wave1,wave2\n" + lines((*e, R.randrange(9), R.randrange(9)) for e in NOVEL),
        NOVEL,
    ),
    "a few rows of many scores": (
        "gene1,gene2,p,q,r,s,x,y,z\n" + lines((*e, *R.choices(range(9), k=7)) for e in PATH.edges),
        PATH,
    ),
    "a weighted star": ("0 0.9 0.2 0.4\n0.9 0 0 0\n0.2 0 0 0\n0.4 0 0 0\n", nx.star_graph(3)),
    "tuples and commas": (
        "(0, 0),(1, 0)\n(1, 0),(1, 1)\n",
        nx.path_graph(["(0, 0)", "(1, 0)", "(1, 1)"]),
    ),
    "a far second side": (lines((*e, R.randint(1, 9)) for e in FAR_SIDE), FAR_SIDE),
    "positions": ("a,b,start_pos,end_pos\n" + lines((*e, 50, 70) for e in KARATE), KARATE),
    "a printed frame": ("0 1\n" + lines(((k, *e) for k, e in enumerate(KARATE)), " "), KARATE),
    "an arrow and commas": (adjacency("{} -> {}", ", "), PETERSEN),
    "an arrow and brackets": (adjacency("{} -> [{}]", ", "), PETERSEN),
    "a chain of arrows": (adjacency("{} -> {}", " -> "), PETERSEN),
    "a colon and a chain": (adjacency("{}: {}", " -> "), PETERSEN),
    "arcs with end marks": (lines(((f"{v}:", *ARCS[v], -1) for v in ARCS), " "), ARCS),
    "long lists in one cell": (
        lines(((f"n{v}x", "|".join(FAR_NAMES[f"n{v}x"])) for v in range(600)), "\t"),
        FAR_NAMES,
    ),
}


@pytest.mark.parametrize(("content", "graph"), SILENT.values(), ids=SILENT)
def test_it_is_read_without_a_word(content, graph, caplog):
    assert outcome(content, caplog) == (shape(graph), "")


ADVISED = {
    "a date and its time in one cell": (
        lines((f"2020-02-{10 + u % 9} 22:31:{10 + v}", u, v) for u, v in KARATE),
        KARATE,
    ),
    "two relations between two sides": (
        lines((f"tf{max(k, 1)}", ("ups", "downs")[k % 2], f"g{7 * k}") for k in range(30)),
        [(f"tf{max(k, 1)}", f"g{7 * k}") for k in range(30)],
    ),
    "a long savetxt with an index": (
        lines(((f"{x:.18e}" for x in (k, *e)) for k, e in enumerate(FAR)), " "),
        FAR,
    ),
    "long, with named edges": (
        lines((f"e{k}", f"n{u}x", f"n{v}x") for k, (u, v) in enumerate(FAR)),
        FAR_NAMES,
    ),
    "long LGL": (
        "".join(f"# {u}\n" + "".join(f"{v} 1\n" for t, v in FAR if t == u) for u in range(599)),
        FAR,
    ),
    "users and movies": (
        "userId,movieId,rating\n1,1,4.0\n1,2,3.5\n2,1,5.0\n",
        [("left 1", "right 1"), ("left 1", "right 2"), ("left 2", "right 1")],
    ),
    "users and movies after an index": (
        ",userId,movieId\n0,1,1\n1,1,2\n",
        [("left 1", "right 1"), ("left 1", "right 2")],
    ),
    "MovieLens": ("1::2::5\n2::1::3\n", [("left 1", "right 2"), ("left 2", "right 1")]),
    "a stacked matrix": (stacked(product(PETERSEN, PETERSEN), 0.0, 1.0), PETERSEN),
    "stacked, without the diagonal": (stacked(permutations(PETERSEN, 2), False, True), PETERSEN),
    "a stacked triangle": (stacked(combinations(PETERSEN, 2)), PETERSEN),
    "stacked, with blanks": (stacked(product(PETERSEN, PETERSEN), ""), PETERSEN),
    "an unknown header above flags": (
        "bait,prey,paid,active\n" + lines((*e, "yes", R.choice(("yes", "no"))) for e in BAITS),
        BAITS,
    ),
    "an unknown header above years": (
        "bait,prey,2019,2020\n" + lines((*e, 3, 4) for e in BAITS),
        BAITS,
    ),
    "names after two numbers": (
        "season,week,home,away\n" + lines((2020, k // 9, *e) for k, e in enumerate(NOVEL)),
        NOVEL,
    ),
    "players after a name": (
        "game_id,turns,white_id,black_id\n"
        + lines((f"G{k}", R.randint(100, 999), u + 1, v + 1) for k, (u, v) in enumerate(KARATE)),
        [(u + 1, v + 1) for u, v in KARATE],
    ),
    "a frame of columns, from 1": (
        lines([range(78), *zip(*((u + 1, v + 1) for u, v in KARATE), strict=True)]),
        [(u + 1, v + 1) for u, v in KARATE],
    ),
    "a few triples": ("a,near,b\na,with,c\nb,near,d\nd,under,c\n", ["ab", "ac", "bd", "dc"]),
    "numbered rows of flags": (
        "1,1,0,0,0,1\n2,0,1,1,0,0\n3,1,0,0,0,0\n4,0,0,0,1,0\n",
        [(f"row {u}", f"column {v}") for u, v in ("14", "18", "25", "26", "34", "47")],
    ),
    "a date and a time first": (
        lines(((f"2020-09-1{k} 12:4{k}:00", *e) for k, e in enumerate(NOVEL[:4])), " "),
        NOVEL[:4],
    ),
    "counts above large numbers": ("34 78\n" + lines(HUNDREDS, " "), HUNDREDS),
    "named pipes": (
        "Pipe,Up,Down,L,D\n" + lines((f"P{k}", *e, 400 + k, 12) for k, e in enumerate(KARATE)),
        KARATE,
    ),
    "a root without a parent": (
        "EmployeeID,Surname,Boss\n1,Lee,\n2,Ray,1\n3,Orr,1\n4,Fox,2\n5,Poe,2\n",
        [(2, 1), (3, 1), (4, 2), (5, 2)],
    ),
    "a header that names only some features": (
        "user_id,friend_id,features\n" + lines((*e, 0.5, 0.25) for e in KARATE),
        KARATE,
    ),
    "a frame of columns of floats": (
        lines([range(78), *zip(*((float(u), float(v), 0.5) for u, v in KARATE), strict=True)]),
        KARATE,
    ),
    "LGL of two sides": ("# A\nC 2\nD 7\n# B\nC 2\nD 9\n", ["AC", "AD", "BC", "BD"]),
    "short lists": (
        "n0\tn3,n8\nn1\tn3\nn2\tn3,n5\nn3\tn5\nn4\tn5,n6\nn5\tn7\n",
        [(f"n{u}", f"n{v}") for u, v in ("03", "08", "13", "23", "25", "35", "45", "46", "57")],
    ),
    "lists of one length": ("a -> w, x, y, z\nb -> w, x, y, z\n", list(product("ab", "wxyz"))),
    **{
        f"an index from 1 before {m} edges of {n} nodes": (
            lines((k, *e) for k, e in enumerate(nx.gnm_random_graph(n, m, seed=1).edges, 1)),
            list(nx.gnm_random_graph(n, m, seed=1).edges),
        )
        for n, m in [(5, 6), (7, 9), (50, 45)]
    },
    "a few contacts of one person": (
        "140 15 31\n160 15 22\n500 15 16\n520 15 16\n560 15 16\n680 15 22\n",
        [(15, 31), (15, 22), (15, 16)],
    ),
    "two steps around a cycle": (
        lines(((v, (v + 1) % 9, (v + 2) % 9) for v in range(9)), " "),
        nx.circulant_graph(9, [1, 2]),
    ),
    "a small SIF file": ("A pp B C\nD pd E\nA\n", ["AB", "AC", "DE"]),
    "casts of one size": (
        "source,target\nAlien,Ann|Bob\nBrazil,Ann|Cy\nCars,Bob|Dee\n",
        [(film, actor) for film, cast in CASTS.items() for actor in cast],
    ),
    "bosses by name": (
        "id,name,reports_to\n1,Ann,Dana\n2,Bob,Dana\n3,Cy,Ann\n4,Eve,Bob\n",
        [("Ann", "Dana"), ("Bob", "Dana"), ("Cy", "Ann"), ("Eve", "Bob")],
    ),
    "trade after a key": (
        "id,exporter,importer\n" + lines((k, *e) for k, e in enumerate(NOVEL, 1)),
        NOVEL,
    ),
    "counts above names": ("77 254\n" + lines(NOVEL, " "), NOVEL),
    "a third count above a tree": ("8 7 2\n" + lines(((*e, 50) for e in PATH.edges), " "), PATH),
    "a mark in most names": ("a;1 b\nb c\nc;2 b\n", [("a;1", "b"), ("b", "c"), ("c;2", "b")]),
    "edges counted before nodes": ("78 34\n" + lines(KARATE, " "), KARATE),
    "dashes and weights": (lines(((u, "-", v, 50) for u, v in KARATE), " "), KARATE),
}


@pytest.mark.parametrize(("content", "graph"), ADVISED.values(), ids=ADVISED)
def test_the_first_advice_gives_the_right_graph(content, graph, caplog):
    _, said = outcome(content, caplog)
    assert outcome(content, caplog, **first_advice(said)) == (shape(graph), "")


@pytest.mark.parametrize("name", [int, "n{}".format])
@pytest.mark.parametrize(
    "edges", [KARATE, PETERSEN.edges, nx.path_graph(6).edges, [(1, 0), (1, 3), (2, 4), (4, 3)]]
)
def test_a_cross_table_is_matched_by_label_on_request(edges, name):
    named = [(name(u), name(v)) for u, v in edges]
    assert "--format matrix" in refusal(crosstab(named)).cause
    assert shape(read(crosstab(named), format="matrix")) == shape(named)


@pytest.mark.parametrize("name", [int, "n{}".format])
def test_totals_do_not_become_a_node(name):
    rows = [[*row, sum(row)] for row in [*matrix_rows(PETERSEN), [3] * 10]]
    labels = [*map(name, PETERSEN), "All"]
    content = lines([["", *labels], *([v, *row] for v, row in zip(labels, rows, strict=True))])
    assert "no totals" in refusal(content).cause


def test_no_columns_are_offered_where_spaces_have_torn_the_names():
    content = "New York Los Angeles 5\nNew York Chicago 6\nNew York San Diego 4\nSan Diego Rome 7\n"
    assert "pass --columns" not in refusal(content).cause


def test_a_stated_list_below_an_unknown_header_gets_a_warning(caplog):
    found, said = outcome("who\tmet\na\tb|y\nb\ta\ny\tz\n", caplog, format="adjlist")
    assert ("who" in found[0], "pass --header" in said) == (True, True)


def test_a_word_of_the_header_may_recur_in_another_column():
    assert "--header" in refusal("user,friend,kind\nann,bob,friend\nbob,cy,foe\n").cause


@pytest.mark.parametrize(
    ("content", "doubt"),
    [
        ("id,target\n" + lines((v, v % 3) for v in range(12)), "table of nodes"),
        (lines([round(R.gauss(0, 1), 3) for _ in "xyz"] for _ in range(300)), "coordinates"),
        (lines((f'"{e}"', 3) for e in KARATE), "both ends in one cell"),
        (lines(((f"{u}->{v}", 3) for u, v in KARATE), " "), "both ends in one cell"),
        (lines((f'"{e}"', 3) for e in NOVEL), "both ends in one cell"),
        (lines([("-", "+")[x] + "ve" for x in row] for row in matrix_rows(PETERSEN)), "two names"),
        ("id,target\n" + lines((v + 1, v % 2) for v in range(12)), "table of nodes"),
        (lines((v, v % 3 // 2) for v in range(1, 40)), "table of nodes"),
        ("source,count\n" + lines((f"n{v}", 1 + v % 7) for v in range(12)), "table of nodes"),
        (lines((f"n{u}x n{v}x", 3) for u, v in KARATE), "both ends in one cell"),
        ("".join(f"GRAPH {k}\nNODES {k + 2}\n0 1\n1 {k + 1}\n" for k in range(12)), "unlike"),
        (lines((11 * v, f"name{v}") for v in range(1, 13)), "table of nodes"),
        ("# nodes\n1 ann\n2 bob\n# edges\n1 2\n", "only the edges below line 4"),
        ("page,link\n" + lines(pairwise(["cat", "dog", "fish", "bird"])), "--header"),
        ("i j\nA B\nA E\nB C\n", "--header"),
        (lines((7919 * v + 500, v % 3) for v in range(12)), "table of nodes"),
        ("stop_id,stop_name,lat\n1,Zoo,50.1\n2,Port,50.3\n3,Mill,50.2\n", "table of nodes"),
        (",a,b,c,d\n" + lines([v, *R.choices((1, 2, 3), k=4)] for v in range(40)), "two-mode"),
    ],
    ids=lambda value: value[:20],
)
def test_a_table_of_something_else_gets_a_warning(content, doubt, caplog):
    assert doubt in outcome(content, caplog)[1]


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        ("1: 2 0.5 3\n2: 3 0.1\n3: 1\n", "is it a weight"),
        ("0-1\n1-2\n", "--delimiter"),
        ("who\tmet\na\tb|y\nb\ta\ny\tz\n", "pass --format adjlist --header"),
        ("user,follows\nann,bob;cy\nbob,cy;dee;eli\ncy,fay;gus\n", "--format adjlist"),
        ("New York Los Angeles\nLos Angeles Salt Lake City\nNew York Rome\n", "put quotes around"),
        (
            "34 78\n" + lines(((*e, 2) for e in KARATE), " ") + "0 33\n",
            "a last row that is no edge",
        ),
        ("0 1\n0 2\n1 2\n-1 -1\n", "unlike the other rows"),
        ("1 2\n2 3\n1 3\n1 4\n8\n", "--missing drop keeps it"),
        (",age,p,q,r\np,30,0,1,1\nq,41,1,0,0\nr,25,1,0,0\n", "remove the column 'age'"),
        ("id,name,area,Level_1,Level_2\n1,a,x,p,q\n2,b,y,p,r\n3,c,z,s,t\n", "file of edges"),
        ('{"nodes": ["a", "b"], "arcs": [["a", "b"]]}', "as CSV"),
        ("*Vertices 2\n*Matrix\n0 1 0\n1 0 0\n", "2 by 2 entries, and has 6"),
        ("employee manager tags\nFay Ivy a;b\nFay Ned b;c\nNed Lars a;c\n", "';' or space"),
        ("ann,bob\nbob,cy\nsource,target\ntom,ann\n", "begin it with '# '"),
        ("0 1\n1 2 50\n2 3 40\n3 4 70\n", "--columns 1,2"),
        ('{"edges": [["a", "b"]]}', "as CSV"),
        (";Q1;Q2\n6434;1;1\n6237;0;1\n7909;1;1\n", "--format two-mode"),
        ('{"edges": [[0, 1, 5]]}', "as CSV"),
        ("vertex,membership\n0,1\n1,0\n2,1\n", "file of edges"),
        ("404: Not Found", "download the file again"),
        ("id,club\nann,red\nbob,red\n\nsource,target\nann,bob\n", "another table"),
        ("from,to\nann,bob\nSource: a survey,2019\n", "looks like a note"),
        ("4 3 1 4\n1 2 7\n2 3 7\n3 4 7\n", "if line 1 is no edge"),
        ("SUID,name,shared interaction,shared name\n7,a (pp) b,pp,a (pp) b\n", "SIF or GraphML"),
        ("t # 0\nv 0 1\nv 1 1\ne 0 1 0\n", "gSpan"),
        ("SECTION Graph\nNodes 2\nEdges 1\nE 1 2 1\nEND\n", "STP"),
        ("NAME : a\nTYPE : HCP\nDIMENSION : 2\n", "TSPLIB"),
        ("IGRAPH UN-- 2 1 --\n+ attr: name (v)\n", "igraph prints"),
        ("     [,1] [,2]\n[1,]    1    2\n", "write.csv"),
        ("A = [0 1 1;\n 1 0 1;\n 1 1 0];\n", "a program's source"),
        ("adj = [[0, 1],\n [1, 0]]\n", "a program's source"),
        ("int a[2][2] = {\n {0,1},\n {1,0}\n};\n", "a program's source"),
        ("edges = [(0, 1), (1, 2)]\n", "a program's source"),
        ("id,Chess,Choir,Drama,Polo\n1,7,4,0,4\n2,0,6,5,1\n3,8,1,3,5\n", "--format two-mode"),
        ("ann,bob 1\nbob,cy 6\ncy,dee 2\n", "a weight after a space"),
        ("A,B,n\nA,E,4\nC,B,6\nC,H,6\n", "--header"),
        (",0\nann,2\nbob,0\ncy,0\n", "this seems to be a table of nodes"),
        ("[[0. 1.]\n [1. 0.]]\n", "savetxt"),
        ("SUID,interaction,name,shared interaction\n7,pp,a (pp) b,pp\n8,pp,b (pp) c,pp\n", "SIF"),
        ("source,3,4\n0,1,1\n1,1,1\n2,0,1\n3,0,1\n", "--format matrix"),
        ("[(0, 1), (1, 2)]\n", "write_graphml"),
        ("{0: [1], 1: [0]}\n", "write_graphml"),
        ('[{"source": 0, "target": 1}]', "as CSV"),
        ("[[0, 1], [1, 2]]", "the rows of a CSV file"),
        ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2\n2 3\n", "say 'pattern'"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 1\n1 2\n", "write '3 3 1'"),
    ],
)
def test_a_refusal_names_a_way_forward(content, advice):
    assert advice in refusal(content).cause


def test_columns_are_found_by_name_after_a_date_and_its_time():
    content = "at who whom\n" + lines((("2020-09-13 12:37:53", *e) for e in KARATE), " ")
    assert shape(read(content, columns="who,whom")) == shape(KARATE)
