//! What a mistake in Do::Block may be fixed with.

use super::messages::*;
use crate::diagnostic::catalog::*;
use crate::lang::shared::repair::{Habit, RepairTable};

pub(super) static REPAIRS: RepairTable = RepairTable {
    punctuation: &[",", ")", "]", "}", "=", "(", "[", "{"],
    terminator: None,
    pairs: &[("if", "endif"), ("while", "endwhile"), ("block", "endblock")],
    types: super::lexicon::TYPES,
    certain: &[&AMBIGUOUS_WHILE],
    // The habits that have a code of their own are in `lexicon` and `parse::mistakes`.
    habits: &[
        Habit::comment("/* $lines */", "//$lines"),
        Habit::explained("for ( $a ; $b ; $list ) $body", &FOREIGN_FOR, &DO_FORM)
            .with_stand_in("goback"),
        Habit::rewritten("$name $type", "$type $name", &FOREIGN_DECLARATION),
        Habit::rewritten("$name : $type", "$type $name", &FOREIGN_DECLARATION),
        Habit::rewritten("if $a", "if ($a)", &NEEDS_PARENTHESES),
        Habit::rewritten("elseif $a", "elseif ($a)", &NEEDS_PARENTHESES),
        Habit::rewritten("while $a", "while ($a)", &NEEDS_PARENTHESES),
        Habit::spelt("not", "!"),
        Habit::explained("**", &NOT_IN_LANGUAGE, &NO_POWER),
    ],
};
