/* Stand-ins for what a program written on Windows uses and other systems lack.
   port.rs defines DOBLOCK_name for each one that a program needs. No system header is included,
   since its names could clash with the program's own. */
#if !defined(DOBLOCK_SUPPORT) && !defined(_WIN32)
#define DOBLOCK_SUPPORT

#ifdef DOBLOCK_WINDOWS_H
typedef int BOOL;
typedef unsigned short WORD;
typedef unsigned UINT, DWORD;
typedef void *HANDLE;
enum { FOREGROUND_BLUE = 1, FOREGROUND_GREEN = 2, FOREGROUND_RED = 4, FOREGROUND_INTENSITY = 8 };
enum { STD_OUTPUT_HANDLE = -11, CP_UTF8 = 65001, MAX_PATH = 260 };
#define TRUE 1
#define FALSE 0
#define GetStdHandle(which) ((HANDLE)0)
#define GetConsoleCP() CP_UTF8
#define GetConsoleOutputCP() CP_UTF8
#define GetConsoleMode(console, mode) 1
#define SetConsoleMode(console, mode) 1
#define SetConsoleTextAttribute(console, attribute) 1
#define SetConsoleTitle(title) 1
#endif

#ifdef DOBLOCK_SetConsoleCP
#define SetConsoleCP(page) 1
#endif
#ifdef DOBLOCK_SetConsoleOutputCP
#define SetConsoleOutputCP(page) 1
#endif
#ifdef DOBLOCK_clrscr
#define clrscr() ((void)0)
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
#ifdef DOBLOCK__strdup
#define _strdup __builtin_strdup
#endif
#ifdef DOBLOCK_strcpy_s
#define strcpy_s(to, size, from) (__builtin_snprintf(to, size, "%s", from) < 0)
#endif
#ifdef DOBLOCK_sprintf_s
#define sprintf_s __builtin_snprintf
#endif
#ifdef DOBLOCK_fopen_s
#define fopen_s(file, name, mode) ((*(file) = fopen(name, mode)) == 0)
#endif

#ifdef DOBLOCK_itoa
static char *itoa(int number, char *text, int base) {
    __builtin_sprintf(text, base == 16 ? "%x" : base == 8 ? "%o" : "%d", number);
    return text;
}
#endif

#ifdef DOBLOCK_strupr
static char *strupr(char *text) {
    for (char *at = text; *at; at++)
        if (*at >= 'a' && *at <= 'z') *at += 'A' - 'a';
    return text;
}
#endif

#ifdef DOBLOCK_strlwr
static char *strlwr(char *text) {
    for (char *at = text; *at; at++)
        if (*at >= 'A' && *at <= 'Z') *at += 'a' - 'A';
    return text;
}
#endif

#endif
