#include <stdio.h>

enum { N = 770, FAR = 1000000 };

static void fill(int distance[N][N]) {
    int seed = 1;
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) {
            seed = (seed * 1103 + 12345) % 1000003;
            if (i == j)
                distance[i][j] = 0;
            else if (seed < 100000)
                distance[i][j] = seed / 100 + 1;
            else
                distance[i][j] = FAR;
        }
}

static void shorten(int distance[N][N]) {
    for (int k = 0; k < N; k++)
        for (int i = 0; i < N; i++)
            for (int j = 0; j < N; j++)
                if (distance[i][k] + distance[k][j] < distance[i][j])
                    distance[i][j] = distance[i][k] + distance[k][j];
}

int main(void) {
    static int distance[N][N];
    int sum = 0;
    fill(distance);
    shorten(distance);
    for (int i = 0; i < N; i++)
        for (int j = 0; j < N; j++) sum = (sum * 31 + distance[i][j]) % 1000003;
    printf("%d\n", sum);
}
