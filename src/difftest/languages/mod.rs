//! What differs between the languages: each one's profile, and its syntax.

mod blocky;
mod doblock;
mod dtr2;
mod l2021;
mod pcs;

use super::print::{self, Printed, Syntax};
use super::tree::{Profile, SourceTree};
use crate::lang::Language;

static LANGUAGES: [(&Profile, &dyn Syntax); 5] = [
    (&doblock::PROFILE, &doblock::DoBlock),
    (&pcs::PROFILE, &pcs::Pcs),
    (&dtr2::PROFILE, &dtr2::Dtr2),
    (&blocky::PROFILE, &blocky::Blocky),
    (&l2021::PROFILE, &l2021::L2021),
];

pub(super) fn profile_of(language: &Language) -> &'static Profile {
    named(language.id).0
}

/// The source text of a tree, in the language of its profile.
pub(super) fn print(tree: &SourceTree) -> Printed {
    print::print(tree, named(tree.profile.id).1)
}

/// See [`Syntax::make_portable`].
pub(super) fn make_portable(tree: &mut SourceTree) {
    named(tree.profile.id).1.make_portable(tree)
}

fn named(id: &str) -> (&'static Profile, &'static dyn Syntax) {
    let found = LANGUAGES.into_iter().find(|(profile, _)| profile.id == id);
    found.expect("every language has a profile, as the tests check")
}
