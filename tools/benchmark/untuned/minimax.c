#include <stdio.h>

enum { GAMES = 99 };
static const int LINES[8][3] = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {0, 3, 6}, {1, 4, 7}, {2, 5, 8}, {0, 4, 8}, {2, 4, 6}};
static char board[] = "         ";
static int positions;

static int won(char mark) {
    for (int i = 0; i < 8; i++)
        if (board[LINES[i][0]] == mark && board[LINES[i][1]] == mark && board[LINES[i][2]] == mark) return 1;
    return 0;
}

static int score(char player, char rival, int empty) {
    positions++;
    if (won(rival)) return -1;
    if (empty == 0) return 0;
    int best = -1;
    for (int cell = 0; cell < 9; cell++)
        if (board[cell] == ' ') {
            board[cell] = player;
            int reply = score(rival, player, empty - 1);
            board[cell] = ' ';
            if (-reply > best) best = -reply;
        }
    return best;
}

int main(void) {
    int total = 0;
    for (int game = 0; game < GAMES; game++) {
        board[game % 9] = 'X';
        total += score('O', 'X', 8);
        board[game % 9] = ' ';
    }
    printf("%d\n%d\n", total, positions);
}
