//! What the search for fixes knows of Blocky. `shared/repair/tests` has a program for each row.

use super::messages::*;
use crate::diagnostic::catalog::*;
use crate::lang::shared::repair::{Habit, RepairTable};

pub(super) static REPAIRS: RepairTable = RepairTable {
    punctuation: &[",", ";", ")", "=", ":", "(", "{", "}", "<<", ">>", "return ()"],
    terminator: Some(";"),
    pairs: &[("{", "}"), ("inicio", "fim")],
    certain: &[],
    misleading: &[&PERCENT_STARTS_COMMENT],
    types: super::lexicon::TYPES,
    operators: &super::parse::OPERATORS,
    habits: HABITS,
};

#[rustfmt::skip]
static HABITS: &[Habit] = &[
    // Comments and quotes
    Habit::operator("//"),
    Habit::comment("// $text", "%$text"),
    Habit::comment("/* $lines */", "%*$lines*%"),
    Habit::rewritten("(* $text *)", "%*$text*%", &FOREIGN_COMMENT),
    Habit::rewritten("| $text |", "@$text@", &FOREIGN_QUOTES),
    Habit::rewritten("| $text |", "\"$text\"", &FOREIGN_QUOTES),
    Habit::rewritten("# $text #", "@$text@", &FOREIGN_QUOTES),
    Habit::rewritten("` $text `", "\"$text\"", &FOREIGN_QUOTES),
    Habit::rewritten("' $text '", "\"$text\"", &FOREIGN_QUOTES),
    Habit::rewritten("# $text", "%$text", &FOREIGN_COMMENT),
    Habit::explained("$left % $right", &PERCENT_STARTS_COMMENT.phrase, &REMAINDER_FORMULA)
        .placeholder("$left * $right"),

    // Functions and declarations
    Habit::rewritten("return ( $list ) ;? $gap fim", "fim\nreturn ($list)", &RETURN_AFTER_FIM),
    Habit::rewritten("return $value ;? $gap fim", "fim\nreturn ($value)", &RETURN_AFTER_FIM),
    Habit::rewritten("return $value", "return ($value)", &NEEDS_PARENTHESES),
    Habit::explained("return $list", &RETURN_AFTER_FIM, &ONE_RETURN),
    Habit::rewritten("int|void main ( $list )", "void main", &FOREIGN_MAIN),
    Habit::rewritten("$type $names ;", "$names: $type;", &NAMES_THEN_TYPE),
    Habit::rewritten("$type $names $eol", "$names: $type;", &NAMES_THEN_TYPE),
    Habit::rewritten("$name : $type )", "$type $name)", &FOREIGN_DECLARATION),
    Habit::explained("$type $name ;|=", &FOREIGN_DECLARATION, &DECLARE_THEN_ASSIGN),
    Habit::spelt("var", ""),
    Habit::spelt("int|inteiro", "integer"),
    Habit::spelt("double|real", "float"),
    Habit::spelt("caracter", "char"),
    Habit::spelt("cadeia", "string"),
    Habit::spelt("begin|início", "inicio"),
    Habit::spelt("end", "fim"),

    // Choices and loops
    Habit::rewritten("if $condition $gap {", "if ($condition) {", &NEEDS_PARENTHESES),
    Habit::spelt("se $condition $gap {", "if ($condition) {"),
    Habit::rewritten("while $condition $gap {", "while ($condition) {", &NEEDS_PARENTHESES),
    Habit::spelt("enquanto $condition $gap {", "while ($condition) {"),
    Habit::spelt("se $condition entao", "if ($condition) {").hint(&IF_FORM),
    Habit::spelt("senao $gap {", "else {"),
    Habit::spelt("senao", "} else {"),
    Habit::spelt("enquanto $condition faca", "while ($condition) {").hint(&WHILE_FORM),
    Habit::spelt(
        "para $name de $value ate $last faca", "for ($name = $value; $name <= $last; $name++) {",
    ).hint(&FOR_FORM),
    Habit::spelt("fimse|fimenquanto|fimpara", "}"),
    Habit::spelt("repita|repeat", "do {"),
    Habit::spelt("until $condition $gap {", "while ($negation) {"),
    Habit::rewritten("} $gap until|ate $condition", "} while ($negation)", &FOREIGN_CONTROL)
        .hint(&REPEATS_ON_TRUE),
    Habit::spelt("until|ate $condition", "} while ($negation)").hint(&REPEATS_ON_TRUE),
    Habit::spelt("if $condition then $gap begin $block end ;?", "if ($condition) { $block }"),
    Habit::spelt("else $gap begin $block end ;?", "else { $block }"),
    Habit::spelt("while $condition do $gap begin $block end ;?", "while ($condition) { $block }"),
    Habit::spelt("if $condition then $gap {", "if ($condition) {"),
    Habit::rewritten("while $condition do $gap {", "while ($condition) {", &FOREIGN_CONTROL),
    Habit::rewritten("if $condition :|then $body", "if ($condition) { $body\n}", &FOREIGN_CONTROL)
        .hint(&IF_FORM),
    Habit::spelt(
        "elif $condition : $body $branches", "else { if ($condition) { $body\n}$branches\n}",
    ).hint(&ELSE_NEEDS_BRACES),
    Habit::rewritten("else : $body", "else { $body\n}", &FOREIGN_CONTROL).hint(&IF_FORM),
    Habit::rewritten(
        "while $condition :|do $body", "while ($condition) { $body\n}", &FOREIGN_CONTROL,
    ).hint(&WHILE_FORM),
    Habit::rewritten("if ( $a ) $b", "if ($a) { $b }", &BODY_IN_BRACES),
    Habit::rewritten("else $b", "else { $b }", &BODY_IN_BRACES),
    Habit::rewritten("while ( $a ) $b", "while ($a) { $b }", &BODY_IN_BRACES),
    Habit::rewritten("if ( $a ) $eol $body", "if ($a) { $body\n}", &BODY_IN_BRACES),
    Habit::rewritten("else $eol $body", "else { $body\n}", &BODY_IN_BRACES),
    Habit::rewritten("while ( $a ) $eol $body", "while ($a) { $body\n}", &BODY_IN_BRACES),
    Habit::explained("else if", &FOREIGN_CONTROL, &ELSE_NEEDS_BRACES),
    Habit::lacking("elif|elseif|elsif", &ELSE_NEEDS_BRACES),
    Habit::explained("for $name $text $body", &FOREIGN_CONTROL, &FOR_FORM).placeholder(";"),
    Habit::lacking("break|continue", &END_BY_CONDITION),

    // Input and output
    Habit::spelt("escreva|escreval|write|writeln|print|println ( $a )", "cout << $a"),
    Habit::spelt("<< endl ;? $eol", ""),
    Habit::spelt("leia|read|readln ( $name )", "cin >> $name"),
    Habit::lacking("printf|scanf|leia|read|readln ( $list )", &COUT_AND_CIN).placeholder(";"),

    // Expressions
    Habit::operator("not|nao|!|div"),
    Habit::operator("mod").hint(&REMAINDER_FORMULA).placeholder("*"),
    Habit::spelt("=<", "<="),
    Habit::spelt("=>", ">="),
    Habit::rewritten("$integer , $fraction", "$integer.$fraction", &DECIMAL_COMMA),
    Habit::lacking("&&|&|and|e|or|ou", &ONE_COMPARISON),
    Habit::lacking("||", &ONE_COMPARISON),
    Habit::lacking("**|^", &NO_POWER).placeholder("*"),
    Habit::explained("[", &NO_ARRAYS, &ONE_VARIABLE_EACH),

    // Assignment and calls
    Habit::spelt("$place :=|<-", "$place ="),
    Habit::rewritten("$place += $value", "$place = $place + $operand", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place -= $value", "$place = $place - $operand", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place *= $value", "$place = $place * $operand", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place /= $value", "$place = $place / $operand", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$name ( $list )", "callfuncao $name($list)", &FOREIGN_CALL),
];
