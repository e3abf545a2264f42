//! What the search for fixes knows of DTR². `shared/repair/tests` has a program for each row.

use super::messages::*;
use crate::diagnostic::catalog::*;
use crate::lang::shared::repair::{Habit, RepairTable};

pub(super) static REPAIRS: RepairTable = RepairTable {
    punctuation: &[",", ";", ")", ":=", "(", "}", "{", "^"],
    terminator: Some(";"),
    pairs: &[("{", "}")],
    certain: &[],
    misleading: &[&MISLEADING_INDENTATION],
    types: super::lexicon::TYPES,
    operators: &super::parse::OPERATORS,
    habits: HABITS,
};

#[rustfmt::skip]
static HABITS: &[Habit] = &[
    // Comments and quotes
    Habit::comment("/* $lines */", "//$lines"),
    Habit::rewritten("(* $text *)", "//$text", &FOREIGN_COMMENT),
    Habit::rewritten("# $text", "//$text", &FOREIGN_COMMENT),
    Habit::rewritten("' $text '", "\"$text\"", &FOREIGN_QUOTES),
    Habit::rewritten("| $text |", "\"$text\"", &FOREIGN_QUOTES),
    Habit::rewritten("@ $text @", "\"$text\"", &FOREIGN_QUOTES),
    Habit::rewritten("` $text `", "\"$text\"", &FOREIGN_QUOTES),

    // Declarations
    Habit::rewritten("var? $type $name :=|=", "var $name =", &FOREIGN_DECLARATION),
    Habit::rewritten("var $name : $type :=|=", "var $name =", &FOREIGN_DECLARATION),
    Habit::rewritten("$type * $name ;", "pointer $name = ^$type;", &FOREIGN_DECLARATION),
    Habit::rewritten("$type *|^|& $name", "$name ^$type", &NAME_THEN_TYPE),
    Habit::rewritten("^ $type $name", "$name ^$type", &NAME_THEN_TYPE),
    Habit::rewritten("$type $name", "$name $type", &NAME_THEN_TYPE),
    Habit::rewritten("$name : $type", "$name $type", &FOREIGN_DECLARATION),
    Habit::rewritten("int|integer|inteiro $name", "var $name = 0", &FOREIGN_DECLARATION),
    Habit::rewritten("string|cadeia $name", "var $name = \"\"", &FOREIGN_DECLARATION),
    Habit::rewritten("boolean|bool|logico $name", "var $name = false", &FOREIGN_DECLARATION),
    Habit::rewritten("var? $name : int|integer|inteiro", "var $name = 0", &FOREIGN_DECLARATION),
    Habit::rewritten(
        "var? $name : string|cadeia|caractere", "var $name = \"\"", &FOREIGN_DECLARATION,
    ),
    Habit::rewritten("var? $name : boolean|logico", "var $name = false", &FOREIGN_DECLARATION),
    Habit::rewritten("void|procedure|procedimento $name", "proc $name", &FOREIGN_DECLARATION),
    Habit::lacking("float|real|double", &NO_REALS).placeholder("var"),
    Habit::spelt("integer|inteiro", "int"),
    Habit::spelt("bool|logico", "boolean"),
    Habit::spelt("cadeia", "string"),

    // Choices and loops
    Habit::spelt("se $condition entao? $gap {", "if $condition then {"),
    Habit::spelt("se $condition entao|then", "if $condition then {").hint(&IF_FORM),
    Habit::spelt("senao $gap {", "else {"),
    Habit::spelt("senao", "} else {"),
    Habit::spelt("enquanto $condition faca? $gap {", "while $condition do {"),
    Habit::spelt("enquanto $condition faca|do", "while $condition do {").hint(&WHILE_FORM),
    Habit::spelt("para $name de $value ate $last faca", "for $name := $value to $last do {")
        .hint(&COUNT_WITH_FOR),
    Habit::spelt("fimse|fimenquanto|fimpara", "}"),
    Habit::spelt("repita", "repeat"),
    Habit::spelt("ate $condition", "until $negation").hint(&REPEATS_ON_TRUE),
    Habit::rewritten(
        "do $body $gap while $condition", "repeat $body until $condition", &FOREIGN_CONTROL,
    ).hint(&REPEATS_ON_TRUE),
    Habit::rewritten("if $condition : $body", "if $condition then { $body\n}", &FOREIGN_COLON)
        .hint(&IF_FORM),
    Habit::spelt(
        "elif $condition : $body $branches", "else { if $condition then { $body\n}$branches\n}",
    ).hint(&IF_FORM),
    Habit::rewritten("else : $body", "else { $body\n}", &FOREIGN_COLON).hint(&IF_FORM),
    Habit::rewritten("while $condition : $body", "while $condition do { $body\n}", &FOREIGN_COLON)
        .hint(&WHILE_FORM),
    Habit::spelt("ate", "to"),
    Habit::lacking("elif|elseif|elsif", &IF_FORM),
    Habit::rewritten("if ( $a ) $gap {", "if ($a) then {", &FOREIGN_CONTROL),
    Habit::rewritten("if ( $a ) $eol $body", "if ($a) then { $body\n}", &FOREIGN_CONTROL),
    Habit::explained("if ( $a ) $eol", &FOREIGN_CONTROL, &BODY_IN_BRACES).placeholder("if ($a) then"),
    Habit::rewritten("while ( $a ) $gap {", "while ($a) do {", &FOREIGN_CONTROL),
    Habit::rewritten("while ( $a ) $eol $body", "while ($a) do { $body\n}", &FOREIGN_CONTROL),
    Habit::explained("while ( $a ) $eol", &FOREIGN_CONTROL, &BODY_IN_BRACES).placeholder("while ($a) do"),
    Habit::rewritten("while $condition then", "while $condition do", &FOREIGN_CONTROL),
    Habit::spelt("begin|inicio $block end|fim .?", "{ $block }"),
    Habit::lacking("end|endif|endwhile|endfor|fimse|fimenquanto|fimpara", &BODY_IN_BRACES)
        .placeholder(""),
    Habit::explained("for ( $list ) $body", &FOREIGN_FOR, &COUNT_WITH_FOR).placeholder("skip;"),
    Habit::explained("for ( $list )", &FOREIGN_FOR, &COUNT_WITH_FOR),
    Habit::lacking("for $name in $text $body", &COUNT_WITH_FOR).placeholder("skip;"),
    Habit::lacking("downto|step|passo", &COUNT_WITH_FOR),
    Habit::lacking("return|retorne $list", &RESULT_BY_POINTER),
    Habit::lacking("break|continue", &END_BY_CONDITION),

    // Input and output
    Habit::spelt("print|println|writeln|escreva|escreval", "write"),
    Habit::spelt("leia|readln", "read"),
    Habit::lacking("printf|scanf|print|escreva|escreval|leia ( $list )", &WRITE_AND_READ)
        .placeholder("skip"),
    Habit::rewritten("write $a", "write($a)", &NEEDS_PARENTHESES),
    Habit::rewritten("read $name", "read($name)", &NEEDS_PARENTHESES),

    // Expressions
    Habit::spelt("and|e|&", "&&"),
    Habit::spelt("or|ou", "||"),
    Habit::spelt("|", "||"),
    Habit::operator("not|nao|div"),
    Habit::operator("mod|%").hint(&REMAINDER_FORMULA).placeholder("*"),
    Habit::spelt("=<", "<="),
    Habit::spelt("=>", ">="),
    Habit::spelt("verdadeiro", "true"),
    Habit::spelt("falso", "false"),
    Habit::lacking("xor|xou", &NO_BIT_OPERATORS).placeholder("!="),
    Habit::lacking("**", &NO_POWER).placeholder("*"),
    Habit::explained("[", &NO_ARRAYS, &ONE_VARIABLE_EACH),

    // Assignment and calls
    Habit::spelt("$place <-", "$place :="),
    Habit::rewritten("$place ++", "$place := $place + 1", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place --", "$place := $place - 1", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place += $value", "$place := $place + $operand", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place -= $value", "$place := $place - $operand", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place *= $value", "$place := $place * $operand", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place /= $value", "$place := $place / $operand", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$name ( $list )", "call $name($list)", &FOREIGN_CALL),
];
