#include <stdio.h>

enum { N = 10 };

static int is_scattered(const int *v) {
    for (int i = 1; i < N; i++) {
        int gap = v[i] - v[i - 1];
        if (gap == 1 || gap == -1) return 0;
    }
    return 1;
}

static int permute(int *v, int k) {
    if (k == N) return is_scattered(v);
    int found = 0;
    for (int i = k; i < N; i++) {
        int kept = v[k];
        v[k] = v[i];
        v[i] = kept;
        found += permute(v, k + 1);
        v[i] = v[k];
        v[k] = kept;
    }
    return found;
}

int main(void) {
    int v[N], found = 0;
    for (int i = 0; i < N; i++) v[i] = i;
    for (int round = 0; round < 4; round++) found += permute(v, 0);
    printf("%d\n", found);
}
