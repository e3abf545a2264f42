#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "lexer.h"

static Token token, lookahead;
static int previous_line;

static void fail(const char *expected) {
    printf("Erro sintático na linha %d: esperado %s\n", token.line, expected);
    exit(1);
}

static void advance(void) {
    previous_line = token.line;
    token = lookahead;
    next_token(&lookahead);
}

static bool is(const char *text) { return strcmp(token.lexeme, text) == 0; }

static bool accept(const char *text) {
    if (!is(text)) return false;
    advance();
    return true;
}

static bool accept_kind(Kind kind) {
    if (token.kind != kind) return false;
    advance();
    return true;
}

static void expect(const char *text) {
    if (!accept(text)) fail(text);
}

static void name(void) {
    if (!accept_kind(NAME)) fail("um identificador");
}

static void expression(void);

static void variable(void) {
    name();
    while (accept("[")) {
        expression();
        expect("]");
    }
}

static void factor(void) {
    if (accept("!")) {
        factor();
    } else if (accept("(")) {
        expression();
        expect(")");
    } else if (token.kind == NAME) {
        variable();
    } else if (!accept_kind(INTEGER) && !accept_kind(REAL) && !accept_kind(CHARACTER)) {
        fail("um operando");
    }
}

static void term(void) {
    do factor();
    while (accept("*") || accept("/") || accept("&&"));
}

static void simple_expression(void) {
    if (!accept("+")) accept("-");
    do term();
    while (accept("+") || accept("-") || accept("||"));
}

static void expression(void) {
    simple_expression();
    if (accept("==") || accept("!=") || accept("<=") || accept("<") || accept(">=") || accept(">"))
        simple_expression();
}

static void condition(void) {
    expect("(");
    expression();
    expect(")");
}

static void statement(void);

static void statements(void) {
    while (!is("endblock") && !is("endwhile") && !is("endif") && !is("elseif") && !is("else"))
        statement();
}

static void do_statement(void) {
    bool assigns = strcmp(lookahead.lexeme, "=") == 0 || strcmp(lookahead.lexeme, "[") == 0;
    if (token.kind == NAME && !assigns) {
        name();
        if (accept("with")) {
            do name();
            while (accept(","));
        }
    } else {
        statement();
    }
    if (accept("varying")) {
        name();
        expect("from");
        expression();
        if (!accept("to") && !accept("downto")) fail("to ou downto");
        expression();
    } else if (accept("for")) {
        expression();
        expect("times");
    } else if (is("while") && token.line == previous_line) {
        /* On a line of its own, `while` opens a loop. */
        advance();
        condition();
    }
}

static void statement(void) {
    if (accept("do")) {
        do_statement();
    } else if (accept("if")) {
        do {
            condition();
            statements();
        } while (accept("elseif"));
        if (accept("else")) statements();
        expect("endif");
    } else if (accept("while")) {
        condition();
        statements();
        expect("endwhile");
    } else if (accept("getint") || accept("getreal") || accept("getchar")) {
        name();
    } else if (accept("putint") || accept("putreal") || accept("putchar")) {
        name();
    } else if (token.kind == NAME) {
        variable();
        expect("=");
        expression();
    } else if (!accept("goback")) {
        fail("um comando");
    }
}

static bool is_type(void) { return is("int") || is("real") || is("char") || is("bool"); }

static void type(void) {
    if (!is_type()) fail("um tipo");
    advance();
}

static void sizes(void) {
    while (accept("[")) {
        if (!accept_kind(INTEGER) && !accept_kind(NAME)) fail("um tamanho");
        expect("]");
    }
}

static void literal(void) {
    if (!accept_kind(INTEGER) && !accept_kind(REAL) && !accept_kind(CHARACTER) && !accept_kind(STRING))
        fail("uma constante");
}

static void initialiser(void) {
    if (accept("{")) {
        do literal();
        while (accept(","));
        expect("}");
    } else {
        literal();
    }
}

static void declarations(void) {
    while (accept("const") || is_type()) {
        type();
        do {
            name();
            sizes();
            if (accept("=")) initialiser();
        } while (accept(","));
    }
}

static void prototype(void) {
    name();
    if (!accept("with")) return;
    do {
        accept("&");
        type();
        while (accept("[")) expect("]");
    } while (accept(","));
}

static void heading(void) {
    name();
    if (!accept("with")) return;
    do {
        type();
        name();
        sizes();
    } while (accept(","));
}

static void body(void) {
    declarations();
    statements();
    expect("endblock");
}

void parse_program(void) {
    advance();
    advance();
    declarations();
    for (expect("block"); !accept("main"); expect("block")) prototype();
    body();
    while (accept("block")) {
        heading();
        body();
    }
    if (token.kind != END) fail("o fim do arquivo");
}
