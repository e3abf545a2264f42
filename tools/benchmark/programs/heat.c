#include <stdio.h>

enum { N = 128 };

static void spread(double old[N][N], double new[N][N]) {
    for (int i = 1; i < N - 1; i++)
        for (int j = 1; j < N - 1; j++)
            new[i][j] = (old[i - 1][j] + old[i + 1][j] + old[i][j - 1] + old[i][j + 1]) / 4;
}

int main(void) {
    static double now[N][N], later[N][N];
    double sum = 0;
    for (int i = 0; i < N; i++) now[0][i] = later[0][i] = 100;
    for (int round = 0; round < 10000; round++) {
        spread(now, later);
        spread(later, now);
    }
    for (int i = 0; i < N; i++) sum += now[i][i];
    printf("%f\n", sum);
}
