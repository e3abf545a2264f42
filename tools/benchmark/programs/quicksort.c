#include <stdio.h>

enum { COUNT = 1000000 };

static void swap(int *v, int a, int b) {
    int kept = v[a];
    v[a] = v[b];
    v[b] = kept;
}

static int partition(int *v, int low, int high) {
    int pivot = v[high], middle = low;
    for (int j = low; j < high; j++)
        if (v[j] < pivot) swap(v, middle++, j);
    swap(v, middle, high);
    return middle;
}

static void sort(int *v, int low, int high) {
    if (low < high) {
        int middle = partition(v, low, high);
        sort(v, low, middle - 1);
        sort(v, middle + 1, high);
    }
}

int main(void) {
    static int v[COUNT];
    int seed = 1, sum = 0;
    for (int i = 0; i < COUNT; i++) v[i] = seed = (seed * 1103 + 12345) % 1000003;
    sort(v, 0, COUNT - 1);
    for (int i = 0; i < COUNT; i++) sum = (sum * 31 + v[i]) % 1000003;
    printf("%d\n", sum);
}
