//! The order of the repairs for one error. Nothing else decides it.
//!
//! 1. Repairs are tried in the order of [`Likelihood`], until one [`Rank::is_conclusive`].
//! 2. Of those that were tried, the one with the least [`Rank`] is the best.
//! 3. Another of the same rank is its **rival**. If a rival makes a program that does something
//!    else, the error says what is missing, and neither is offered.
//!
//! Take this line of PCS2056, where the parser stops at `b`:
//!
//! ```text
//! print a b;
//! ```
//!
//! | Repair | Fit | Errors left | Likelihood |
//! |---|---|---|---|
//! | `print a, b;` | `Clean` | 0 | `Omission` |
//! | `print a + b;` | `Clean` | 0 | `Omission` |
//! | `print a; b;` | `Misleading`: `b;` does nothing | 0 | `Unlikely` |
//! | `print a;` | `Clean` | 0 | `LastResort` |
//!
//! No habit or typing mistake fits, so the omissions are tried. They leave no error, so the last
//! two rows are never tried, and would lose if they were. The first two rank alike and print
//! different things: the error says "`,` or an operator is missing before `b`", and has no fix.
//! In `f(a b)`, where `f` takes two arguments, the operator leaves an error and `,` is offered.

/// How likely a mistake of some kind is, the likeliest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likelihood {
    /// A row of the language's table, or the suggestion that the error was raised with.
    Habit,
    /// The text shows what was meant: a misspelt word, a keyword written twice, a line without its
    /// terminator, or a closer that is missing where the indentation ends.
    Typing,
    /// Any other token that is missing, or punctuation that is not wanted.
    Omission,
    /// A terminator within a line, or one symbol for another.
    Unlikely,
    /// Takes out a word or a brace, which changes what the author said. Never offered.
    LastResort,
}

/// How well a repair that has removed its error suits the text around it, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// Only this can be offered.
    Clean,
    /// The syntax is right now, but what the repair wrote breaks a rule of names or types.
    OnlyParses,
    /// The program is valid there, but does not do what it seems to.
    Misleading,
}

/// The fields are compared in this order, and less is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Rank {
    pub fit: Fit,
    errors_left: usize,
    pub likelihood: Likelihood,
    /// Within one likelihood: the number of letters that a respelling changes, or a habit's place
    /// among the rows.
    distance: usize,
}

impl Likelihood {
    pub const IN_ORDER: [Self; 5] =
        [Self::Habit, Self::Typing, Self::Omission, Self::Unlikely, Self::LastResort];
}

impl Rank {
    pub fn new(fit: Fit, errors_left: usize, likelihood: Likelihood, distance: usize) -> Self {
        Self { fit, errors_left, likelihood, distance }
    }

    /// Whether there is no need to try what is less likely. A repair `is_attested` by another
    /// language's word in the text, or by bringing no new error to light.
    pub fn is_conclusive(self, is_attested: bool) -> bool {
        self.fit == Fit::Clean
            && (self.errors_left == 0 || (is_attested && self.likelihood <= Likelihood::Typing))
    }
}
