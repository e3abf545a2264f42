//! Decision while-after-do: which `while`s are clauses, and which open loops.
//!
//! Only the number of open loops matters. Each `while` adds one or, if it may be a
//! clause, perhaps none, and each `endwhile` takes one away. The count may never go
//! below zero and must end at zero. The counts that are possible at each point form a
//! range, so one pass forward and one back find every choice that is forced, in linear
//! time. The tie-breakers each fix some choices and then narrow again.

use std::collections::HashMap;

use super::nesting::{Part, PartKind};
use crate::lang::Context;
use crate::lang::doblock::messages::*;

#[derive(Default)]
pub(super) struct Reading {
    /// By part.
    pub is_clause: Vec<bool>,
    pub lacks_endwhile: bool,
}

/// An `endwhile`, or `while`s in a row. Once one of a row opens a loop the rest are inside
/// it and do too, so the loops are the last of the row.
#[derive(Clone, Copy)]
struct Step {
    first_part: usize,
    parts: usize,
    /// How many more loops are open after it.
    change: Range,
}

#[derive(Clone, Copy, PartialEq)]
struct Range {
    least: isize,
    most: isize,
}

const NONE_OPEN: Range = Range::exactly(0);
const MAX_READINGS_TRIED: usize = 256;

pub(super) fn settle(context: &Context, parts: &[Part]) -> Reading {
    if !parts.iter().any(|part| matches!(part.kind, PartKind::While(_))) {
        return Reading::default();
    }
    let mut steps = steps(parts);
    let Some(open) = narrow(&mut steps, NONE_OPEN, NONE_OPEN) else {
        // No reading pairs them all. Take the one that comes closest, for the error to be found in.
        let lacks_endwhile = steps.iter().map(|step| step.change.least).sum::<isize>() > 0;
        let loops = |step: &Step| if lacks_endwhile { step.change.least } else { step.change.most };
        return Reading { is_clause: clauses(parts, &steps, loops), lacks_endwhile };
    };
    if steps.iter().any(Step::is_undecided) {
        context.rests_on("while-after-do");
        try_every_reading(parts, &mut steps);
    }
    if steps.iter().any(Step::is_undecided) {
        prefer_clauses_on_the_same_line(parts, &mut steps, &open);
    }
    if steps.iter().any(Step::is_undecided) {
        follow_layout(context, parts, &mut steps);
    }
    if steps.iter().any(Step::is_undecided) {
        report_ambiguity(context, parts, &steps);
    }
    Reading { is_clause: clauses(parts, &steps, |step| step.change.least), lacks_endwhile: false }
}

fn clauses(parts: &[Part], steps: &[Step], loops: impl Fn(&Step) -> isize) -> Vec<bool> {
    let mut is_clause = vec![false; parts.len()];
    for step in steps.iter().filter(|step| step.change.least >= 0) {
        is_clause[step.first_part..][..step.parts - loops(step) as usize].fill(true);
    }
    is_clause
}

fn steps(parts: &[Part]) -> Vec<Step> {
    let mut steps = Vec::new();
    let mut owners = LoopOwners::default();
    // The `do`s that await a body, and those that have one and could take a clause.
    let (mut bodiless, mut clauseless) = (0, 0_usize);
    let mut index = 0;
    while let Some(part) = parts.get(index) {
        let mut taken = 1;
        match part.kind {
            PartKind::Do => (bodiless, clauseless) = (bodiless + 1, 0),
            PartKind::Command(_) | PartKind::StrayEndIf => (bodiless, clauseless) = (0, bodiless),
            PartKind::Clause(_) => clauseless = clauseless.saturating_sub(1),
            PartKind::EndWhile => {
                (bodiless, clauseless) = (0, owners.close());
                steps.push(Step { first_part: index, parts: 1, change: Range::exactly(-1) });
            }
            PartKind::While(_) => {
                let is_while = |part: &&Part| matches!(part.kind, PartKind::While(_));
                taken = parts[index..].iter().take_while(is_while).count();
                let least = taken.saturating_sub(clauseless);
                // No loop's body starts with `varying` or `for`.
                let clause_follows = parts
                    .get(index + taken)
                    .is_some_and(|next| matches!(next.kind, PartKind::Clause(_)));
                let most = if clause_follows { least } else { taken };
                owners.open(bodiless, least, most - least);
                (bodiless, clauseless) = (0, clauseless.saturating_sub(taken));
                steps.push(Step {
                    first_part: index,
                    parts: taken,
                    change: Range { least: least as isize, most: most as isize },
                });
            }
        }
        index += taken;
    }
    steps
}

/// Tracks the loops that are the bodies of `do`s, since a clause may follow their `endwhile`.
#[derive(Default)]
struct LoopOwners {
    /// For each loop that is surely open: its `do`s, and `optional` when it opened.
    open: Vec<(usize, usize)>,
    /// How many `while`s so far may or may not have opened a loop.
    optional: usize,
    /// The `do`s of a loop that may still be open, and how many more `endwhile`s may be its own.
    lingering: (usize, usize),
}

impl LoopOwners {
    fn open(&mut self, dos: usize, sure: usize, optional: usize) {
        self.open.extend((0..sure).map(|nth| (if nth == 0 { dos } else { 0 }, self.optional)));
        self.optional += optional;
        if self.lingering.1 > 0 {
            self.lingering.1 += sure + optional;
        }
    }

    /// The most `do`s that the loop now closed may be the body of.
    fn close(&mut self) -> usize {
        let (dos, optional_before) = self.open.pop().unwrap_or((0, self.optional));
        let (lingering_dos, chances) = if self.lingering.1 > 0 { self.lingering } else { (0, 1) };
        let optional_inside = if dos > 0 { self.optional - optional_before } else { 0 };
        self.lingering = (dos.max(lingering_dos), optional_inside.max(chances - 1));
        self.lingering.0
    }
}

/// Takes from each step the changes that no reading makes. Gives the counts that are
/// possible before each step and after the last, or `None`, changing nothing, if no
/// reading leads from `start` to `end`.
fn narrow(steps: &mut [Step], start: Range, end: Range) -> Option<Vec<Range>> {
    let mut open = vec![start];
    for step in steps.iter() {
        let after = open.last()?.plus(step.change);
        open.push(after.within(Range { least: 0, most: isize::MAX })?);
    }
    open[steps.len()] = open[steps.len()].within(end)?;
    for (index, step) in steps.iter_mut().enumerate().rev() {
        open[index] = open[index].within(open[index + 1].minus(step.change))?;
        step.change = step.change.within(open[index + 1].minus(open[index]))?;
    }
    Some(open)
}

/// Counting cannot see that a clause may follow an `endwhile` only if the loop that it
/// closes is a `do`'s body. Where readings are few, trying them all does. Where they are
/// many, a false one may stay among them, for the tie-breakers or an error to deal with.
fn try_every_reading(parts: &[Part], steps: &mut [Step]) {
    let choices = |step: &Step| (step.change.most - step.change.least + 1) as usize;
    let count = steps.iter().map(choices).fold(1, usize::saturating_mul);
    if count > MAX_READINGS_TRIED
        || !parts.windows(2).any(|pair| {
            matches!((&pair[0].kind, &pair[1].kind), (PartKind::Do, PartKind::While(_)))
        })
    {
        return;
    }
    let reading = |mut number: usize| -> Vec<Step> {
        let choose = |step: &Step| {
            let choice = number % choices(step);
            number /= choices(step);
            Step { change: Range::exactly(step.change.least + choice as isize), ..*step }
        };
        steps.iter().map(choose).collect()
    };
    let sound = (0..count)
        .map(reading)
        .filter(|reading| is_sound(parts, &clauses(parts, reading, |step| step.change.least)));
    let widest = sound.reduce(|mut all, one| {
        all.iter_mut().zip(one).for_each(|(all, one)| all.change = all.change.covering(one.change));
        all
    });
    if let Some(widest) = widest {
        steps.copy_from_slice(&widest);
    }
}

/// Whether every clause has a `do`, and every loop an `endwhile`.
fn is_sound(parts: &[Part], is_clause: &[bool]) -> bool {
    let (mut bodiless, mut clauseless, mut loops) = (0, 0_usize, Vec::new());
    let each_fits = parts.iter().zip(is_clause).try_for_each(|(part, is_clause)| {
        (bodiless, clauseless) = match (&part.kind, is_clause) {
            (PartKind::Do, _) => (bodiless + 1, 0),
            (PartKind::Command(_) | PartKind::StrayEndIf, _) => (0, bodiless),
            (PartKind::Clause(_), _) | (PartKind::While(_), true) => {
                (0, clauseless.checked_sub(1)?)
            }
            (PartKind::While(_), false) => {
                loops.push(bodiless);
                (0, 0)
            }
            (PartKind::EndWhile, _) => (0, loops.pop()?),
        };
        Some(())
    });
    each_fits.is_some() && loops.is_empty()
}

/// Stretches between points where the count is known do not affect each other. In each,
/// the rule applies unless it would leave no reading at all.
fn prefer_clauses_on_the_same_line(parts: &[Part], steps: &mut [Step], open: &[Range]) {
    let known: Vec<usize> =
        (0..open.len()).filter(|&point| open[point].least == open[point].most).collect();
    for stretch in known.windows(2) {
        let (start, end) = (stretch[0], stretch[1]);
        let mut trial = steps[start..end].to_vec();
        for step in trial.iter_mut().filter(|step| step.is_undecided()) {
            let row = &parts[step.first_part..][..step.parts];
            let later = row.iter().skip_while(|part| !part.first.starts_line).count();
            step.change.most = (later as isize).clamp(step.change.least, step.change.most);
        }
        if narrow(&mut trial, open[start], open[end]).is_some() {
            steps[start..end].copy_from_slice(&trial);
        }
    }
}

/// An `endwhile` closes the `while` in its column if every line between is indented
/// deeper. Such a `while` is a loop, and what lies between must pair up by itself.
fn follow_layout(context: &Context, parts: &[Part], steps: &mut Vec<Step>) {
    let (mut trial, partners) = split_at_aligned_whiles(context, parts, steps);
    // The steps that are in no pair so far. Pairs nest, as indentation does.
    let mut loose: Vec<usize> = Vec::new();
    for (index, partner) in partners.into_iter().enumerate() {
        match partner.and_then(|opener| loose.binary_search(&opener).ok()) {
            Some(place) => {
                let pair: Vec<usize> = loose.drain(place..).collect();
                narrow_apart(&mut trial, &pair[1..]);
            }
            None => loose.push(index),
        }
    }
    narrow_apart(&mut trial, &loose);
    if narrow(&mut trial, NONE_OPEN, NONE_OPEN).is_some() {
        *steps = trial;
    }
}

/// Gives each `while` that an `endwhile` is aligned with a step of its own, as a loop.
/// With the steps comes, for each such `endwhile`, the step of its partner.
fn split_at_aligned_whiles(
    context: &Context,
    parts: &[Part],
    steps: &[Step],
) -> (Vec<Step>, Vec<Option<usize>>) {
    let wanted = |part: &Part| {
        let is_closer = matches!(part.kind, PartKind::EndWhile) && part.first.starts_line;
        is_closer.then(|| (context.outer_line(part.first), part.first.column))
    };
    let mut openers: HashMap<_, Option<usize>> =
        parts.iter().filter_map(wanted).map(|place| (place, None)).collect();
    let (mut split, mut partners) = (Vec::new(), Vec::new());
    for step in steps {
        let row = &parts[step.first_part..][..step.parts];
        let place = |part: &Part| (part.first.line, part.first.column);
        let may_open = step.parts - step.change.most.max(0) as usize;
        let aligned = (may_open..step.parts).find(|&nth| openers.contains_key(&place(&row[nth])));
        let loops = aligned.map_or(0, |nth| step.parts - nth);
        let change = match loops as isize {
            0 => step.change,
            loops => {
                Range { least: (step.change.least - loops).max(0), most: step.change.most - loops }
            }
        };
        split.push(Step { parts: step.parts - loops, change, ..*step });
        partners.push(wanted(&row[0]).and_then(|place| openers[&place]));
        for (nth, part) in row[..step.parts].iter().enumerate().skip(step.parts - loops) {
            openers.entry(place(part)).and_modify(|opener| *opener = Some(split.len()));
            split.push(Step {
                first_part: step.first_part + nth,
                parts: 1,
                change: Range::exactly(1),
            });
            partners.push(None);
        }
    }
    (split, partners)
}

/// Narrows some steps as if they stood alone, unless they cannot.
fn narrow_apart(steps: &mut [Step], chosen: &[usize]) {
    let mut apart: Vec<Step> = chosen.iter().map(|&index| steps[index]).collect();
    if narrow(&mut apart, NONE_OPEN, NONE_OPEN).is_some() {
        chosen.iter().zip(apart).for_each(|(&index, step)| steps[index] = step);
    }
}

fn report_ambiguity(context: &Context, parts: &[Part], steps: &[Step]) {
    let mut undecided = steps.iter().filter(|step| step.is_undecided());
    let mut next = || {
        undecided
            .next()
            .map(|step| parts[step.first_part + step.parts - step.change.least as usize - 1].first)
    };
    let Some((one, other)) = next().zip(next()) else { return };
    let fault =
        AMBIGUOUS_WHILE.at(one.span).with("line", other.line).label(other.span, &THE_OTHER_WHILE);
    context.report_unpaired(fault.hint(&FIRST_READING).hint(&SECOND_READING).hint(&SETTLE_WHILE));
}

impl Step {
    fn is_undecided(&self) -> bool {
        self.change.least < self.change.most
    }
}

impl Range {
    const fn exactly(count: isize) -> Self {
        Self { least: count, most: count }
    }

    fn plus(self, other: Self) -> Self {
        Self { least: self.least + other.least, most: self.most + other.most }
    }

    /// Every difference between a number in this range and one in the other.
    fn minus(self, other: Self) -> Self {
        Self { least: self.least - other.most, most: self.most - other.least }
    }

    fn covering(self, other: Self) -> Self {
        Self { least: self.least.min(other.least), most: self.most.max(other.most) }
    }

    fn within(self, other: Self) -> Option<Self> {
        let common = Self { least: self.least.max(other.least), most: self.most.min(other.most) };
        (common.least <= common.most).then_some(common)
    }
}
