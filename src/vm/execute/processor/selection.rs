//! Finding the handlers for a form, which is where the compiler is made to generate them.

use super::forms::{Form, Kind, Role};
use super::handlers::{Handler, special};

/// The copies of the handler for one kind of instruction in one form.
///
/// The host predicts each copy's jumps apart, so copies make dispatch several times cheaper.
/// A short jump does better with its distance built in: what follows need not wait for that
/// to be loaded.
pub(super) fn specialised<Current: Kind>(form: Form) -> &'static [Handler] {
    match form.latest {
        1 if const { may_be_latest::<Current>(1) } => with_latest::<Current, 1>(form),
        2 if const { may_be_latest::<Current>(2) } => with_latest::<Current, 2>(form),
        3 if const { may_be_latest::<Current>(3) } => with_latest::<Current, 3>(form),
        _ => with_latest::<Current, 0>(form),
    }
}

fn with_latest<Current: Kind, const LATEST: u8>(form: Form) -> &'static [Handler] {
    match form.immediate {
        1 if const { may_be_immediate::<Current>(1, LATEST) } => {
            with_operands::<Current, LATEST, 1>(form)
        }
        2 if const { may_be_immediate::<Current>(2, LATEST) } => {
            with_operands::<Current, LATEST, 2>(form)
        }
        3 if const { may_be_immediate::<Current>(3, LATEST) } => {
            with_operands::<Current, LATEST, 3>(form)
        }
        _ => with_operands::<Current, LATEST, 0>(form),
    }
}

fn with_operands<Current: Kind, const LATEST: u8, const IMMEDIATE: u8>(
    form: Form,
) -> &'static [Handler] {
    macro_rules! copies {
        ($skips_store:literal, $distance:literal, [$($copy:literal),*]) => {
            &[$(special::<Current, LATEST, IMMEDIATE, $skips_store, $distance, $copy>),*]
        };
    }
    macro_rules! by_distance {
        ($($distance:literal),*) => {
            match form.distance {
                $($distance => copies!(false, $distance, [0]),)*
                _ => copies!(false, 0, [0, 1, 2, 3, 4, 5, 6, 7]),
            }
        };
    }
    if const { matches!(Current::ROLE, Role::Jumps) } {
        by_distance!(-1, -2, -3, -4, -5, -6, -7, -8, -9, -10, -11, -12, 2, 3, 4, 5, 6, 7, 8)
    } else if const { matches!(Current::ROLE, Role::Gives) } && form.skips_store {
        copies!(true, 0, [0, 1, 2, 3, 4, 5])
    } else {
        copies!(false, 0, [0, 1, 2, 3, 4, 5])
    }
}

const fn may_be_latest<Current: Kind>(number: u8) -> bool {
    Current::SOURCES.len() >= number as usize
        && Current::SOURCES[number as usize - 1].may_be_latest()
}

const fn may_be_immediate<Current: Kind>(number: u8, latest: u8) -> bool {
    number != latest
        && Current::SOURCES.len() >= number as usize
        && Current::SOURCES[number as usize - 1].may_be_immediate()
}
