/* Linked into each student's compiler. port.rs sends its calls for files and the keyboard
   here, so that it behaves as at a console on Windows and keeps to its working folder. */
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

/* Each result of fgetc passes through here. The commonest hang is a loop that misses the end of the
   file. It is ended at once, with a last line that observation.rs takes for a time-out. */
int doblock_count_ends(int character, const char *source, int line) {
    static int count;
    if (character == EOF && ++count == MAX_READS_AT_END) {
        fflush(NULL);
        fprintf(stderr, "\ndoblock-endless-read %s:%d", source, line);
        fflush(stderr);
        _exit(1);
    }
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
    static char spare_stack[1 << 17];
    stack_t stack = {.ss_sp = spare_stack, .ss_size = sizeof spare_stack};
    struct sigaction action = {.sa_handler = flush_and_crash, .sa_flags = SA_ONSTACK | SA_RESETHAND};
    sigaltstack(&stack, NULL);
#endif
    for (index = 0; index < sizeof crashes / sizeof *crashes; index++) {
#ifdef _WIN32
        signal(crashes[index], flush_and_crash);
#else
        sigaction(crashes[index], &action, NULL);
#endif
    }
    /* For runs whose output matters even if they hang. */
    if (getenv("DOBLOCK_UNBUFFERED")) setvbuf(stdout, NULL, _IONBF, 0);
    trace = fopen("doblock-trace", "r+b");
}
