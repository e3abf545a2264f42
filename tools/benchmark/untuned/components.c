#include <stdio.h>

enum { VERTICES = 10000, ROUNDS = 380 };
static int parents[VERTICES], sizes[VERTICES], seed = 5;

static int pick(void) {
    seed = (seed * 1103 + 12345) % 1000003;
    return seed % VERTICES;
}

static int find(int vertex) {
    while (parents[vertex] != vertex) {
        parents[vertex] = parents[parents[vertex]];
        vertex = parents[vertex];
    }
    return vertex;
}

static int join(int a, int b) {
    int first = find(a), second = find(b);
    if (first == second) return 0;
    if (sizes[first] < sizes[second]) {
        parents[first] = second;
        sizes[second] += sizes[first];
    } else {
        parents[second] = first;
        sizes[first] += sizes[second];
    }
    return 1;
}

int main(void) {
    int edges = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < VERTICES; i++) parents[i] = i;
        for (int i = 0; i < VERTICES; i++) sizes[i] = 1;
        for (int groups = VERTICES; groups > 1; edges++) {
            int a = pick();
            int b = pick();
            if (join(a, b)) groups--;
        }
    }
    printf("%d\n", edges);
}
