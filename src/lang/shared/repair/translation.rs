//! Translates an expression from C, Portugol, Pascal or Python, with its meaning.
//!
//! [`read`] parses it with the precedence that those languages have in common. [`Tree::written`]
//! then spells it in the language at hand, with the parentheses that its own table calls for.
//! Whatever cannot be said there with the same meaning gives `None`.

use super::FrontEnd;
use crate::ast::{Arithmetic, Comparison, Logic};
use crate::lang::shared::edits::is_blank;
use crate::lang::shared::lex::is_word_character;
use crate::lang::shared::parse::{Binary, Grouping, Unary};
use crate::lang::shared::spelling::is_same_word;

const OR: Binary = Binary::Logic(Logic::Or);
const AND: Binary = Binary::Logic(Logic::And);
const QUOTIENT: Binary = Binary::Arithmetic(Arithmetic::Divide);
const REMAINDER: Binary = Binary::Arithmetic(Arithmetic::Remainder);
const POWER: Binary = Binary::Arithmetic(Arithmetic::Power);
/// `/`, which keeps the meaning that it has here.
const SLASH: Binary = Binary::Arithmetic(Arithmetic::CheckedDivide);

/// Loosest first. `not` comes between the second level and the third.
#[rustfmt::skip]
const LEVELS: [&[(&str, Binary)]; 5] = [
    &[("||", OR), ("|", OR), ("or", OR), ("ou", OR)],
    &[("&&", AND), ("&", AND), ("and", AND), ("e", AND)],
    &[
        ("==", Binary::Compare(Comparison::Equal)), ("=", Binary::Compare(Comparison::Equal)),
        ("!=", Binary::Compare(Comparison::NotEqual)), ("<>", Binary::Compare(Comparison::NotEqual)),
        ("<=", Binary::Compare(Comparison::LessOrEqual)), ("<", Binary::Compare(Comparison::Less)),
        (">=", Binary::Compare(Comparison::GreaterOrEqual)), (">", Binary::Compare(Comparison::Greater)),
    ],
    &[Binary::ADD, Binary::SUBTRACT],
    &[
        Binary::MULTIPLY, ("//", QUOTIENT), ("/", SLASH), ("div", QUOTIENT),
        ("%%", REMAINDER), ("%", REMAINDER), ("mod", REMAINDER),
    ],
];
const COMPARISON_LEVEL: usize = 2;

#[derive(Clone)]
pub(super) enum Tree<'text> {
    /// A literal, or a name with its indexes, fields and arguments.
    Operand(&'text str),
    Group(Box<Self>),
    Not(Box<Self>),
    Negate(Box<Self>),
    /// With the operator as it was written.
    Binary(Binary, &'text str, Box<[Self; 2]>),
}

struct Reader<'text, 'language> {
    rest: &'text str,
    language: &'language FrontEnd,
    /// Whether `=` compares.
    is_condition: bool,
}

/// The expression that starts the `line`, and how many bytes it takes.
pub(super) fn read<'text>(
    line: &'text str,
    is_condition: bool,
    language: &FrontEnd,
) -> Option<(Tree<'text>, usize)> {
    let mut reader = Reader { rest: line, language, is_condition };
    let tree = reader.level(0)?;
    // An operator that is not known here may bind tighter than what a template adds.
    let after = reader.rest.trim_start();
    let is_whole = !after.starts_with(['+', '-', '*', '<', '>', '?', '^', '!', '\\', '~', '=']);
    is_whole.then_some((tree, line.len() - reader.rest.len()))
}

impl<'text> Reader<'text, '_> {
    /// Takes the word or symbol `wanted`, if it comes next.
    fn take(&mut self, wanted: &str) -> Option<&'text str> {
        let text = self.rest.trim_start_matches(is_blank);
        let taken = match wanted.starts_with(is_word_character) {
            true => Some(word(text)).filter(|word| is_same_word(word, wanted))?,
            false => text.get(..wanted.len()).filter(|symbol| *symbol == wanted)?,
        };
        self.rest = &text[taken.len()..];
        Some(taken)
    }

    fn operator(&mut self, level: usize) -> Option<(Binary, &'text str)> {
        let text = self.rest.trim_start_matches(is_blank);
        let lexicon = self.language.lexicon;
        let mut comments =
            lexicon.line_comments.iter().chain(lexicon.block_comments.iter().map(|it| &it.0));
        // Python's `//` is told from a comment by how its line ends, and `%` by the number after it.
        let divides = |after: &str| match lexicon.line_comments.contains(&"//") {
            true => after.trim_end().ends_with(':'),
            false => after.trim_end().ends_with([':', ';']) || after.trim().parse::<u32>().is_ok(),
        };
        let is_operator = text.strip_prefix("//").is_some_and(divides)
            || text
                .strip_prefix('%')
                .is_some_and(|it| it.trim_start().starts_with(char::is_numeric));
        let is_comment = text.starts_with("//") || comments.any(|opener| text.starts_with(opener));
        let is_other_symbol =
            ["++", "--", "<<", ">>", "<-", "/*"].iter().any(|it| text.starts_with(it));
        if (is_comment && !is_operator) || is_other_symbol {
            return None;
        }
        let is_condition = self.is_condition;
        let mut rows = LEVELS[level].iter().filter(|(text, _)| is_condition || *text != "=");
        rows.find_map(|&(text, operator)| Some((operator, self.take(text)?)))
    }

    fn level(&mut self, level: usize) -> Option<Tree<'text>> {
        if level == LEVELS.len() {
            return self.signed();
        }
        if level == COMPARISON_LEVEL && self.take("not").or_else(|| self.take("nao")).is_some() {
            return Some(Tree::Not(self.level(level)?.into()));
        }
        let mut tree = self.level(level + 1)?;
        let mut previous = None;
        while let Some((operator, text)) = self.operator(level) {
            let right = self.level(level + 1)?;
            tree = match previous.replace((operator, right.clone())) {
                // `0 < x < 9` is two comparisons, in Python as in mathematics.
                Some((earlier, middle)) if level == COMPARISON_LEVEL => {
                    let is_chain = earlier.is_equality() == operator.is_equality();
                    (is_chain && middle.can_be_repeated()).then_some(())?;
                    tree.then(AND, "", middle.then(operator, text, right))
                }
                _ => tree.then(operator, text, right),
            };
        }
        Some(tree)
    }

    fn signed(&mut self) -> Option<Tree<'text>> {
        let wrap: fn(_) -> _ = match self.take("-").or_else(|| self.take("!")) {
            Some("-") => Tree::Negate,
            Some(_) => Tree::Not,
            None => return self.operand().and_then(|base| self.power(base)),
        };
        let has_caret = self.language.spelling(POWER).is_some_and(|(text, ..)| text == "^");
        Some(match self.signed()? {
            // Python's `**` binds tighter than a sign. The language's own `^` binds looser.
            Tree::Binary(POWER, "^", operands) if has_caret => {
                let [base, exponent] = *operands;
                wrap(base.into()).then(POWER, "^", exponent)
            }
            operand => wrap(operand.into()),
        })
    }

    fn power(&mut self, base: Tree<'text>) -> Option<Tree<'text>> {
        match self.take("**").or_else(|| self.take("^")) {
            Some(text) => Some(base.then(POWER, text, self.signed()?)),
            None => Some(base),
        }
    }

    fn operand(&mut self) -> Option<Tree<'text>> {
        if self.take("(").is_some() {
            let inner = self.level(0)?;
            return self.take(")").map(|_| Tree::Group(inner.into()));
        }
        let text = self.rest.trim_start_matches(is_blank);
        self.take("callfuncao");
        let start = self.rest.trim_start_matches(is_blank);
        let first = word(start);
        let is_keyword =
            self.language.lexicon.keyword(first).is_some_and(|it| !["true", "false"].contains(&it));
        self.rest = match start.chars().next()? {
            quote @ ('"' | '\'') => start[1..].split_once(quote)?.1,
            _ if first.is_empty() || is_keyword => return None,
            _ => past_selectors(&start[first.len()..], self.language)?,
        };
        Some(Tree::Operand(&text[..text.len() - self.rest.len()]))
    }
}

pub(super) fn word(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_word_character).len()]
}

/// What follows the indexes, arguments, fields or decimals that start `text`.
pub(super) fn past_selectors<'text>(
    mut text: &'text str,
    language: &FrontEnd,
) -> Option<&'text str> {
    loop {
        if text.starts_with(['[', '(']) {
            let mut depth = 0;
            let (end, _) = text.match_indices(['[', '(', ')', ']']).find(|(_, bracket)| {
                depth += if "[(".contains(bracket) { 1 } else { -1 };
                depth == 0
            })?;
            text = &text[end + 1..];
        } else if let Some(field) = text.strip_prefix('.').map(word)
            && !field.is_empty()
            && language.lexicon.keyword(field).is_none()
        {
            text = &text[1 + field.len()..];
        } else {
            return Some(text);
        }
    }
}

impl FrontEnd {
    /// How the language writes an operator, its level from the loosest, and how that level groups.
    fn spelling(&self, operator: Binary) -> Option<(&'static str, usize, Grouping)> {
        let is_it = |&&(text, own): &&(&str, Binary)| match (operator, own) {
            (SLASH, _) => text == "/",
            (AND, Binary::Logic(Logic::EagerAnd)) | (OR, Binary::Logic(Logic::EagerOr)) => true,
            _ => own == operator,
        };
        let mut levels = self.repairs.operators.levels.iter().zip(1..);
        let in_table =
            levels.find_map(|(level, at)| Some((level.1.iter().find(is_it)?.0, at, level.0)));
        // Where a condition is one comparison, the table has none.
        in_table.or_else(|| Some((Binary::COMPARISONS.iter().find(is_it)?.0, 0, Grouping::Never)))
    }
}

impl<'text> Tree<'text> {
    fn then(self, operator: Binary, text: &'text str, right: Self) -> Self {
        Self::Binary(operator, text, Box::new([self, right]))
    }

    fn ungrouped(&self) -> &Self {
        if let Self::Group(inner) = self { inner.ungrouped() } else { self }
    }

    fn any(&self, holds: fn(&Self) -> bool) -> bool {
        holds(self)
            || match self {
                Self::Operand(_) => false,
                Self::Group(inner) | Self::Not(inner) | Self::Negate(inner) => inner.any(holds),
                Self::Binary(_, _, operands) => operands.iter().any(|operand| operand.any(holds)),
            }
    }

    /// Whether it calls nothing, and has no part that is itself written twice.
    fn can_be_repeated(&self) -> bool {
        !self.any(|part| match part {
            Self::Operand(text) => text.contains('(') || text.starts_with("callfuncao"),
            Self::Binary(operator, ..) => matches!(*operator, REMAINDER | Binary::Compare(_)),
            _ => false,
        })
    }

    fn is_condition(&self) -> bool {
        matches!(
            self.ungrouped(),
            Self::Not(_) | Self::Binary(Binary::Compare(_) | Binary::Logic(_), ..)
        )
    }

    /// Without the parentheses around the whole.
    pub fn written(&self, language: &FrontEnd) -> Option<String> {
        self.ungrouped().text(language).map(|(text, _)| text)
    }

    /// In parentheses, unless it is a single operand.
    pub fn written_as_operand(&self, language: &FrontEnd) -> Option<String> {
        let text = self.written(language)?;
        Some(if matches!(self.ungrouped(), Self::Operand(_)) { text } else { format!("({text})") })
    }

    pub fn written_negated(&self, language: &FrontEnd) -> Option<String> {
        let lexicon = language.lexicon;
        match self.ungrouped() {
            Self::Operand(text)
                if language.repairs.operators.prefixes.contains(&("!", Unary::Not)) =>
            {
                Some(format!("!{text}"))
            }
            _ if lexicon.symbols.contains(&"!") => Some(format!("!({})", self.written(language)?)),
            Self::Binary(Binary::Compare(comparison), text, operands) => {
                let opposite = Binary::Compare(opposite(*comparison));
                Self::Binary(opposite, text, operands.clone()).written(language)
            }
            _ => None,
        }
    }

    /// The text, and the level of its loosest operator.
    pub fn text(&self, language: &FrontEnd) -> Option<(String, usize)> {
        let tightest = |text| Some((text, usize::MAX));
        match self {
            Self::Operand(text) => tightest((*text).to_owned()),
            Self::Group(inner) => tightest(format!("({})", inner.written(language)?)),
            Self::Not(operand) => tightest(operand.written_negated(language)?),
            Self::Negate(operand) => {
                tightest(format!("-{}", operand.written_as_operand(language)?))
            }
            Self::Binary(REMAINDER, written, operands)
                if language.spelling(REMAINDER).is_none() =>
            {
                let [left, right] = &**operands;
                // The formula is wrong for reals, which Python's `%` takes too.
                let is_integer = *written != "%"
                    || matches!(right, Self::Operand(it) if it.parse::<u32>().is_ok());
                (is_integer && left.can_be_repeated() && right.can_be_repeated()).then_some(())?;
                let multiple = left.clone().then(QUOTIENT, "/", right.clone());
                let multiple = multiple.then(Binary::MULTIPLY.1, "*", right.clone());
                left.clone().then(Binary::SUBTRACT.1, "-", multiple).text(language)
            }
            Self::Binary(operator, written, operands) => {
                let (own, level, grouping) = language.spelling(*operator)?;
                if !keeps_meaning(*operator, written, own, operands, language) {
                    return None;
                }
                let side = |operand: &Self, side: Grouping| {
                    let (text, inner) = operand.text(language)?;
                    let is_associative = ["+", "*", "&", "|"].contains(&own)
                        && matches!(operand, Self::Binary(same, ..) if same == operator);
                    // Do::Block's grammar needs these, and a reader is glad of them.
                    let is_joined = matches!(
                        (operator, operand),
                        (Binary::Logic(_), Self::Binary(Binary::Compare(_), ..))
                    );
                    let is_bare = inner > level
                        || (inner == level
                            && (side == grouping || (is_associative && side == Grouping::Left)));
                    Some(if is_bare && !(is_joined && own != *written) {
                        text
                    } else {
                        format!("({text})")
                    })
                };
                let (left, right) =
                    (side(&operands[0], Grouping::Left)?, side(&operands[1], Grouping::Right)?);
                Some((format!("{left} {own} {right}"), level))
            }
        }
    }
}

/// Whether the language's `own` operator does what the one that was `written` does.
fn keeps_meaning(
    operator: Binary,
    written: &str,
    own: &str,
    operands: &[Tree; 2],
    language: &FrontEnd,
) -> bool {
    let may_fail = |part: &Tree| match part {
        Tree::Binary(SLASH | QUOTIENT | REMAINDER, _, operands) => {
            !matches!(operands[1], Tree::Operand(divisor) if divisor.parse::<f64>().is_ok())
        }
        _ => false,
    };
    match written {
        _ if written == own => true,
        // Between numbers, C's are operators on bits.
        "&" | "|" => operands.iter().all(Tree::is_condition),
        // Here it is another operator, and either may be meant.
        "%" => !language.lexicon.symbols.contains(&"%"),
        // These evaluate their right side even if the left was there to guard it.
        _ if matches!(operator, Binary::Logic(_)) && own.len() == 1 => !operands[1].any(may_fail),
        _ => true,
    }
}

fn opposite(comparison: Comparison) -> Comparison {
    match comparison {
        Comparison::Equal => Comparison::NotEqual,
        Comparison::NotEqual => Comparison::Equal,
        Comparison::Less => Comparison::GreaterOrEqual,
        Comparison::LessOrEqual => Comparison::Greater,
        Comparison::Greater => Comparison::LessOrEqual,
        Comparison::GreaterOrEqual => Comparison::Less,
    }
}
