/* Included before each of a student's files. It declares runtime.c, and has substitutes for what
   the C library of Windows adds. port.rs defines DOBLOCK_name for each one that a program needs.
   No system header is included, since its names could clash with the program's own. */
#ifdef __cplusplus
extern "C" {
#endif
const char *doblock_path(const char *, const char *);
void *doblock_open(const char *, const char *);
int doblock_close(void *, const char *, int);
int doblock_count_ends(int, const char *, int);
int doblock_key(void);
int doblock_key_or_enter(void);
int doblock_end_line(void);
#ifdef __cplusplus
}
#endif

#define doblock_fopen(name, mode) ((FILE *)doblock_open(name, mode))
#define doblock_fopen_s(file, name, mode) ((*(file) = doblock_fopen(name, mode)) == 0)
#define doblock_freopen(name, mode, file) freopen(doblock_path(name, mode), mode, file)
#define doblock_freopen_s(result, name, mode, file) ((*(result) = doblock_freopen(name, mode, file)) == 0)
#define doblock_fclose(file) doblock_close(file, __FILE__, __LINE__)
#define doblock_fgetc(file) doblock_count_ends(fgetc(file), __FILE__, __LINE__)
#define doblock_getc(file) doblock_fgetc(file)

#ifndef _WIN32

#ifdef DOBLOCK_SetConsoleCP
#define SetConsoleCP(page) 1
#endif
#ifdef DOBLOCK_SetConsoleOutputCP
#define SetConsoleOutputCP(page) 1
#endif
#ifdef DOBLOCK_clrscr
#define clrscr() ((void)0)
#endif
#ifdef DOBLOCK_kbhit
#define kbhit() 1
#endif
#ifdef DOBLOCK__kbhit
#define _kbhit() 1
#endif
#ifdef DOBLOCK_stricmp
#define stricmp __builtin_strcasecmp
#endif
#ifdef DOBLOCK__stricmp
#define _stricmp __builtin_strcasecmp
#endif
#ifdef DOBLOCK_strcmpi
#define strcmpi __builtin_strcasecmp
#endif
#ifdef DOBLOCK__strcmpi
#define _strcmpi __builtin_strcasecmp
#endif
#ifdef DOBLOCK_strnicmp
#define strnicmp __builtin_strncasecmp
#endif
#ifdef DOBLOCK__strnicmp
#define _strnicmp __builtin_strncasecmp
#endif
#ifdef DOBLOCK__strdup
#define _strdup __builtin_strdup
#endif
#ifdef DOBLOCK_strcpy_s
#define strcpy_s(to, size, from) (__builtin_snprintf(to, size, "%s", from) < 0)
#endif
#ifdef DOBLOCK_strncpy_s
#define strncpy_s(to, size, from, count) (__builtin_snprintf(to, size, "%.*s", (int)(count), from) < 0)
#endif
#ifdef DOBLOCK_strcat_s
#define strcat_s(to, size, from) (!__builtin_strcat(to, from))
#endif
#ifdef DOBLOCK_strtok_s
#define strtok_s strtok_r
#endif
#ifdef DOBLOCK_sprintf_s
#define sprintf_s __builtin_snprintf
#endif
#ifdef DOBLOCK__snprintf
#define _snprintf __builtin_snprintf
#endif
#ifdef DOBLOCK_printf_s
#define printf_s printf
#endif
#ifdef DOBLOCK_fprintf_s
#define fprintf_s fprintf
#endif
#ifdef DOBLOCK_scanf_s
#define scanf_s scanf
#endif
#ifdef DOBLOCK_errno_t
#define errno_t int
#endif
#ifdef DOBLOCK___int64
#define __int64 long long
#endif
#ifdef DOBLOCK__countof
#define _countof(array) (sizeof(array) / sizeof *(array))
#endif
#ifdef DOBLOCK__MAX_PATH
#define _MAX_PATH 260
#endif
#ifdef DOBLOCK__tmain
#define _tmain main
#define _TCHAR char
#endif
/* runtime.c makes a folder when a file is written into it. */
#ifdef DOBLOCK__mkdir
#define _mkdir(path) 0
#endif

#ifdef DOBLOCK_gets
#define gets(line) doblock_chomp(fgets(line, 4096, stdin))
static char *doblock_chomp(char *line) {
    if (line) line[__builtin_strcspn(line, "\n")] = '\0';
    return line;
}
#endif

#ifdef DOBLOCK__itoa
#define _itoa doblock_itoa
#endif
#ifdef DOBLOCK_itoa
#define itoa doblock_itoa
#endif
#ifdef DOBLOCK_ltoa
#define ltoa doblock_itoa
#endif
static __inline__ char *doblock_itoa(int number, char *text, int base) {
    __builtin_sprintf(text, base == 16 ? "%x" : base == 8 ? "%o" : "%d", number);
    return text;
}

#ifdef DOBLOCK_strupr
#define strupr(text) doblock_change_case(text, 'a', 'A')
#endif
#ifdef DOBLOCK__strupr
#define _strupr(text) doblock_change_case(text, 'a', 'A')
#endif
#ifdef DOBLOCK_strlwr
#define strlwr(text) doblock_change_case(text, 'A', 'a')
#endif
#ifdef DOBLOCK__strlwr
#define _strlwr(text) doblock_change_case(text, 'A', 'a')
#endif
static __inline__ char *doblock_change_case(char *text, char from, char to) {
    for (char *at = text; *at; at++)
        if (*at >= from && *at < from + 26) *at += to - from;
    return text;
}

#ifdef DOBLOCK_strrev
static char *strrev(char *text) {
    for (char *left = text, *right = text + __builtin_strlen(text); left < --right; left++) {
        char kept = *left;
        *left = *right;
        *right = kept;
    }
    return text;
}
#endif

#endif
