/* Linked into each student's compiler. port.rs sends its calls for files and the keyboard
   here, so that it behaves as at a console on Windows and keeps to its working folder. */
#define _GNU_SOURCE
#include <ctype.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <direct.h>
#define NULL_DEVICE "NUL"
#define make_folder(path) _mkdir(path)
#else
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#define NULL_DEVICE "/dev/null"
#define make_folder(path) mkdir(path, 0777)
#endif

enum { MAX_FILES = 32, MAX_NAME = 512, MAX_TRACE_LINES = 200, MAX_READS_AT_END = 50000 };

/* The trace, which discover/trace.rs reads. Only a trial run finds this file and writes to it. */
static FILE *trace;

static void record(char event, const char *first, const char *second) {
    static int lines;
    if (trace && lines++ < MAX_TRACE_LINES) {
        fprintf(trace, "%c\t%s\t%s\n", event, first, second);
        fflush(trace);
    }
}

static int is_same_name(const char *one, const char *other) {
    while (*one && tolower((unsigned char)*one) == tolower((unsigned char)*other)) one++, other++;
    return *one == *other;
}

/* The part of a path that lies in the working folder. Of an absolute one, that is the file's name. */
static char *local_part(char *path) {
    char *at;
    for (at = path; *at; at++)
        if (*at == '\\') *at = '/';
    if (path[0] == '/' || path[0] == '~' || (path[0] && path[1] == ':'))
        return (at = strrchr(path, '/')) ? at + 1 : path + 2 * (path[1] == ':');
    while ((at = strstr(path, "../"))) path = at + 3;
    while (path[0] == '.' && path[1] == '/') path += 2;
    return path + strspn(path, "/");
}

/* The name to open in place of `name`. Names that differ only in case get the first spelling. */
const char *doblock_path(const char *name, const char *mode) {
    static char known[MAX_FILES + 1][MAX_NAME];
    static int count;
    char copy[MAX_NAME] = "", *path, *slash;
    int index = 0;

    if (name && !strncmp(name, "/dev/", 5)) return name;
    if (name) strncat(copy, name, MAX_NAME - 1);
    path = local_part(copy);
    while (index < count && !is_same_name(known[index], path)) index++;
    if (index == count) {
        strcpy(known[index], path);
        count += count < MAX_FILES;
    }
    path = known[index];
    for (slash = path; mode[0] != 'r' && (slash = strchr(slash, '/')); *slash++ = '/') {
        *slash = '\0';
        make_folder(path);
    }
    record(mode[0], path, name ? name : "");
    return path;
}

/* The C library of Windows never frees a stream: a closed one reads as empty, can be closed again,
   and is used for the next file. These are the streams in that state. */
static FILE *closed[MAX_FILES];
static int closed_count;

void *doblock_open(const char *name, const char *mode) {
    const char *path = doblock_path(name, mode);
    FILE *file = fopen(path, mode);
    if (!file || !closed_count) return file;
    fclose(file);
    return freopen(path, mode, closed[--closed_count]);
}

int doblock_close(void *file, const char *source, int line) {
    char number[16];
    int index;
    if (!file) return EOF;
    for (index = 0; index < closed_count; index++) {
        if (closed[index] == file) {
            sprintf(number, "%d", line);
            record('c', source, number);
            return EOF;
        }
    }
    if (file == stdin || file == stdout || file == stderr || closed_count == MAX_FILES)
        return fclose(file);
    if (freopen(NULL_DEVICE, "r", file)) closed[closed_count++] = file;
    return 0;
}

/* Ends a loop that cannot end, with a last line that observation.rs takes for a time-out. */
static void time_out(const char *source, int line) {
    fflush(stdout);
    fputs("\ndoblock-endless-loop ", stderr);
    if (source) fprintf(stderr, "%s:%d", source, line);
    fflush(stderr);
    _exit(1);
}

/* Each result of fgetc passes through here, to find a loop that misses the end of the file. */
int doblock_count_ends(int character, const char *source, int line) {
    static int count;
    if (character == EOF && ++count == MAX_READS_AT_END) time_out(source, line);
    return character;
}

/* getch(): the next key of the answers, and Enter when there are no more. */
int doblock_key(void) {
    int key;
    while ((key = getchar()) == '\n') {}
    return key == EOF ? '\r' : key;
}

/* getchar() in a loop that waits for Enter. */
int doblock_key_or_enter(void) {
    int key = getchar();
    return key == EOF ? '\n' : key;
}

/* fflush(stdin): drops the end of line that scanf has left, and keeps the answers still to come. */
int doblock_end_line(void) {
    int next = getchar();
    if (next != '\n' && next != EOF) ungetc(next, stdin);
    return 0;
}

/* A program that reads no clock, and comes back to the same registers and memory, will do so for
   ever. A long run is sampled for that, so that such a hang need not use up the time limit. */
#if defined DOBLOCK_READS_NO_CLOCK && defined __GLIBC__ && defined __x86_64__
#include <malloc.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/time.h>
#include <ucontext.h>

enum { MAX_SAMPLES = 200, MAX_SAMPLED_BYTES = 8 << 20, RED_ZONE = 128 };
extern char __data_start[], _end[], *__libc_stack_end;
static char *heap_start;
/* Outside the memory that is sampled. */
static struct { int count; uint64_t digests[MAX_SAMPLES]; } *samples;

static uint64_t add_to_digest(uint64_t digest, const void *start, const void *end) {
    const uint64_t *word = (const uint64_t *)((uintptr_t)start & ~(uintptr_t)7);
    for (; (const void *)word < end; word++) {
        digest = (digest ^ *word) * 0x9e3779b97f4a7c15;
        digest ^= digest >> 32;
    }
    return digest;
}

static void sample(int number, siginfo_t *details, void *context) {
    const mcontext_t *machine = &((ucontext_t *)context)->uc_mcontext;
    const char *stack = (const char *)machine->gregs[REG_RSP] - RED_ZONE, *heap_end = sbrk(0);
    ptrdiff_t size = (__libc_stack_end - stack) + (_end - __data_start) + (heap_end - heap_start);
    uint64_t digest = 1;
    int index;

    (void)number, (void)details;
    if (size > MAX_SAMPLED_BYTES || samples->count == MAX_SAMPLES) {
        setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, NULL);
        return;
    }
    digest = add_to_digest(digest, machine->gregs, machine->gregs + REG_EFL + 1);
    digest = add_to_digest(digest, machine->fpregs->_st, machine->fpregs->_xmm + 16);
    digest = add_to_digest(digest, stack, __libc_stack_end);
    digest = add_to_digest(digest, __data_start, _end);
    digest = add_to_digest(digest, heap_start, heap_end);
    /* Two signals may come with no instruction between them. Only another state proves a cycle. */
    if (samples->count && samples->digests[samples->count - 1] == digest) return;
    for (index = 0; index < samples->count; index++)
        if (samples->digests[index] == digest) time_out(NULL, 0);
    samples->digests[samples->count++] = digest;
}

static void watch_for_loops(void) {
    struct sigaction action = {.sa_sigaction = sample, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESTART};
    struct itimerval timer = {.it_value.tv_usec = 10000, .it_interval.tv_usec = 2000};
    samples = mmap(NULL, sizeof *samples, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    heap_start = sbrk(0);
    /* Every block must lie above heap_start. In C++ the library has begun the heap already. */
    if (samples == MAP_FAILED || (char *)malloc(1) < heap_start || !mallopt(M_MMAP_MAX, 0)) return;
    if (!sigaction(SIGVTALRM, &action, NULL)) setitimer(ITIMER_VIRTUAL, &timer, NULL);
}
#else
static void watch_for_loops(void) {}
#endif

/* A console would have shown what was printed before a crash. A pipe's buffer would lose it. */
static void flush_and_crash(int number) {
    fflush(stdout);
#ifdef _WIN32
    (void)number; /* The instruction that failed is run again, now with no handler. */
#else
    kill(getpid(), number);
#endif
}

__attribute__((constructor)) static void start(void) {
    static const int crashes[] = {SIGSEGV, SIGABRT, SIGFPE, SIGILL};
    size_t index;
#ifndef _WIN32
    /* The crash may be a stack overflow. */
    enum { SIZE = 1 << 17 };
    stack_t stack = {.ss_size = SIZE};
    struct sigaction action = {.sa_handler = flush_and_crash, .sa_flags = SA_ONSTACK | SA_RESETHAND};
    stack.ss_sp = mmap(NULL, SIZE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    if (stack.ss_sp != MAP_FAILED) sigaltstack(&stack, NULL);
#endif
    for (index = 0; index < sizeof crashes / sizeof *crashes; index++) {
#ifdef _WIN32
        signal(crashes[index], flush_and_crash);
#else
        sigaction(crashes[index], &action, NULL);
#endif
    }
    watch_for_loops();
    /* For runs whose output matters even if they hang. */
    if (getenv("DOBLOCK_UNBUFFERED")) setvbuf(stdout, NULL, _IONBF, 0);
    trace = fopen("doblock-trace", "r+b");
}
