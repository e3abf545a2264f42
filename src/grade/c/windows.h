/* Stands for <windows.h> on other systems, in the files that include it. It has what compilers use
   to colour and clear the console, and the standard headers that the real one brings. */
#ifndef DOBLOCK_WINDOWS_H
#define DOBLOCK_WINDOWS_H
#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

typedef int BOOL;
typedef short SHORT;
typedef unsigned char BYTE;
typedef unsigned short WORD;
typedef unsigned UINT, DWORD;
typedef void *HANDLE;
typedef struct { SHORT X, Y; } COORD;
typedef struct { SHORT Left, Top, Right, Bottom; } SMALL_RECT;
typedef struct { DWORD dwSize; BOOL bVisible; } CONSOLE_CURSOR_INFO;
typedef struct {
    COORD dwSize, dwCursorPosition, dwMaximumWindowSize;
    WORD wAttributes;
    SMALL_RECT srWindow;
} CONSOLE_SCREEN_BUFFER_INFO;

enum { FOREGROUND_BLUE = 1, FOREGROUND_GREEN = 2, FOREGROUND_RED = 4, FOREGROUND_INTENSITY = 8 };
enum { BACKGROUND_BLUE = 16, BACKGROUND_GREEN = 32, BACKGROUND_RED = 64, BACKGROUND_INTENSITY = 128 };
enum { STD_INPUT_HANDLE = -10, STD_OUTPUT_HANDLE = -11, STD_ERROR_HANDLE = -12 };
#define CP_UTF8 65001
#define MAX_PATH 260
#define TRUE 1
#define FALSE 0
#define INVALID_HANDLE_VALUE ((HANDLE)-1)
#define ENABLE_PROCESSED_OUTPUT 1
#define ENABLE_VIRTUAL_TERMINAL_PROCESSING 4
#ifndef __cplusplus
#define min(one, other) ((one) < (other) ? (one) : (other))
#define max(one, other) ((one) > (other) ? (one) : (other))
#endif

#define Beep(pitch, time) 1
#define CreateDirectory(path, security) 1
#define FillConsoleOutputAttribute(...) 1
#define FillConsoleOutputCharacter(...) 1
#define GetConsoleCP() CP_UTF8
#define GetConsoleMode(console, mode) 1
#define GetConsoleOutputCP() CP_UTF8
#define GetConsoleScreenBufferInfo(console, info) 1
#define GetLastError() 0
#define GetStdHandle(which) ((HANDLE)1)
#define GetTickCount() 0
#define SetConsoleCursorInfo(console, info) 1
#define SetConsoleCursorPosition(...) 1
#define SetConsoleMode(console, mode) 1
#define SetConsoleTextAttribute(console, attribute) 1
#define SetConsoleTitle(title) 1
#define SetConsoleTitleA(title) 1
#endif
