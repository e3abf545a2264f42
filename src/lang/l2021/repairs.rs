//! What the search for fixes knows of Linguagem 2021.1. `shared/repair/tests` has a program for each row.

use super::messages::*;
use crate::diagnostic::catalog::*;
use crate::lang::shared::repair::{Habit, RepairTable};

pub(super) static REPAIRS: RepairTable = RepairTable {
    punctuation: &[",", ".", ")", "]", "}", "{", "(", "[", ":-", "is true"],
    terminator: Some("."),
    pairs: &[("{", "}")],
    certain: &[],
    misleading: &[],
    types: super::lexicon::TYPES,
    operators: &super::expressions::OPERATORS,
    habits: HABITS,
};

#[rustfmt::skip]
static HABITS: &[Habit] = &[
    // Comments and quotes
    Habit::rewritten(":- $a", ":- \"$a\"", &TITLE_IN_QUOTES),
    Habit::rewritten(":- $text", ":- \"$text\"", &TITLE_IN_QUOTES),
    Habit::rewritten("(* $text *)", "/*$text*/", &FOREIGN_COMMENT),
    Habit::rewritten("# $text", "//$text", &FOREIGN_COMMENT),
    Habit::rewritten("| $text |", "\"$text\"", &FOREIGN_QUOTES),
    Habit::rewritten("@ $text @", "\"$text\"", &FOREIGN_QUOTES),
    Habit::rewritten("` $text `", "\"$text\"", &FOREIGN_QUOTES),

    // Declarations
    Habit::rewritten("$type $a ;|.", "$type is $a.", &FOREIGN_DECLARATION),
    Habit::rewritten("$names is|: $type .|;?", "$type is $names.", &FOREIGN_DECLARATION),
    Habit::rewritten("$type is $names = $value", "$type is $names $value", &FOREIGN_DECLARATION),
    Habit::spelt("int|integer|inteiro", "natural"),
    Habit::spelt("float|double", "real"),
    Habit::spelt("string|cadeia|caractere", "char"),
    Habit::spelt("bool|logico", "boolean"),

    // Choices and loops
    Habit::spelt("if|se $condition then|entao? $gap {", "verify $condition is true {"),
    Habit::spelt("if|se $condition is", "verify $condition is"),
    Habit::spelt("if $condition : $body", "verify $condition is true { $body\n}").hint(&USE_VERIFY),
    Habit::spelt(
        "elif $condition : $body $branches", "is false { verify $condition is true { $body\n}$branches\n}",
    ).hint(&USE_VERIFY),
    Habit::spelt("else : $body", "is false { $body\n}"),
    Habit::spelt(
        "if $condition then $gap begin $block end ;?", "verify $condition is true { $block }",
    ),
    Habit::spelt("else $gap begin $block end ;?", "is false { $block }"),
    Habit::spelt("if|se $condition then|entao", "verify $condition is true {").hint(&USE_VERIFY),
    Habit::spelt("else|senao $gap {", "is false {"),
    Habit::spelt("else|senao", "} is false {"),
    Habit::rewritten(
        "while|enquanto $condition do|faca? $gap {", "while $condition is true do {", &FOREIGN_CONTROL,
    ),
    Habit::rewritten(
        "while $condition : $body", "while $condition is true do { $body\n}.", &FOREIGN_COLON,
    ).hint(&WHILE_FORM),
    Habit::spelt(
        "while $condition do $gap begin $block end ;?", "while $condition is true do { $block }.",
    ),
    Habit::spelt("enquanto $condition faca", "while $condition is true do {").hint(&WHILE_FORM),
    Habit::spelt("fimse|fimenquanto|endif|endwhile .|;?", "}."),
    Habit::spelt("repita|repeat|do $gap {", "loop {"),
    Habit::spelt("repita|repeat", "loop {"),
    Habit::spelt("} $gap until|ate $condition is false", "} while $condition is true"),
    Habit::spelt("until $condition is? true? do", "while $negation is true do"),
    Habit::spelt("} $gap until|ate $condition is? true?", "} while $negation is true")
        .hint(&NEGATE_IT),
    Habit::spelt("until|ate $condition .|;?", "} while $negation is true."),
    Habit::rewritten("while $condition is false", "while $negation is true", &LOOPS_ON_TRUE)
        .hint(&NEGATE_IT),
    Habit::explained("for ( $list ) $body", &FOREIGN_FOR, &COUNT_WITH_WHILE)
        .placeholder("put { 1 }."),
    Habit::explained("for ( $list )", &FOREIGN_FOR, &COUNT_WITH_WHILE),
    Habit::lacking("para $lines fimpara", &COUNT_WITH_WHILE).placeholder("put { 1 }."),
    Habit::lacking("for $name $text $body", &COUNT_WITH_WHILE).placeholder("put { 1 }."),
    Habit::lacking("if", &USE_VERIFY),
    Habit::lacking("break|continue", &END_BY_CONDITION),

    // Input and output
    Habit::rewritten(
        "put|escreva|escreval|write|writeln|print ( $a ) .|;?", "put { $a }.", &NEEDS_BRACES,
    ),
    Habit::rewritten("get|leia|read|readln ( $a ) .|;?", "get { $a }.", &NEEDS_BRACES),
    Habit::rewritten("put $a .", "put { $a }.", &NEEDS_BRACES),
    Habit::rewritten("get $a .", "get { $a }.", &NEEDS_BRACES),
    Habit::explained("put { (", &PUT_TAKES_NO_EXPRESSION, &SET_THEN_PUT),

    // Assignment
    Habit::rewritten("set $a to $b .", "set $b to $a.", &VALUE_COMES_FIRST),
    Habit::rewritten(
        "set $place =|:=|<- $value .|;?", "set $value to $place.", &FOREIGN_ASSIGNMENT,
    ),
    Habit::rewritten("$place =|:=|<- $value .|;?", "set $value to $place.", &FOREIGN_ASSIGNMENT)
        .hint(&SET_FORM),
    Habit::rewritten("$place ++ .|;?", "set $place + 1 to $place.", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place -- .|;?", "set $place - 1 to $place.", &FOREIGN_ASSIGNMENT),
    Habit::rewritten(
        "$place += $value .|;?", "set $place + $operand to $place.", &FOREIGN_ASSIGNMENT,
    ),
    Habit::rewritten(
        "$place -= $value .|;?", "set $place - $operand to $place.", &FOREIGN_ASSIGNMENT,
    ),
    Habit::rewritten(
        "$place *= $value .|;?", "set $place * $operand to $place.", &FOREIGN_ASSIGNMENT,
    ),

    // Expressions
    Habit::spelt("=<", "<="),
    Habit::spelt("=>", ">="),
    Habit::operator("&&|and|e|or|ou").hint(&JOIN_CONDITIONS),
    Habit::operator("||").hint(&JOIN_CONDITIONS),
    Habit::operator("not|nao|mod|div|="),
    Habit::rewritten("! $place", "!($place)", &NEEDS_PARENTHESES),
    Habit::spelt("^", "**"),
    Habit::spelt("verdadeiro", "true"),
    Habit::spelt("falso", "false"),
    Habit::rewritten("$integer , $fraction", "$integer.$fraction", &DECIMAL_COMMA),
    Habit::spelt(";", "."),
    Habit::spelt(";", ""),
    Habit::lacking("xor|xou", &NO_BIT_OPERATORS).placeholder("!="),
    Habit::explained("$name ( $list )", &NO_CALLS, &NO_PROCEDURES),
];
