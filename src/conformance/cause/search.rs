//! Sorting failures into groups, the largest first, until each failure is in one.

use std::collections::{BTreeSet, HashSet};

use indexmap::IndexMap;

use super::construct::{Construct, Constructs};
use super::evidence::Suspect;
use super::failure::{Example, Failure, Symptom, constructs_of};
use super::reducer::{Reducer, TryProgram};
use super::title::Link;
use crate::conformance::run::external::Settings;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::trial::Tried;
use crate::suite::expectation::ExpectedError;

/// A compiler that misses this many tenths of a phase's errors, of several kinds, lacks the phase.
const MOST_TENTHS: usize = 9;
const SEVERAL_CODES: usize = 3;

pub(super) struct Search<'run> {
    pub failures: Vec<Failure<'run>>,
    pub groups: Vec<Group>,
    cases: &'run [Tried<'run>],
    settings: &'run Settings,
    reducer: Reducer<'run>,
    /// Indexes into `failures`, as are all that follow.
    unexplained: BTreeSet<usize>,
    shrinks_left: usize,
}

pub(super) struct Group {
    pub symptom: Symptom,
    pub link: Link,
    /// The failure that the search started from, and the smaller program found.
    pub seed: usize,
    pub shrunk: Option<Example>,
    pub is_confirmed: bool,
    pub members: BTreeSet<usize>,
    /// What every program of the group has, if hardly any program that has it passes.
    culprit: Option<Suspect>,
    /// No program at all is known to be free of the symptom.
    nothing_passes: bool,
}

impl<'run> Search<'run> {
    pub fn run(
        settings: &'run Settings,
        try_program: &'run TryProgram,
        cases: &'run [Tried<'run>],
        shrinks: usize,
    ) -> Self {
        let failures: Vec<_> =
            cases.iter().filter_map(|tried| Failure::of(tried, settings)).collect();
        let mut search = Self {
            unexplained: (0..failures.len()).collect(),
            reducer: Reducer::new(
                settings,
                try_program,
                if failures.is_empty() { &[] } else { cases },
            ),
            groups: Vec::new(),
            shrinks_left: shrinks,
            failures,
            cases,
            settings,
        };
        while let Some(alike) = search.largest_alike() {
            search.explain(&alike);
        }
        for index in 0..search.groups.len() {
            let also: Vec<_> = search.with_culprit(&search.groups[index]).collect();
            search.groups[index].members.extend(also);
        }
        search
    }

    /// Failures with one symptom and one message or missed error. Those that count come first.
    fn largest_alike(&self) -> Option<Vec<usize>> {
        let mut alike = IndexMap::<_, Vec<_>>::new();
        for &index in &self.unexplained {
            let Failure { counts, symptom, message, .. } = &self.failures[index];
            let error = self.error_of(index);
            let detail = match symptom {
                Symptom::Missed => {
                    error.map(|error| (self.failures[index].example.case.error_kind(), error.phase))
                }
                Symptom::Mishandled(_) => error.map(|error| (None, error.phase)),
                _ => None,
            };
            alike.entry((*counts, *symptom, message, detail)).or_default().push(index);
        }
        // What brings the compiler down on an invalid program often does so on a valid one too.
        let urgency = |((counts, symptom, ..), members): &((bool, Symptom, _, _), Vec<usize>)| {
            (*counts, !matches!(symptom, Symptom::Mishandled(_)), members.len())
        };
        alike.into_iter().rev().max_by_key(urgency).map(|(_, members)| members)
    }

    fn explain(&mut self, alike: &[usize]) {
        let Failure { symptom, counts, .. } = self.failures[alike[0]];
        let may_shrink = self.shrinks_left > 0 && self.reducer.can_experiment();
        // A rejection with a new message may have a new cause, and so gets a look of its own.
        let is_secondary = !counts || !may_shrink || !matches!(symptom, Symptom::Refused(_));
        if is_secondary && self.drop_those_with_a_known_culprit(alike) {
            return;
        }
        let group = match symptom {
            Symptom::Refused(_) | Symptom::Misrun(_) => self.blame_construct(alike, may_shrink),
            Symptom::Missed => self.name_missed_error(alike, may_shrink),
            Symptom::Mishandled(_) => {
                let link = Link::Message(self.failures[alike[0]].message.clone());
                self.group(alike.iter().copied().collect(), link, may_shrink)
            }
        };
        self.unexplained.retain(|index| !group.members.contains(index));
        if may_shrink {
            self.look_behind(&group);
        }
        let is_same =
            |known: &&mut Group| (known.symptom, &known.link) == (group.symptom, &group.link);
        match self.groups.iter_mut().find(is_same) {
            Some(known) => known.members.extend(group.members),
            None => self.groups.push(group),
        }
    }

    /// Starts from the smallest member that has none of the causes found so far, if there is one.
    fn group(&mut self, members: BTreeSet<usize>, link: Link, may_shrink: bool) -> Group {
        let size = |index: &&usize| {
            let Failure { constructs, example, .. } = &self.failures[**index];
            let mut culprits = self.groups.iter().filter_map(|group| group.culprit.as_ref());
            (culprits.any(|culprit| culprit.is_in(constructs)), example.case.complexity())
        };
        let seed = *members.iter().min_by_key(size).expect("a group has a member");
        let failure = &self.failures[seed];
        self.shrinks_left -= usize::from(may_shrink);
        let shrunk = may_shrink.then(|| self.reducer.shrink(failure)).flatten();
        let symptom = failure.symptom;
        let nothing_passes = self.reducer.evidence(symptom).is_empty();
        Group {
            symptom,
            link,
            seed,
            shrunk,
            is_confirmed: may_shrink,
            members,
            culprit: None,
            nothing_passes,
        }
    }

    /// Guesses from all the programs, shrinks one that bears the guess out, and decides on what
    /// is left of it.
    fn blame_construct(&mut self, alike: &[usize], may_shrink: bool) -> Group {
        let Failure { symptom, counts, ref message, .. } = self.failures[alike[0]];
        let guess = self.reducer.evidence(symptom).first_guess(&self.constructs(alike));
        let link = Link::Message(message.clone());
        let mut group = self.group(self.having(alike, guess.as_ref()), link, may_shrink);

        let seed = &self.failures[group.seed];
        let shrunk =
            group.shrunk.as_ref().map(|shrunk| constructs_of(&shrunk.case, self.settings.locale));
        let left = shrunk.as_ref().unwrap_or(&seed.constructs).iter();
        let left: Vec<_> = left.filter(|&construct| seed.constructs.contains(construct)).collect();
        let suspect = self.reducer.evidence(symptom).blame(&left, &self.constructs(alike));
        group.culprit = suspect.clone().filter(Suspect::is_certain);
        let decision =
            seed.case.header.decisions.iter().find(|id| !self.settings.adopted.contains(id));
        match decision.filter(|_| !counts && group.culprit.is_none()) {
            Some(id) => {
                let rests_on_it = |&index: &usize| self.failures[index].case.rests_on(id);
                group.members = alike.iter().copied().filter(rests_on_it).collect();
                group.link = Link::Decision(id.clone());
            }
            None => {
                group.members = self.having(alike, suspect.as_ref());
                group.link = suspect.map_or(group.link, |suspect| Link::Construct(suspect.names()));
            }
        }
        group
    }

    fn name_missed_error(&mut self, alike: &[usize], may_shrink: bool) -> Group {
        let first = &self.failures[alike[0]];
        let error = self.error_of(alike[0]).expect("a missed error is expected");
        let kind = first.example.case.error_kind().unwrap_or_default();
        let counted = self.cases.iter().filter(|tried| self.settings.counts(tried.case));
        let errors = counted.filter_map(|tried| {
            let is_missed = tried.trials.first()?.outcome.ending == Ending::Accepted;
            let error = tried.case.header.expected.error.as_ref()?;
            (is_missed || tried.passed())
                .then_some(((error.phase, tried.case.error_kind()?), is_missed))
        });
        let (missed, noticed): (Vec<_>, Vec<_>) = errors
            .filter(|((phase, _), _)| *phase == error.phase)
            .partition(|(_, is_missed)| *is_missed);
        let codes: HashSet<_> = missed.iter().map(|((_, kind), _)| kind).collect();

        let clause = &first.case.header.clauses[0];
        let (link, members) = if codes.len() >= SEVERAL_CODES
            && missed.len() >= noticed.len() * MOST_TENTHS
        {
            let is_of_phase = |&index: &usize| {
                self.failures[index].symptom == Symptom::Missed
                    && self.error_of(index).is_some_and(|other| other.phase == error.phase)
            };
            (
                Link::EveryError(error.phase),
                self.unexplained.iter().copied().filter(is_of_phase).collect(),
            )
        } else if noticed.iter().filter(|((_, other), _)| *other == kind).count() > alike.len() {
            let is_of_clause =
                |&index: &usize| self.failures[index].case.header.clauses[0] == *clause;
            let members = alike.iter().copied().filter(is_of_clause).collect();
            (Link::Error(kind.to_owned(), Some(clause.clone())), members)
        } else {
            (Link::Error(kind.to_owned(), None), alike.iter().copied().collect())
        };
        let is_known = self.groups.iter().any(|known| known.link == link);
        self.group(members, link, may_shrink && !is_known)
    }

    /// A common fault can hide every sign of a rarer one. So each construct that has yet to be
    /// seen working is tried once, in a program rid of the word that is to blame.
    fn look_behind(&mut self, group: &Group) {
        let parts = group.culprit.as_ref().map(|culprit| culprit.parts.as_slice());
        let Some([word @ Construct::Word(text)]) = parts else { return };
        let mut members: Vec<_> = group.members.iter().copied().collect();
        members.sort_by_key(|&index| self.failures[index].example.case.complexity());
        let mut settled = HashSet::from([word.clone()]);
        for index in members {
            let (failure, evidence) = (&self.failures[index], self.reducer.evidence(group.symptom));
            let is_new = |construct: &&Construct| {
                construct.is_simple()
                    && !evidence.vouches_for(construct)
                    && !settled.contains(*construct)
            };
            let new: Vec<_> = failure.constructs.iter().filter(is_new).cloned().collect();
            if new.is_empty() || !self.reducer.can_experiment() {
                continue;
            }
            if let Some(example) = self.reducer.look_behind(failure, text) {
                settled.extend(new);
                let hidden = Failure::new(failure.case, example, self.settings);
                self.unexplained.insert(self.failures.len());
                self.failures.push(hidden);
            }
        }
    }

    /// Whether any of `alike` is explained already.
    fn drop_those_with_a_known_culprit(&mut self, alike: &[usize]) -> bool {
        let explained = self.groups.iter().flat_map(|group| self.with_culprit(group));
        let explained: Vec<_> =
            explained.filter(|index| alike.binary_search(index).is_ok()).collect();
        self.unexplained.retain(|index| !explained.contains(index));
        !explained.is_empty()
    }

    /// The failures that a group's cause is sure to bring about, whatever their message.
    fn with_culprit(&self, group: &Group) -> impl Iterator<Item = usize> {
        let seed = &self.failures[group.seed];
        let is_explained = move |failure: &Failure| {
            let is_alike = match (failure.symptom, group.symptom) {
                (Symptom::Mishandled(one), Symptom::Refused(other)) => one == other,
                // An interpreter's rejection looks like a run-time error that came too soon.
                (Symptom::Misrun(_), Symptom::Refused(Ending::Rejected)) => {
                    let outcome = &failure.example.trial.outcome;
                    outcome.ending == Ending::RunTimeError && !outcome.is_compiled
                }
                (one, other) => {
                    one == other && matches!(one, Symptom::Refused(_) | Symptom::Misrun(_))
                }
            };
            is_alike
                && match &group.culprit {
                    Some(culprit) => culprit.is_in(&failure.constructs),
                    None => group.nothing_passes && failure.message == seed.message,
                }
        };
        (0..self.failures.len()).filter(move |&index| is_explained(&self.failures[index]))
    }

    fn having(&self, alike: &[usize], suspect: Option<&Suspect>) -> BTreeSet<usize> {
        let has_it =
            |&index: &usize| suspect.is_none_or(|it| it.is_in(&self.failures[index].constructs));
        alike.iter().copied().filter(has_it).collect()
    }

    fn constructs(&self, alike: &[usize]) -> Vec<&Constructs> {
        alike.iter().map(|&index| &self.failures[index].constructs).collect()
    }

    fn error_of(&self, index: usize) -> Option<&ExpectedError> {
        self.failures[index].example.case.header.expected.error.as_ref()
    }
}
