//! How one compiler writes its stack code, where the courses leave that open.

use std::str::FromStr;

use super::{lines, listing};
use crate::lang::StackMachine;
use crate::source::Source;

const MAX_SAMPLED_LINES: usize = 200;
const ALSO_IN_MP: [&str; 5] = ["LDI", "ADD", "SUB", "MUL", "DIV"];

/// What is not given is worked out from the code.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Notation {
    pub machine: Option<StackMachine>,
    pub renamings: Vec<Renaming>,
    /// In a listing, the number that a jump to the first instruction has: 0 or 1.
    pub jumps_from: Option<u32>,
}

/// A compiler's own name for an instruction of the listing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Renaming {
    theirs: String,
    ours: &'static str,
}

impl Notation {
    /// Our name for an instruction, in capitals.
    pub(super) fn translate(&self, name: &str) -> String {
        let renaming = self.renamings.iter().rfind(|each| each.theirs.eq_ignore_ascii_case(name));
        renaming.map_or_else(|| name.to_ascii_uppercase(), |renaming| renaming.ours.to_owned())
    }

    /// A tuple marks a listing. So does code that mostly has a listing's names.
    pub(super) fn machine_of(&self, source: &Source) -> StackMachine {
        let opening = || lines::of(source).take(MAX_SAMPLED_LINES);
        let names = opening().filter_map(|line| {
            let mut words = line.text.split(|letter: char| !letter.is_ascii_alphabetic());
            Some(self.translate(words.find(|word| !word.is_empty())?))
        });
        let known: Vec<_> = names.filter(|name| listing::NAMES.contains(&&**name)).collect();
        let is_listing = self.machine == Some(StackMachine::Listing)
            || opening().next().is_some_and(|first| first.text.starts_with('('))
            || (self.machine.is_none()
                && 2 * known.len() > opening().count()
                && known.iter().any(|name| !ALSO_IN_MP.contains(&&**name)));
        if is_listing { StackMachine::Listing } else { StackMachine::Mp }
    }
}

impl FromStr for Renaming {
    type Err = ();

    /// `THEIRS=OURS`
    fn from_str(text: &str) -> Result<Self, ()> {
        let (theirs, ours) = text.split_once('=').ok_or(())?;
        let mut known = listing::NAMES.iter();
        let ours = known.find(|known| known.eq_ignore_ascii_case(ours.trim())).ok_or(())?;
        let theirs = theirs.trim().to_owned();
        (!theirs.is_empty()).then_some(Self { theirs, ours }).ok_or(())
    }
}
