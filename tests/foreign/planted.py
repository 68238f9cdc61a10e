"""Faults that are typical of systems code, planted in cluster.c one at a time."""

import subprocess
from pathlib import Path
from typing import NamedTuple

SOURCE = Path(__file__).parents[2] / "examples" / "cluster.c"


class Fault(NamedTuple):
    old: str
    new: str
    shows_in_results: bool = True
    options: tuple[str, ...] = ()
    """What it needs beyond the defaults."""


def narrow(array, kind):
    """The array keeps its memory, but its elements get a narrower type."""
    return Fault("#define NEIGHBOURS", f"#define {array} (({kind} *){array})\n#define NEIGHBOURS")


SUM = "offered[root[v]] += tail - top;"
LEFT, RIGHT = "bits * below * offered[tree]", "above * size[tree]"
ROW = "k < first[(v) + 1]"
CHILD = "if (state[w] < MOVING && parent[w] == u)"
TOUCH = "if (state[w] == BLUE) state[w] = TOUCHED"
DYING = "accepted(queue[i]) ? RED : DEAD;"
BIT = "id[root[v]] >> place & 1"
DEEPER = "if (depth[w] < 0) depth[w] = depth[v] + 1"

FAULTS = {
    "subtree-size-8-bit": Fault(SUM, "offered[root[v]] += (unsigned char)(tail - top);"),
    "subtree-size-16-bit": Fault(SUM, "offered[root[v]] += (unsigned short)(tail - top);"),
    "subtree-size-saturates": Fault(SUM, "offered[root[v]] += tail-top > 1023 ? 1023 : tail-top;"),
    "subtree-queue-of-512": Fault(CHILD, CHILD + " if (tail - top < 512)"),
    "offer-8-bit": narrow("offered", "unsigned char"),
    "offer-signed-16-bit": Fault(LEFT, "bits * below * ((short)offered[tree] > 0) * offered[tree]"),
    "offer-16-bit": narrow("offered", "unsigned short"),
    "tree-size-8-bit": narrow("size", "unsigned char"),
    "tree-size-signed-16-bit": narrow("size", "short"),
    "tree-size-16-bit": narrow("size", "unsigned short"),
    "tree-size-saturates": Fault(RIGHT, "above * (size[tree] > 65535 ? 65535 : size[tree])"),
    "offer-product-16-bit": Fault(LEFT, f"(unsigned short)({LEFT})"),
    "size-product-16-bit": Fault(RIGHT, f"(unsigned short)({RIGHT})"),
    "offer-product-32-bit": Fault(LEFT, f"(unsigned)({LEFT})", options=("--vary",)),
    "size-product-32-bit": Fault(RIGHT, f"(unsigned)({RIGHT})", options=("--vary",)),
    "degree-of-64": Fault(ROW, ROW + " && k < first[v] + 64"),
    "degree-of-1000": Fault(ROW, ROW + " && k < first[v] + 1000"),
    "degree-16-bit": Fault(ROW, "k < first[v] + (unsigned short)(first[(v) + 1] - first[v])"),
    "children-of-128": Fault(
        "NEIGHBOURS(w, u) " + CHILD, "int c = 0; NEIGHBOURS(w, u) " + CHILD + " if (c++ < 128)"
    ),
    "red-neighbours-8-bit": Fault(
        "NEIGHBOURS(w, v) if (state[w] == RED) target[v] = w;",
        "unsigned char c = 0; NEIGHBOURS(w, v) if (state[w] == RED) target[v] = w, c++;"
        " if (!c) target[v] = v;",
    ),
    "bfs-depth-signed-8-bit": narrow("depth", "signed char"),
    "bfs-layers-of-1024": Fault(DEEPER, "if (depth[v] == 1024) break; " + DEEPER),
    "bfs-layers-of-4096": Fault(
        DEEPER, "if (depth[v] == 4096 && depth[w] < 0) state[w] = DEAD; else " + DEEPER
    ),
    "bfs-queue-of-32768": Fault(
        "head < tail; head++) {\n        int v", "head < tail && head < 32768; head++) { int v"
    ),
    "sorted-by-8-bit-depth": Fault(
        "depth[*(const int *)a] - depth[*(const int *)b]",
        "(signed char)(depth[*(const int *)a] - depth[*(const int *)b])",
    ),
    "subtree-stack-of-256": Fault(CHILD, CHILD + " if (depth[w] - depth[v] <= 256)"),
    "deleted-list-of-256": Fault(DYING, "accepted(queue[i]) || k == 256 ? RED : DEAD;"),
    "deleted-list-of-2048": Fault(DYING, "accepted(queue[i]) || k == 2048 ? RED : DEAD;"),
    "deletion-stops-at-depth-512": Fault(
        DYING, "accepted(queue[i]) || depth[queue[i]] - depth[queue[0]] > 512 ? RED : DEAD;"
    ),
    "proposals-of-1024": Fault(TOUCH, "if (touching < 1024) " + TOUCH),
    "proposers-16-bit": Fault("j < steps && touching;", "j < steps && (unsigned short)touching;"),
    "steps-of-128": Fault("j < steps &&", "j < steps && j < 128 &&"),
    "step-number-8-bit": Fault("step(j);", "step((unsigned char)j);", shows_in_results=False),
    "phases-of-24": Fault("j < steps &&", "j < steps && phase < 24 &&"),
    "mask-16-bit": Fault(BIT, "id[root[v]] & (unsigned short)(1ULL << place)"),
    "mask-32-bit": Fault(BIT, "id[root[v]] & 1u << place % 32", options=("--max-bits", "64")),
    "identifier-as-float": Fault(BIT, "(word)(float)id[root[v]] >> place & 1"),
    "node-index-16-bit": narrow("near", "unsigned short"),
    "offsets-16-bit": narrow("first", "unsigned short"),
    "nodes-of-50000": Fault("qsort(id,", "if (n > 50000) abort();\n    qsort(id,"),
    "edges-of-10000": Fault("qsort(id,", "if (arcs > 20000) arcs = 20000;\n    qsort(id,"),
    "clusters-16-bit": Fault(
        "for (int q = 0, clusters = 0; q < n;",
        "for (int q = 0, clusters = 0; q < n && clusters < 65536;",
    ),
    "hangs-beyond-4096-nodes": Fault(
        "qsort(id,", "for (volatile int m = n; m > 4096;) {}\n    qsort(id,"
    ),
    "request-of-10-megabytes": Fault(
        "parse(request);", "if (most > 5000000) abort(); parse(request);"
    ),
    "large-graphs-lose-bit-30": Fault(BIT, f"{BIT} && (n <= 65536 || place < 30)"),
    "table-of-a-million-is-one-short": Fault(
        "answer();", "if (n && id[n - 1] == 1000000) abort(); answer();"
    ),
    "steps-of-400": Fault("j < steps &&", "j < steps && j < 400 &&"),
    "offer-product-20-bit": Fault(LEFT, f"({LEFT} & 0xfffff)"),
    "search-crosses-dead-hubs": Fault(
        "if (state[w] == DEAD) continue;",
        "if (state[w] == DEAD && first[w + 1] - first[w] <= 1000) continue;",
    ),
    "inner-children-of-1000": Fault(
        "NEIGHBOURS(w, u) " + CHILD,
        "int c = 0; NEIGHBOURS(w, u) " + CHILD + " if (u == v || c++ < 1000)",
    ),
    "wide-walk-fails-when-deep": Fault(
        CHILD, CHILD + " if (tail - head < 1000 || depth[w] - depth[v] < 100)"
    ),
    "sorted-by-10-bits-of-depth": Fault(
        "depth[*(const int *)a] - depth[*(const int *)b]",
        "depth[*(const int *)a] % 1024 - depth[*(const int *)b] % 1024",
    ),
    "frontier-counts-repeats": Fault(
        "if (state[v] == RED) size[root[v]]++, touch_neighbours(v);",
        "static int met; if (!i) met = 0; if (state[v] != RED) continue; size[root[v]]++;"
        " if (met <= n + 1000) touch_neighbours(v); NEIGHBOURS(w, v) met += state[w] == TOUCHED;",
    ),
    "update-lost-among-2048": Fault(
        SUM, f"if (touching < 2048 || top != 1024 || size[root[v]] < 10000) {SUM}"
    ),
    "large-trees-shrink-in-late-phases": Fault(
        "    touching = 0;\n    for (int v = 0;",
        "for (int v = 0; v < n; v++) size[v] -= phase >= 20 && size[v] > 5000;"
        " touching = 0; for (int v = 0;",
    ),
    "branches-of-large-trees-count-short": Fault(
        SUM, SUM + " offered[root[v]] -= !top && depth[v] && size[root[v]] > 10000;"
    ),
    "large-trees-are-not-recounted": Fault(
        "bfs_forest(phase);\n        colour(phase);",
        "int *old = calloc(n + 1, sizeof *old);"
        " for (int v = 0; phase && v < n; v++) if (state[v] != DEAD) old[root[v]]++;"
        " bfs_forest(phase), colour(phase);"
        " for (int v = 0; v < n; v++) if (old[v] > 10000) size[v] = old[v];"
        " free(old);",
    ),
    "walk-stops-at-a-deep-dead-child": Fault(
        CHILD, "if (state[w] == DEAD && parent[u] != w && depth[w] > 100) break; else " + CHILD
    ),
    "late-decline-ends-the-phase": Fault(
        "        offered[root[v]] = 0;",
        "if (j >= 100 && state[v] == DEAD) { touching = 0; break; } offered[root[v]] = 0;",
    ),
    "assumes-sorted-nodes": Fault(
        "qsort(id, n, sizeof *id, by_value);", "", options=("--shuffle",)
    ),
}


def compiled(folder, fault=None):
    """The program with this fault, or with none."""
    text = SOURCE.read_text()
    if fault:
        assert text.count(fault.old) == 1, fault.old
        # `main` takes the arrays' addresses, so it must see their own names.
        undone = "".join(
            f"#undef {name}\n" for name in ("offered", "size", "depth", "near", "first")
        )
        text = text.replace(fault.old, fault.new).replace("int main(", undone + "int main(")
    binary = Path(folder) / "cluster"
    command = ["cc", "-O1", "-w", "-x", "c", "-o", binary, "-"]
    subprocess.run(command, input=text, text=True, check=True)
    return binary
