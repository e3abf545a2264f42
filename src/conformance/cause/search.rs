//! Sorting failures into groups, until each failure is in one.
//!
//! 1. Each step of the ladder that gives a wrong result takes the programs that need it and
//!    fail in the same way, the lowest step first.
//! 2. The other failures are sorted into buckets by symptom and message, and the largest bucket
//!    gives up a group: the failures that share a construct, or that miss the same error.
//! 3. If that group will be shown, its smallest program is shrunk. The lines with its construct
//!    are then cut from its other programs, to find the bugs that it hides.
//! 4. At the end, each group also takes the failures of other groups that have its construct.

use std::collections::{BTreeSet, HashSet};

use indexmap::IndexMap;

use super::construct::{Construct, Constructs};
use super::evidence::Suspect;
use super::failure::{Example, Failure, Symptom, constructs_of};
use super::ladder::{FailingStep, Step};
use super::reducer::{Reducer, TryProgram};
use super::title::Link;
use crate::conformance::run::external::Settings;
use crate::conformance::run::outcome::Ending;
use crate::conformance::run::trial::Tried;
use crate::suite::expectation::ExpectedError;

/// A compiler lacks a whole phase if it misses this many of its errors for each that it reports,
/// and they are of this many kinds.
const MIN_MISSED_PER_REPORTED: usize = 9;
const MIN_KINDS_MISSED: usize = 3;

pub(super) struct Search<'run> {
    pub failures: Vec<Failure<'run>>,
    pub groups: Vec<Group>,
    cases: &'run [Tried<'run>],
    settings: &'run Settings,
    reducer: Reducer<'run>,
    /// Indexes into `failures`, as are all that follow.
    unexplained: BTreeSet<usize>,
    /// The failures from this index on were uncovered by cutting lines out.
    first_hidden: usize,
    /// The lowest failing step of the ladder, and its failure.
    lowest_step: Option<(Step, usize)>,
    /// How many groups a report will show.
    shown: usize,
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
    pub first_failure_in: usize,
    pub step: Option<Step>,
    /// What every program of the group has.
    suspect: Option<Suspect>,
    /// No program at all is known to be free of the symptom.
    nothing_passes: bool,
}

impl Group {
    /// The suspect, if hardly any program that has it passes.
    fn culprit(&self) -> Option<&Suspect> {
        self.suspect.as_ref().filter(|suspect| suspect.is_certain())
    }
}

impl<'run> Search<'run> {
    pub fn run(
        settings: &'run Settings,
        try_program: &'run TryProgram,
        cases: &'run [Tried<'run>],
        shown: usize,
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
            first_hidden: failures.len(),
            lowest_step: None,
            shown,
            // A group may turn out smaller than those that are found after it.
            shrinks_left: shown.saturating_mul(2),
            failures,
            cases,
            settings,
        };
        search.climb_ladder();
        while let Some(alike) = search.largest_alike() {
            search.explain(&alike);
        }
        for index in 0..search.groups.len() {
            let also: Vec<_> = search.with_culprit(&search.groups[index]).collect();
            search.groups[index].members.extend(also);
        }
        search
    }

    /// Whether a group's construct fails wherever it was tried, and was left after shrinking.
    pub fn always_fails(&self, group: &Group) -> bool {
        let evidence = self.reducer.evidence(group.symptom);
        group.is_confirmed && group.suspect.as_ref().is_some_and(|it| !evidence.contradicts(it))
    }

    fn climb_ladder(&mut self) {
        let steps = FailingStep::all(self.cases, self.settings.locale);
        for (height, failing) in steps.iter().enumerate() {
            let is_its_own = |&index: &usize| self.failures[index].case.name() == failing.step.case;
            let Some(seed) = self.unexplained.iter().copied().find(is_its_own) else { continue };
            self.lowest_step.get_or_insert((failing.step.clone(), seed));
            let own = &self.failures[seed];
            // A rejection, or a missing file, has nothing to do with the order of the steps.
            if !matches!(own.symptom, Symptom::Misrun(ending) if ending != Ending::NoObject) {
                continue;
            }
            // It may fail only for what it shares with a lower step, and so may other programs.
            let lower = steps[..height].iter().filter(|lower| lower.is_needed_by(&own.constructs));
            let suspects: Vec<_> = lower.chain([failing]).collect();
            let fails_alike = |&index: &usize| {
                let Failure { symptom, message, constructs, .. } = &self.failures[index];
                (*symptom, message) == (own.symptom, &own.message)
                    && (index == seed || suspects.iter().any(|step| step.is_needed_by(constructs)))
            };
            let members = self.unexplained.iter().copied().filter(fails_alike).collect();
            let group = self.new_group(seed, members, Link::Step(failing.step.title.clone()));
            self.add(Group { step: Some(failing.step.clone()), is_confirmed: true, ..group });
        }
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
        // A rejection with a new message may have a new cause, and so gets a look of its own.
        let is_secondary =
            !counts || !self.is_worth_shrinking(alike) || !matches!(symptom, Symptom::Refused(_));
        if is_secondary && self.assign_to_known_culprits(alike) {
            return;
        }
        let group = match symptom {
            Symptom::Refused(_) | Symptom::Misrun(_) => self.blame_construct(alike),
            Symptom::Missed => self.name_missed_error(alike),
            Symptom::Mishandled(_) => {
                let link = Link::Message(self.failures[alike[0]].message.clone());
                self.group(alike.iter().copied().collect(), link)
            }
        };
        if group.is_confirmed {
            self.uncover_hidden_failures(&group);
        }
        self.add(group);
    }

    fn add(&mut self, group: Group) {
        let members = Vec::from_iter(group.members.iter().copied());
        let is_same = |known: &Group| (known.symptom, &known.link) == (group.symptom, &group.link);
        let place = self.groups.iter().position(is_same).unwrap_or_else(|| {
            self.groups.push(group);
            self.groups.len() - 1
        });
        self.assign(&members, place);
    }

    /// Makes a group the first cause of those of `failures` that have none yet.
    fn assign(&mut self, failures: &[usize], place: usize) {
        let group = &mut self.groups[place];
        for &index in failures.iter().filter(|index| self.unexplained.remove(index)) {
            group.members.insert(index);
            group.first_failure_in +=
                usize::from(index < self.first_hidden && self.failures[index].counts);
            if let Some((step, _)) = self.lowest_step.as_ref().filter(|(_, own)| *own == index) {
                group.step = Some(step.clone());
            }
        }
    }

    /// Whether a group of these failures would be among those shown, as far as is known yet.
    fn is_worth_shrinking(&self, failures: &[usize]) -> bool {
        let size = failures.iter().filter(|&&index| self.failures[index].counts).count();
        let larger = self.groups.iter().filter(|group| group.first_failure_in >= size).count();
        let is_first = self.lowest_step.as_ref().is_some_and(|(_, own)| failures.contains(own));
        self.reducer.can_experiment()
            && (is_first || (larger < self.shown && self.shrinks_left > 0))
    }

    /// Starts from the smallest member that has none of the causes found so far, if there is one.
    fn group(&mut self, members: BTreeSet<usize>, link: Link) -> Group {
        let size = |index: &&usize| {
            let Failure { constructs, example, .. } = &self.failures[**index];
            let mut culprits = self.groups.iter().filter_map(Group::culprit);
            (culprits.any(|culprit| culprit.is_in(constructs)), example.case.complexity())
        };
        let seed = *members.iter().min_by_key(size).expect("a group has a member");
        let is_known = self.failures[seed].symptom == Symptom::Missed
            && self.groups.iter().any(|known| known.link == link);
        if is_known || !self.is_worth_shrinking(&Vec::from_iter(members.iter().copied())) {
            return self.new_group(seed, members, link);
        }
        self.shrinks_left = self.shrinks_left.saturating_sub(1);
        let shrunk = self.reducer.shrink(&self.failures[seed]);
        Group { shrunk, is_confirmed: true, ..self.new_group(seed, members, link) }
    }

    fn new_group(&self, seed: usize, members: BTreeSet<usize>, link: Link) -> Group {
        let symptom = self.failures[seed].symptom;
        Group {
            symptom,
            link,
            seed,
            shrunk: None,
            is_confirmed: false,
            members,
            first_failure_in: 0,
            step: None,
            suspect: None,
            nothing_passes: self.reducer.evidence(symptom).is_empty(),
        }
    }

    /// Guesses a construct from all the programs, shrinks one that has it, and then chooses among
    /// the constructs that are left.
    fn blame_construct(&mut self, alike: &[usize]) -> Group {
        let Failure { symptom, counts, ref message, .. } = self.failures[alike[0]];
        let link = Link::Message(message.clone());
        if counts && !self.reducer.can_experiment() && self.reducer.evidence(symptom).is_thin() {
            return self.group(alike.iter().copied().collect(), link);
        }
        let guess = self.reducer.evidence(symptom).first_guess(&self.constructs(alike));
        let mut group = self.group(self.having(alike, guess.as_ref()), link);

        let seed = &self.failures[group.seed];
        let shrunk =
            group.shrunk.as_ref().map(|shrunk| constructs_of(&shrunk.case, self.settings.locale));
        let left = shrunk.as_ref().unwrap_or(&seed.constructs).iter();
        let left: Vec<_> = left.filter(|&construct| seed.constructs.contains(construct)).collect();
        let suspect = self.reducer.evidence(symptom).blame(&left, &self.constructs(alike));
        group.suspect = suspect.clone();
        let decision =
            seed.case.header.decisions.iter().find(|id| !self.settings.adopted.contains(id));
        match decision.filter(|_| !counts && group.culprit().is_none()) {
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

    fn name_missed_error(&mut self, alike: &[usize]) -> Group {
        let first = &self.failures[alike[0]];
        let error = self.error_of(alike[0]).expect("a missed error is expected");
        let kind = first.example.case.error_kind().unwrap_or_default();
        let counted = self.cases.iter().filter(|tried| self.settings.counts(tried.case));
        let is_of_phase = |tried: &&Tried| {
            let expected = tried.case.header.expected.error.as_ref();
            !tried.trials.is_empty() && expected.is_some_and(|other| other.phase == error.phase)
        };
        let count = counted.clone().filter(is_of_phase).count();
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
        let (link, members) = if codes.len() >= MIN_KINDS_MISSED
            && missed.len() >= noticed.len() * MIN_MISSED_PER_REPORTED
        {
            let is_of_phase = |&index: &usize| {
                self.failures[index].symptom == Symptom::Missed
                    && self.error_of(index).is_some_and(|other| other.phase == error.phase)
            };
            (
                Link::Phase { phase: error.phase, missed: missed.len(), count },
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
        self.group(members, link)
    }

    /// A common bug can hide every sign of a rarer one. So each construct that has yet to be
    /// seen working is tried once, in a program without the word that is to blame.
    fn uncover_hidden_failures(&mut self, group: &Group) {
        self.reducer.renew_budget();
        let parts = group.culprit().map(|culprit| culprit.parts.as_slice());
        let Some([word @ Construct::Word(text)]) = parts else { return };
        let mut members: Vec<_> = group.members.iter().copied().collect();
        members.sort_by_key(|&index| self.failures[index].example.case.complexity());
        let mut settled = HashSet::from([word.clone()]);
        for index in members {
            let (failure, evidence) = (&self.failures[index], self.reducer.evidence(group.symptom));
            let is_new = |construct: &&Construct| {
                construct.is_simple()
                    && !evidence.is_known_to_work(construct)
                    && !settled.contains(*construct)
            };
            let new: Vec<_> = failure.constructs.iter().filter(is_new).cloned().collect();
            if new.is_empty() || !self.reducer.has_budget() {
                continue;
            }
            if let Some(example) = self.reducer.try_without(failure, text) {
                settled.extend(new);
                let hidden = Failure::new(failure.case, example, self.settings);
                self.unexplained.insert(self.failures.len());
                self.failures.push(hidden);
            }
        }
    }

    /// Returns whether a known cause explains any of `alike`.
    fn assign_to_known_culprits(&mut self, alike: &[usize]) -> bool {
        let before = self.unexplained.len();
        for place in 0..self.groups.len() {
            let explained = self.with_culprit(&self.groups[place]);
            let explained = explained.filter(|index| alike.binary_search(index).is_ok());
            self.assign(&explained.collect::<Vec<_>>(), place);
        }
        self.unexplained.len() < before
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
                && match group.culprit() {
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
