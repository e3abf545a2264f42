//! What the search for fixes knows of PCS2056. `shared/repair/tests` has a program for each row.

use super::messages::*;
use crate::diagnostic::catalog::*;
use crate::lang::shared::repair::{Habit, RepairTable};

pub(super) static REPAIRS: RepairTable = RepairTable {
    punctuation: &[",", ";", ")", "]", "=", "+=", "(", "[", "."],
    terminator: Some(";"),
    pairs: &[
        ("if", "end if"),
        ("while", "end while"),
        ("function", "end function"),
        ("program", "end program"),
        ("struct", "end struct"),
    ],
    certain: &[],
    misleading: &[&PERCENT_STARTS_COMMENT],
    types: super::lexicon::TYPES,
    operators: &super::parse::OPERATORS,
    habits: HABITS,
};

const fn typed_constant(pattern: &'static str, template: &'static str) -> Habit {
    Habit::rewritten(pattern, template, &CONSTANT_HAS_NO_TYPE).clause("1.1")
}

#[rustfmt::skip]
static HABITS: &[Habit] = &[
    // Comments
    Habit::operator("//"),
    Habit::comment("// $text", "%$text %").hint(&BETWEEN_PERCENTS).placeholder(""),
    Habit::comment("/* $lines */", "%$lines%").hint(&BETWEEN_PERCENTS).placeholder(""),
    Habit::rewritten("(* $text *)", "%$text%", &FOREIGN_COMMENT),
    Habit::rewritten("# define $name $value $eol", "const $name = $value;", &FOREIGN_DECLARATION),
    Habit::rewritten("# $text", "%$text %", &FOREIGN_COMMENT)
        .hint(&BETWEEN_PERCENTS).placeholder(""),
    Habit::explained("$left % $right", &PERCENT_STARTS_COMMENT.phrase, &REMAINDER_FORMULA)
        .placeholder("$left * $right"),

    // Declarations
    typed_constant("const float|double|real $name = $integer", "const $name = $integer.0"),
    typed_constant("const float|double|real $name = $real", "const $name = $real"),
    typed_constant("const int|integer|inteiro|long $name = $integer", "const $name = $integer"),
    typed_constant("const char $name = $character", "const $name = $character"),
    typed_constant("const bool|boolean $name = $value", "const $name = $value"),
    Habit::explained("const $type $name", &CONSTANT_HAS_NO_TYPE, &CONSTANT_FORM).clause("1.1"),
    Habit::explained("const $name : $type", &CONSTANT_HAS_NO_TYPE, &CONSTANT_FORM).clause("1.1"),
    Habit::rewritten("var? $names : $type ;?", "$type $names;", &FOREIGN_DECLARATION),
    Habit::rewritten("$name : $type", "$type $name", &FOREIGN_DECLARATION),
    Habit::rewritten("$name $type", "$type $name", &FOREIGN_DECLARATION),
    Habit::rewritten("$type & $name", "$type byref $name", &FOREIGN_DECLARATION),
    Habit::rewritten("( void )", "()", &FOREIGN_DECLARATION),
    Habit::spelt("var $eol", ""),
    Habit::spelt("double|real", "float"),
    Habit::spelt("integer|inteiro|long", "int"),
    Habit::spelt("boolean|logico", "bool"),
    Habit::spelt("caracter|caractere", "char"),

    // Braces
    Habit::rewritten(
        "int|void main ( $list ) $gap { $block }", "program begin $block end program", &FOREIGN_MAIN,
    ),
    Habit::rewritten("program $gap { $block }", "program begin $block end program", &NO_BRACES),
    Habit::rewritten(
        "if|se $condition then? $gap { $block } $gap else|senao", "if $condition then $block else", &NO_BRACES,
    ),
    Habit::rewritten(
        "if|se $condition then? $gap { $block }", "if $condition then $block end if", &NO_BRACES,
    ),
    Habit::rewritten("else $gap { $block }", "else $block end if", &NO_BRACES),
    Habit::rewritten(
        "while|enquanto $condition do? $gap { $block }", "while $condition do $block end while", &NO_BRACES,
    ),
    Habit::rewritten(
        "struct $name $gap { $block } ;?", "struct $name begin $block end struct", &NO_BRACES,
    ),
    Habit::rewritten(
        "function $a $gap { $block }", "function $a begin $block end function", &NO_BRACES,
    ),
    Habit::rewritten(
        "$type $name ( void? $list ) $gap { $block }", "function $type $name($list) begin $block end function", &NO_BRACES,
    ),
    Habit::rewritten(
        "void $name ( void? $list ) $gap { $block }", "function void $name($list) begin $block end function", &NO_BRACES,
    ),

    // Choices and loops
    Habit::spelt("se $condition entao|then", "if $condition then").hint(&IF_FORM),
    Habit::spelt("if $condition entao", "if $condition then"),
    Habit::spelt("senao", "else"),
    Habit::spelt("fimse|fim_se|endif|fi ;?", "end if"),
    Habit::spelt("enquanto $condition faca|do", "while $condition do").hint(&WHILE_FORM),
    Habit::spelt("fimenquanto|fim_enquanto|endwhile ;?", "end while"),
    Habit::rewritten("if $condition :", "if $condition then", &FOREIGN_COLON).hint(&IF_FORM),
    Habit::rewritten("else :", "else", &FOREIGN_COLON).hint(&IF_FORM),
    Habit::rewritten("while $condition :", "while $condition do", &FOREIGN_COLON).hint(&WHILE_FORM),
    Habit::spelt("elif|elsif|elseif $condition :|then", "else if $condition then").hint(&IF_FORM),
    Habit::rewritten("while $condition then", "while $condition do", &FOREIGN_CONTROL),
    Habit::rewritten("if $condition do", "if $condition then", &FOREIGN_CONTROL),
    Habit::rewritten("begin $block end ;? $gap else", "$block else", &FOREIGN_CONTROL),
    Habit::rewritten("begin $block end ;? $eol", "$block $closer", &FOREIGN_CONTROL),
    Habit::rewritten("end|fim ;|.? $eol", "$closer", &END_SAYS_WHAT),
    Habit::explained("for ( $list ) $body", &FOREIGN_FOR, &COUNT_WITH_WHILE).placeholder(";"),
    Habit::explained("for ( $list )", &FOREIGN_FOR, &COUNT_WITH_WHILE),
    Habit::lacking("para $lines fimpara", &COUNT_WITH_WHILE).placeholder(";"),
    Habit::lacking("for $name $text $body", &COUNT_WITH_WHILE).placeholder(";"),
    Habit::lacking("repita|repeat $lines ate|until $text", &TEST_COMES_FIRST).placeholder(";"),
    Habit::explained("do $body $gap while|until $text", &FOREIGN_CONTROL, &TEST_COMES_FIRST)
        .placeholder(";"),
    Habit::lacking("until|ate $condition", &TEST_COMES_FIRST),
    Habit::lacking("break|continue", &END_BY_CONDITION),
    Habit::explained("{|}", &NO_BRACES, &CLOSING_WORDS),

    // Input and output
    Habit::spelt("escreva|write ( $a ) ;?", "print $a;"),
    Habit::spelt("escreval|writeln|println ( $a ) ;?", r"print $a, '\n';"),
    Habit::rewritten("print ( $a , $b ) ;?", "print $a, $b;", &FOREIGN_CALL),
    Habit::spelt("leia|read|readln ( $a ) ;?", "scan $a;"),
    Habit::lacking("escreva|escreval|write|writeln|println|printf|scanf $list", &PRINT_AND_SCAN)
        .placeholder(""),

    // Assignment
    Habit::rewritten("$place ++", "$place += 1", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("$place --", "$place -= 1", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("++ $place", "$place += 1", &FOREIGN_ASSIGNMENT),
    Habit::rewritten("-- $place", "$place -= 1", &FOREIGN_ASSIGNMENT),
    Habit::spelt("$place <- $value ;?", "$place = $value;"),
    Habit::spelt(":=", "="),

    // Expressions
    Habit::spelt("&&|&|e", "and"),
    Habit::spelt("||", "or"),
    Habit::spelt("|", "or"),
    Habit::spelt("ou", "or"),
    Habit::operator("not|nao|div|**"),
    Habit::operator("mod").hint(&REMAINDER_FORMULA).placeholder("*"),
    Habit::spelt("=<", "<="),
    Habit::spelt("=>", ">="),
    Habit::spelt("verdadeiro", "true"),
    Habit::spelt("falso", "false"),
    Habit::rewritten("$integer , $fraction", "$integer.$fraction", &DECIMAL_COMMA),
    Habit::lacking("xor|xou|nor|nand", &NO_BIT_OPERATORS).placeholder("!="),
    Habit::lacking("& $name", &BY_REFERENCE),
];
