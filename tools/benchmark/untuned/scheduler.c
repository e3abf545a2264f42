#include <stdio.h>

enum { JOBS = 1000, TURNS = 2500000 };

typedef struct {
    int due, owner;
} Job;

static Job heap[JOBS + 1];
static int size, seed = 6;

static int delay(void) {
    seed = (seed * 2011 + 7919) % 999983;
    return seed / 100 + 1;
}

static void push(Job item) {
    int at = ++size;
    for (; at > 1 && heap[at / 2].due > item.due; at /= 2) heap[at] = heap[at / 2];
    heap[at] = item;
}

static Job pop(void) {
    Job first = heap[1], last = heap[size--];
    int at = 1;
    for (int child = 2; child <= size; child *= 2) {
        if (child < size && heap[child + 1].due < heap[child].due) child++;
        if (heap[child].due >= last.due) break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    return first;
}

int main(void) {
    int sum = 0;
    while (size < JOBS) push((Job){delay(), size});
    for (int turn = 0; turn < TURNS; turn++) {
        Job item = pop();
        sum = (sum * 31 + item.owner) % 1000003;
        item.due += delay();
        push(item);
    }
    printf("%d\n", sum);
}
