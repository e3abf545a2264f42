#include <stdbool.h>
#include <stdio.h>

typedef struct {
    double x, y;
} Vector;

typedef struct {
    Vector place, speed;
    int bounces;
} Particle;

static Vector moved(Vector place, Vector speed, double time) {
    return (Vector){place.x + speed.x * time, place.y + speed.y * time};
}

static bool outside(double coordinate) { return coordinate < 0 || coordinate > 100; }

static void advance(Particle *p) {
    p->place = moved(p->place, p->speed, 0.25);
    if (outside(p->place.x)) p->speed.x = -p->speed.x, p->bounces++;
    if (outside(p->place.y)) p->speed.y = -p->speed.y, p->bounces++;
}

int main(void) {
    Particle particles[200];
    int bounces = 0;
    for (int i = 0; i < 200; i++)
        particles[i] = (Particle){{i * 0.5, 50}, {1 + i * 0.125, 9 - i * 0.25}, 0};
    for (int round = 0; round < 125000; round++)
        for (int i = 0; i < 200; i++) advance(&particles[i]);
    for (int i = 0; i < 200; i++) bounces += particles[i].bounces;
    printf("%d\n", bounces);
}
