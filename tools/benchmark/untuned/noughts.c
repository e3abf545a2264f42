#include <stdio.h>

enum { GAMES = 400, CELLS = 9 };
static const int LINES[8][3] = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6}, {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}};
static int board[CELLS], positions;
static int seed = 17;

static int draw(int limit) {
    seed = (seed * 2011 + 7919) % 1000003;
    return seed % limit;
}

static int won(int player) {
    for (int i = 0; i < 8; i++) {
        if (board[LINES[i][0]] == player && board[LINES[i][1]] == player && board[LINES[i][2]] == player) return 1;
    }
    return 0;
}

static int score(int player, int empty) {
    positions++;
    if (won(-player)) return -1;
    if (empty == 0) return 0;
    int best = -1;
    for (int cell = 0; cell < CELLS; cell++) {
        if (board[cell] == 0) {
            board[cell] = player;
            int reply = score(-player, empty - 1);
            board[cell] = 0;
            if (-reply > best) best = -reply;
        }
    }
    return best;
}

int main(void) {
    int total = 0;
    for (int game = 0; game < GAMES; game++) {
        for (int i = 0; i < CELLS; i++) board[i] = 0;
        int cross = draw(CELLS), nought = cross;
        while (nought == cross) nought = draw(CELLS);
        board[cross] = 1;
        board[nought] = -1;
        total += score(1, 7);
    }
    printf("%d\n%d\n", total, positions);
}
