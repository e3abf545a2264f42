#include <stdio.h>

typedef struct {
    char letter, ends;
    int child, sibling;
} Node;

static Node nodes[40001];
static int used;
static int seed = 17;

static int draw(int limit) {
    seed = (seed * 2011 + 7919) % 1000003;
    return seed % limit;
}

static int descend(int at, char letter) {
    int next = nodes[at].child;
    while (next != 0 && nodes[next].letter != letter) next = nodes[next].sibling;
    if (next == 0) {
        next = ++used;
        nodes[next] = (Node){letter, 0, 0, nodes[at].child};
        nodes[at].child = next;
    }
    return next;
}

static int count(int at) {
    int words = nodes[at].ends;
    for (int next = nodes[at].child; next != 0; next = nodes[next].sibling) words += count(next);
    return words;
}

int main(void) {
    int total = 0;
    for (int round = 0; round < 150; round++) {
        used = 0;
        nodes[0].child = 0;
        for (int word = 0; word < 5000; word++) {
            int at = 0;
            for (int length = 2 + draw(6); length > 0; length--) at = descend(at, 'a' + draw(10));
            nodes[at].ends = 1;
        }
        total += count(0);
    }
    printf("%d\n", total);
}
