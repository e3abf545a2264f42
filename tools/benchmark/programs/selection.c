#include <stdio.h>

enum { COUNT = 44000 };

static void sort(int *v) {
    for (int i = 0; i < COUNT - 1; i++) {
        int least = i, kept = v[i];
        for (int j = i + 1; j < COUNT; j++)
            if (v[j] < v[least]) least = j;
        v[i] = v[least];
        v[least] = kept;
    }
}

int main(void) {
    static int v[COUNT];
    int seed = 1, sum = 0;
    for (int i = 0; i < COUNT; i++) v[i] = seed = (seed * 1103 + 12345) % 1000003;
    sort(v);
    for (int i = 0; i < COUNT; i++) sum = (sum * 31 + v[i]) % 1000003;
    printf("%d\n", sum);
}
