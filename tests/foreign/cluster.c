/* The clustering in C99, behind lowdiam's protocol. Where the paper leaves a choice, this takes
 * the neighbour that the request lists last. Identifiers may have 64 bits.
 *
 *     cc -O2 -o cluster cluster.c && lowdiam conform -- ./cluster
 */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef unsigned long long word;
enum { ROOT = -1, DEAD = -2, NOBODY = -1 };

static int n, arcs, bits, msb;   /* each edge is two arcs: arc a runs from end[a] to end[a ^ 1] */
static word *id, *end, above, below;                /* epsilon is above / below */
static int *parent, *root, *red, *target, *top, *depth;
static word *size, *offered;

static char *field(char *request, const char *key) { return strstr(request, key) + strlen(key); }

/* All numbers in the (nested) list that follows. */
static int numbers(char *at, word *out) {
    int count = 0, open = 0;
    for (at = strchr(at, '['); open += (*at == '[') - (*at == ']'), open;)
        if (*at >= '0' && *at <= '9') out[count++] = strtoull(at, &at, 10);
        else at++;
    return count;
}

static void parse(char *request) {
    n = numbers(field(request, "\"nodes\""), id);
    arcs = numbers(field(request, "\"edges\""), end);
    for (int a = 0; a < arcs; a++) {
        int v = 0;
        while (id[v] != end[a]) v++;
        end[a] = v;
    }
    sscanf(field(request, "\"bits\""), " : %d", &bits);
    sscanf(field(request, "\"epsilon\""), " : \"%llu/%llu", &above, &below);
    msb = strstr(request, "\"msb\"") != NULL;
}

static void bfs_forest(int phase) {
    for (int v = 0; v < n; v++) depth[v] = parent[v] == ROOT ? 0 : -1;
    for (int layer = 0, found = 1; found; layer++) {
        found = 0;
        for (int a = 0; a < arcs; a++) {
            int v = end[a], w = end[a ^ 1];
            if (depth[v] == layer && parent[w] != DEAD && (depth[w] < 0 || depth[w] > layer))
                depth[w] = layer + 1, parent[w] = v, found = 1;
        }
    }
    printf("{\"phase\": %d, \"forest\": [", phase);
    for (int v = 0, k = 0; v < n; v++)
        if (parent[v] >= 0) printf("%s[%llu, %llu]", k++ ? ", " : "", id[v], id[parent[v]]);
    puts("]}");
}

static void colour(int phase) {
    for (int v = 0; v < n; v++) size[v] = offered[v] = 0, target[v] = top[v] = NOBODY;
    for (int v = 0; v < n; v++) {
        for (root[v] = v; parent[root[v]] >= 0;) root[v] = parent[root[v]];
        red[v] = parent[v] != DEAD && !(id[root[v]] >> (msb ? bits - 1 - phase : phase) & 1);
        size[root[v]]++;
    }
}

static int accepted(int proposer) {
    int tree = root[target[proposer]];
    return bits * below * offered[tree] >= above * size[tree];
}

/* Returns whether anybody proposed. */
static int step(int phase, int number) {
    int busy = 0;
    colour(phase);
    for (int a = 0; a < arcs; a++)
        if (parent[end[a]] != DEAD && !red[end[a]] && red[end[a ^ 1]]) target[end[a]] = end[a ^ 1];
    for (int v = 0; v < n; v++) { /* v's proposer is the highest ancestor that touches red */
        for (int u = v; u >= 0; u = parent[u])
            if (target[u] != NOBODY) top[v] = u;
        if (top[v] != NOBODY) offered[root[target[top[v]]]]++, busy = 1;
    }
    if (!busy) return 0;
    printf("{\"step\": %d, \"proposals\": [", number);
    for (int v = 0, k = 0; v < n; v++)
        if (top[v] == v) {
            const char *answer = accepted(v) ? "true" : "false";
            printf("%s[%llu, %llu, %s]", k++ ? ", " : "", id[v], id[target[v]], answer);
            parent[v] = target[v];
        }
    printf("], \"deleted\": [");
    for (int v = 0, k = 0; v < n; v++)
        if (top[v] != NOBODY && !accepted(top[v]))
            printf("%s%llu", k++ ? ", " : "", id[v]), parent[v] = DEAD;
    puts("]}");
    return 1;
}

static void answer(void) {
    word steps = bits * ((bits * below + above - 1) / above);
    printf("{\"format\": \"lowdiam.trace/1\", \"bits\": %d, \"bit_order\": \"%s\", "
           "\"epsilon\": \"%llu/%llu\"}\n", bits, msb ? "msb" : "lsb", above, below);
    for (int v = 0; v < n; v++) parent[v] = ROOT;
    for (int phase = 0; phase < bits; phase++) {
        bfs_forest(phase);
        for (word j = 0; j < steps && step(phase, j); j++) continue;
    }
    colour(0);
    printf("{\"clusters\": [");
    for (int q = 0, clusters = 0; q < n; q++)
        if (parent[q] == ROOT) {
            printf("%s{\"nodes\": [", clusters++ ? ", " : "");
            for (int v = 0, k = 0; v < n; v++)
                if (root[v] == q) printf("%s%llu", k++ ? ", " : "", id[v]);
            printf("]}");
        }
    puts("]}");
    fflush(stdout);
}

int main(void) {
    char *request = NULL;
    size_t room = 0;
    while (getline(&request, &room, stdin) > 0) {
        size_t most = strlen(request); /* more than it has numbers */
        word *words = malloc(4 * most * sizeof *words);
        int *ints = malloc(6 * most * sizeof *ints);
        if (!words || !ints) return 1;
        id = words, end = id + most, size = end + most, offered = size + most;
        parent = ints, root = parent + most, red = root + most;
        target = red + most, top = target + most, depth = top + most;
        parse(request);
        answer();
        free(words), free(ints);
    }
    free(request);
    return 0;
}
