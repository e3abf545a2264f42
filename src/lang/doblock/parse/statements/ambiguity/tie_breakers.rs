//! The two rules that choose between parses. Each fixes some choices, and counts again.

use std::collections::HashMap;

use super::counting::{NONE_OPEN, Range, Step, narrow};
use crate::lang::Context;
use crate::lang::doblock::parse::statements::fragment::{Fragment, FragmentKind};

/// A `while` on the line where a body ends is a clause. `open` has the count before each step.
///
/// Stretches between points where the count is known do not affect each other. In each,
/// the rule applies unless it would leave no parse at all.
pub(super) fn prefer_clauses_on_the_same_line(
    fragments: &[Fragment],
    steps: &mut [Step],
    open: &[Range],
) {
    let known: Vec<usize> =
        (0..open.len()).filter(|&point| open[point].min == open[point].max).collect();
    for stretch in known.windows(2) {
        let (start, end) = (stretch[0], stretch[1]);
        let mut trial = steps[start..end].to_vec();
        for step in trial.iter_mut().filter(|step| step.is_undecided()) {
            let row = &fragments[step.first_fragment..][..step.fragments];
            let later = row.iter().skip_while(|fragment| !fragment.first.starts_line).count();
            step.change.max = (later as isize).clamp(step.change.min, step.change.max);
        }
        if narrow(&mut trial, open[start], open[end]).is_some() {
            steps[start..end].copy_from_slice(&trial);
        }
    }
}

/// An `endwhile` closes the `while` in its column if every line between is indented
/// deeper. Such a `while` is a loop, and what lies between must pair up by itself.
pub(super) fn follow_layout(context: &Context, fragments: &[Fragment], steps: &mut Vec<Step>) {
    let (mut trial, partners) = split_at_aligned_whiles(context, fragments, steps);
    // The steps that are in no pair so far. Pairs nest, as indentation does.
    let mut unpaired: Vec<usize> = Vec::new();
    for (index, partner) in partners.into_iter().enumerate() {
        match partner.and_then(|opener| unpaired.binary_search(&opener).ok()) {
            Some(place) => {
                let pair: Vec<usize> = unpaired.drain(place..).collect();
                narrow_apart(&mut trial, &pair[1..]);
            }
            None => unpaired.push(index),
        }
    }
    narrow_apart(&mut trial, &unpaired);
    if narrow(&mut trial, NONE_OPEN, NONE_OPEN).is_some() {
        *steps = trial;
    }
}

/// Gives each `while` that an `endwhile` is aligned with a step of its own, as a loop.
/// With the steps comes, for each such `endwhile`, the step of its partner.
fn split_at_aligned_whiles(
    context: &Context,
    fragments: &[Fragment],
    steps: &[Step],
) -> (Vec<Step>, Vec<Option<usize>>) {
    let wanted = |fragment: &Fragment| {
        let is_closer =
            matches!(fragment.kind, FragmentKind::EndWhile) && fragment.first.starts_line;
        is_closer.then(|| (context.outer_line(fragment.first), fragment.first.column))
    };
    let mut openers: HashMap<_, Option<usize>> =
        fragments.iter().filter_map(wanted).map(|place| (place, None)).collect();
    let (mut split, mut partners) = (Vec::new(), Vec::new());
    for step in steps {
        let row = &fragments[step.first_fragment..][..step.fragments];
        let place = |fragment: &Fragment| (fragment.first.line, fragment.first.column);
        let may_open = step.fragments - step.change.max.max(0) as usize;
        let aligned =
            (may_open..step.fragments).find(|&nth| openers.contains_key(&place(&row[nth])));
        let loops = aligned.map_or(0, |nth| step.fragments - nth);
        let change = match loops as isize {
            0 => step.change,
            loops => Range { min: (step.change.min - loops).max(0), max: step.change.max - loops },
        };
        split.push(Step { fragments: step.fragments - loops, change, ..*step });
        partners.push(wanted(&row[0]).and_then(|place| openers[&place]));
        for (nth, fragment) in row[..step.fragments].iter().enumerate().skip(step.fragments - loops)
        {
            openers.entry(place(fragment)).and_modify(|opener| *opener = Some(split.len()));
            split.push(Step {
                first_fragment: step.first_fragment + nth,
                fragments: 1,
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
