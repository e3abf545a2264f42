#include <stdio.h>

static struct {
    int key, left, right;
} nodes[20001];
static int used;

static int insert(int at, int key) {
    if (at == 0) {
        used++;
        nodes[used].key = key;
        nodes[used].left = nodes[used].right = 0;
        return used;
    }
    if (key < nodes[at].key)
        nodes[at].left = insert(nodes[at].left, key);
    else
        nodes[at].right = insert(nodes[at].right, key);
    return at;
}

static int height(int at) {
    if (at == 0) return 0;
    int left = height(nodes[at].left), right = height(nodes[at].right);
    return (left > right ? left : right) + 1;
}

int main(void) {
    int seed = 7, total = 0;
    for (int round = 0; round < 60; round++) {
        int root = used = 0;
        while (used < 20000) {
            seed = (seed * 1103 + 12345) % 1000003;
            root = insert(root, seed);
        }
        total += height(root);
    }
    printf("%d\n", total);
}
