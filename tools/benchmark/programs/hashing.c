#include <stdio.h>

enum { SIZE = 8191 };
static struct {
    int key, count;
} table[SIZE];

static int find(int key) {
    int at = key * 31 % SIZE;
    while (table[at].count > 0 && table[at].key != key) at = (at + 1) % SIZE;
    return at;
}

int main(void) {
    int seed = 7, most = 0;
    for (int draws = 0; draws < 12000000; draws++) {
        seed = (seed * 1103 + 12345) % 1000003;
        int key = seed / 160 * 37;
        key += key % 11;
        int at = find(key);
        table[at].key = key;
        if (++table[at].count > most) most = table[at].count;
    }
    printf("%d\n", most);
}
