#include <stdio.h>

enum { N = 2000, CODES = 10000, QUERIES = 10000, ROUNDS = 110 };
static int seed = 17;

static int draw(int limit) {
    seed = (seed * 2011 + 7919) % 1000003;
    return seed % limit;
}

static void sort(int *v) {
    for (int i = 1; i < N; i++) {
        int item = v[i], j = i - 1;
        for (; j >= 0 && v[j] > item; j--) v[j + 1] = v[j];
        v[j + 1] = item;
    }
}

static int find(const int *v, int code) {
    int low = 0, high = N - 1;
    while (low <= high) {
        int middle = (low + high) / 2;
        if (v[middle] == code) return middle;
        if (v[middle] < code) low = middle + 1;
        else high = middle - 1;
    }
    return -1;
}

int main(void) {
    int codes[N], hits = 0, checksum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = 0; i < N; i++) codes[i] = draw(CODES);
        sort(codes);
        for (int i = 0; i < QUERIES; i++) {
            int place = find(codes, draw(CODES));
            if (place >= 0) {
                hits++;
                checksum += place;
            }
        }
    }
    printf("%d\n%d\n", hits, checksum);
}
