//! What the search for fixes knows of Do::Block. `shared/repair/tests` has a program for each row.

use super::messages::*;
use crate::diagnostic::Phrase;
use crate::diagnostic::catalog::*;
use crate::lang::shared::repair::{Habit, RepairTable};

pub(super) static REPAIRS: RepairTable = RepairTable {
    punctuation: &[",", ")", "]", "}", "=", "(", "[", "{"],
    terminator: None,
    pairs: &[("if", "endif"), ("while", "endwhile"), ("block", "endblock")],
    certain: &[&AMBIGUOUS_WHILE],
    misleading: &[&FORGOTTEN_ENDWHILE, &SIGNS_CONTINUE],
    types: super::lexicon::TYPES,
    operators: &super::parse::OPERATORS,
    habits: HABITS,
};

const fn foreign(pattern: &'static str, template: &'static str) -> Habit {
    Habit::spelt(pattern, template).code(&FOREIGN_STATEMENT)
}

const fn foreign_only(pattern: &'static str, hint: &'static Phrase) -> Habit {
    Habit::lacking(pattern, hint).code(&FOREIGN_STATEMENT)
}

const fn foreign_operator(spellings: &'static str) -> Habit {
    Habit::operator(spellings).code(&FOREIGN_STATEMENT).clause("2.1.expr")
}

const fn shorthand(pattern: &'static str, template: &'static str) -> Habit {
    Habit::spelt(pattern, template).code(&SHORTHAND_ASSIGNMENT)
}

const fn own_type(pattern: &'static str, template: &'static str) -> Habit {
    Habit::spelt(pattern, template).code(&UNKNOWN_TYPE)
}

#[rustfmt::skip]
static HABITS: &[Habit] = &[
    // Comments and punctuation
    Habit::comment("/* $lines */", "//$lines"),
    Habit::rewritten("(* $text *)", "//$text", &FOREIGN_COMMENT),
    Habit::rewritten(
        "# define $name $integer $eol", "const int $name = $integer", &FOREIGN_DECLARATION,
    ),
    Habit::rewritten("# define $name $real $eol", "const real $name = $real", &FOREIGN_DECLARATION),
    Habit::rewritten("# $text", "//$text", &FOREIGN_COMMENT).hint(&LINE_COMMENTS),
    Habit::rewritten(";", "", &SEMICOLON.phrase),

    // The program and its declarations
    foreign("algoritmo|program $text", "block main"),
    foreign("fimalgoritmo", "endblock"),
    Habit::rewritten("var? $names : $type", "$type $names", &FOREIGN_DECLARATION),
    foreign("var $eol", ""),
    own_type("float|double", "real"),
    own_type("integer|inteiro|long|short", "int"),
    own_type("boolean|logico", "bool"),
    own_type("caracter|caractere", "char"),
    Habit::lacking("unsigned char", &THE_TYPES).code(&UNKNOWN_TYPE).placeholder("char"),
    Habit::rewritten("$name $type", "$type $name", &FOREIGN_DECLARATION),

    // Choices and loops
    foreign("se $condition entao?", "if ($condition)").hint(&IF_FORM),
    foreign("senao", "else"),
    foreign("fimse|fim_se|fi", "endif"),
    foreign("enquanto $condition faca?", "while ($condition)").hint(&WHILE_FORM),
    foreign("fimenquanto|fim_enquanto", "endwhile"),
    Habit::rewritten("if $condition :", "if ($condition)", &FOREIGN_COLON).hint(&IF_FORM),
    Habit::rewritten("elif|elseif $condition :", "elseif ($condition)", &FOREIGN_COLON)
        .hint(&IF_FORM),
    Habit::rewritten("else :", "else", &FOREIGN_COLON).hint(&IF_FORM),
    Habit::rewritten("while $condition :", "while ($condition)", &FOREIGN_COLON).hint(&WHILE_FORM),
    foreign("elif|elsif $condition then?", "elseif ($condition)"),
    Habit::spelt("if $condition then|entao", "if ($condition)"),
    Habit::spelt("elseif $condition then|entao", "elseif ($condition)"),
    Habit::rewritten("while $condition do|faca $eol", "while ($condition)", &FOREIGN_CONTROL),
    Habit::rewritten(
        "while $condition do $gap begin $block end ;?", "while ($condition) $block endwhile", &FOREIGN_CONTROL,
    ),
    foreign("begin|inicio $block end|fim ;? $gap else|senao", "$block else"),
    foreign("begin|inicio $block end|fim .", "$block endblock"),
    foreign("begin|inicio $block end|fim ;?", "$block $closer"),
    foreign("then|entao|begin|inicio", ""),
    foreign("end|fim if|se", "endif"),
    foreign("end|fim while|enquanto", "endwhile"),
    foreign("end|fim .?", "$closer").hint(&THE_CLOSERS),
    Habit::explained("for ( $a ; $b ; $list ) $body", &FOREIGN_FOR, &DO_FORM).placeholder("goback"),
    foreign_only("para $lines fimpara", &DO_FORM).placeholder("goback"),
    Habit::explained("for $name in|:=|= $text $body", &FOREIGN_CONTROL, &DO_FORM)
        .placeholder("goback"),
    foreign_only("enddo|endfor|fimpara", &THE_CLOSERS).placeholder(""),
    Habit::spelt("from|de $value ate", "from $value to"),
    Habit::lacking("from $value until", &BOUND_IS_INCLUDED).placeholder("from $value to"),
    foreign_only("repita|repeat $lines ate|until $text", &TEST_COMES_FIRST).placeholder("goback"),
    foreign_only("until|ate $condition", &TEST_COMES_FIRST).placeholder(""),
    foreign_only("break|continue|interrompa|pare", &LEAVE_BY_CONDITION).placeholder("goback"),
    foreign_only("return|retorne $value", &LEAVE_BY_GOBACK).placeholder("goback"),
    foreign("return|retorne", "goback").hint(&LEAVE_BY_GOBACK),

    // Input and output. The row that suits the variable's type is taken.
    foreign("escreva|write ( $name )", "putint $name"),
    foreign("escreva|write ( $name )", "putreal $name"),
    foreign("escreva|write ( $name )", "putchar $name"),
    foreign("leia|read|readln ( $name )", "getint $name"),
    foreign("leia|read|readln ( $name )", "getreal $name"),
    foreign("leia|read|readln ( $name )", "getchar $name"),
    foreign_only(
        "escreva|escreval|write|writeln|print|println|printf|puts $list", &USE_PUT_AND_GET,
    ).placeholder("goback"),
    foreign_only("leia|read|readln|scanf $list", &USE_PUT_AND_GET).placeholder("goback"),

    // Assignment
    Habit::spelt(":=", "="),
    Habit::spelt("$place <-", "$place ="),
    shorthand("$place ++", "$place = $place + 1"),
    shorthand("$place --", "$place = $place - 1"),
    shorthand("++ $place", "$place = $place + 1"),
    shorthand("-- $place", "$place = $place - 1"),
    shorthand("$place += $value", "$place = $place + $operand"),
    shorthand("$place -= $value", "$place = $place - $operand"),
    shorthand("$place *= $value", "$place = $place * $operand"),
    shorthand("$place /= $value", "$place = $place / $operand"),

    // Expressions
    Habit::rewritten("if $condition", "if ($condition)", &NEEDS_PARENTHESES),
    Habit::rewritten("elseif $condition", "elseif ($condition)", &NEEDS_PARENTHESES),
    Habit::rewritten("while $condition", "while ($condition)", &NEEDS_PARENTHESES),
    Habit::operator("not|nao"),
    foreign_operator("and|or|div"),
    Habit::operator("e|ou").clause("2.1.expr"),
    foreign_operator("mod").hint(&REMAINDER_FORMULA).placeholder("*"),
    Habit::operator("%").hint(&REMAINDER_FORMULA).placeholder("*"),
    Habit::operator("&").headline(&MISPLACED_AMPERSAND.phrase),
    Habit::operator("|").hint(&JOIN_CONDITIONS).placeholder("||"),
    Habit::spelt("=<", "<="),
    Habit::spelt("=>", ">="),
    Habit::spelt("verdadeiro", "1"),
    Habit::spelt("falso", "0"),
    Habit::lacking("xor|xou", &NO_BIT_OPERATORS).placeholder("!="),
    Habit::lacking("**|^", &NO_POWER).placeholder("*"),
];
