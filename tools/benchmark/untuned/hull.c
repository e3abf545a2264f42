#include <stdio.h>

enum { COUNT = 2000 };

typedef struct {
    int x, y;
} point;

static point points[COUNT];
static int seed = 3;

static int draw(void) {
    seed = (seed * 1103 + 12345) % 1000003;
    return seed / 1000;
}

static point minus(point a, point b) { return (point){a.x - b.x, a.y - b.y}; }
static int cross(point a, point b) { return a.x * b.y - a.y * b.x; }
static int square(point a) { return a.x * a.x + a.y * a.y; }

static int leftmost(void) {
    int best = 0;
    for (int i = 0; i < COUNT; i++)
        if (points[i].x < points[best].x || (points[i].x == points[best].x && points[i].y < points[best].y)) best = i;
    return best;
}

static int following(int at) {
    int best = at;
    point edge = {0, 0};
    for (int i = 0; i < COUNT; i++) {
        point other = minus(points[i], points[at]);
        int turn = cross(edge, other);
        if (turn < 0 || (turn == 0 && square(other) > square(edge))) {
            best = i;
            edge = other;
        }
    }
    return best;
}

int main(void) {
    int corners = 0, area = 0;
    for (int round = 0; round < 4000; round++) {
        for (int i = 0; i < COUNT; i++) {
            points[i].x = draw();
            points[i].y = draw();
        }
        int first = leftmost(), at = first;
        do {
            int next = following(at);
            area += cross(points[at], points[next]);
            corners++;
            at = next;
        } while (at != first);
        area %= 1000003;
    }
    printf("%d %d\n", corners, area);
}
