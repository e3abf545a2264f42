#include <stdio.h>

enum { TERMS = 20, ROUNDS = 2500 };

static struct {
    int power, coefficient, next;
} pool[500];
static int used, seed = 7;

static int draw(int limit) {
    seed = (seed * 2011 + 7919) % 999983;
    return seed % limit;
}

static int create(int power, int coefficient, int next) {
    used++;
    pool[used].power = power;
    pool[used].coefficient = coefficient;
    pool[used].next = next;
    return used;
}

static void add(int head, int power, int coefficient) {
    int before = head, at = pool[head].next;
    while (at != 0 && pool[at].power > power) {
        before = at;
        at = pool[at].next;
    }
    if (at != 0 && pool[at].power == power)
        pool[at].coefficient += coefficient;
    else
        pool[before].next = create(power, coefficient, at);
}

static int invent(void) {
    int head = create(0, 0, 0);
    for (int count = 0; count < TERMS; count++) {
        int power = draw(200);
        add(head, power, draw(9) + 1);
    }
    return head;
}

static int multiply(int left, int right) {
    int head = create(0, 0, 0);
    for (int a = pool[left].next; a != 0; a = pool[a].next)
        for (int b = pool[right].next; b != 0; b = pool[b].next)
            add(head, pool[a].power + pool[b].power, pool[a].coefficient * pool[b].coefficient);
    return head;
}

int main(void) {
    int sum = 0;
    for (int round = 0; round < ROUNDS; round++) {
        used = 0;
        int left = invent();
        int right = invent();
        int product = multiply(left, right);
        for (int at = pool[product].next; at != 0; at = pool[at].next)
            sum = (sum * 31 + pool[at].coefficient + pool[at].power) % 1000003;
    }
    printf("%d\n", sum);
}
