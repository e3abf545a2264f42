#include <stdio.h>

enum { PEOPLE = 10000, MEETINGS = 12000, TOWNS = 600 };
static int parent[PEOPLE], size[PEOPLE], circles;
static int seed = 17;

static int draw(int limit) {
    seed = (seed * 2011 + 7919) % 1000003;
    return seed % limit;
}

static int find(int person) {
    while (parent[person] != person) {
        parent[person] = parent[parent[person]];
        person = parent[person];
    }
    return person;
}

static void meet(void) {
    int a = find(draw(PEOPLE));
    int b = find(draw(PEOPLE));
    if (a == b) return;
    if (size[a] < size[b]) {
        parent[a] = b;
        size[b] += size[a];
    } else {
        parent[b] = a;
        size[a] += size[b];
    }
    circles--;
}

int main(void) {
    int total = 0;
    for (int town = 0; town < TOWNS; town++) {
        for (int i = 0; i < PEOPLE; i++) parent[i] = i;
        for (int i = 0; i < PEOPLE; i++) size[i] = 1;
        circles = PEOPLE;
        for (int i = 0; i < MEETINGS; i++) meet();
        total += circles;
    }
    printf("%d\n", total);
}
