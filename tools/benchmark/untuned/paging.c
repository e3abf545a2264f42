#include <stdio.h>

enum { FRAMES = 256, PAGES = 4096 };

typedef struct {
    int page, before, after;
} frame;

static frame frames[FRAMES + 1];
static int home[PAGES + 1];

static void unlink_frame(const frame *item) {
    frames[item->before].after = item->after;
    frames[item->after].before = item->before;
}

static void promote(int at) {
    frames[at].before = 0;
    frames[at].after = frames[0].after;
    frames[frames[0].after].before = at;
    frames[0].after = at;
}

static int touch(int page) {
    int at = home[page], fault = at == 0;
    if (fault) {
        at = frames[0].before;
        home[frames[at].page] = 0;
        frames[at].page = page;
        home[page] = at;
    }
    unlink_frame(&frames[at]);
    promote(at);
    return fault;
}

int main(void) {
    int seed = 9, faults = 0;
    for (int i = 1; i <= FRAMES; i++) promote(i);
    for (int i = 0; i < 22000000; i++) {
        seed = (seed * 1103 + 12345) % 1000003;
        int page = seed < 850000 ? seed % 200 + 1 : seed % PAGES + 1;
        if (touch(page)) faults++;
    }
    printf("%d\n", faults);
}
