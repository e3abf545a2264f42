#include <stdio.h>

typedef struct {
    int x, y;
} Point;

static Point points[1000];
static int seed = 17;

static int draw(int limit) {
    seed = (seed * 2011 + 7919) % 1000003;
    return seed % limit;
}

static int turn(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static int distance(Point a, Point b) {
    return (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
}

static int wrap(int count) {
    Point start = points[0];
    for (int i = 0; i < count; i++) {
        if (points[i].x < start.x || (points[i].x == start.x && points[i].y < start.y)) start = points[i];
    }
    Point at = start;
    int corners = 0;
    while (corners == 0 || at.x != start.x || at.y != start.y) {
        Point next = at;
        for (int i = 0; i < count; i++) {
            int side = turn(at, next, points[i]);
            if (side < 0 || (side == 0 && distance(at, points[i]) > distance(at, next))) next = points[i];
        }
        at = next;
        corners++;
    }
    return corners;
}

int main(void) {
    int total = 0;
    for (int round = 0; round < 3700; round++) {
        for (int i = 0; i < 1000; i++) {
            points[i].x = draw(9973);
            points[i].y = draw(7001);
        }
        total += wrap(1000);
    }
    printf("%d\n", total);
}
