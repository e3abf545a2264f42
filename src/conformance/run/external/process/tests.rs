use std::io::ErrorKind::{self, ExecutableFileBusy, NotFound, PermissionDenied};

use super::*;
use crate::conformance::run::outcome::MAX_OUTPUT_BYTES;

#[test]
fn a_failed_start_is_tried_twice_more_unless_the_program_is_missing() {
    let after = |failures: &[ErrorKind]| {
        let mut failures = failures.iter();
        let start = || failures.next().map_or(Ok(()), |&kind| Err(kind.into()));
        with_retries(start).map_err(|error| error.kind())
    };
    assert_eq!(after(&[ExecutableFileBusy, PermissionDenied]), Ok(()));
    assert_eq!(after(&[PermissionDenied; 3]), Err(PermissionDenied));
    assert_eq!(after(&[NotFound]), Err(NotFound));
}

#[test]
fn a_windows_exception_is_a_crash_and_exit_minus_one_is_not() {
    let (access_violation, stack_overflow) = (0xC000_0005_u32, 0xC000_00FD_u32);
    assert!(is_crash(access_violation as i32) && is_crash(stack_overflow as i32));
    assert!(is_crash(126) && is_crash(127));
    assert!(!is_crash(-1) && !is_crash(1) && !is_crash(255));
}

#[test]
fn work_and_sleep_are_counted_and_waiting_for_a_processor_is_not() {
    let seconds = Duration::from_secs;
    let after = |elapsed, worked, is_runnable| {
        let usage = Usage { processor_time: seconds(worked), is_runnable, ..Usage::default() };
        let mut stopwatch = Stopwatch::start();
        stopwatch.advance(seconds(elapsed), &usage);
        (stopwatch.used().as_secs(), stopwatch.has_reached(seconds(5)))
    };
    assert_eq!(after(30, 4, true), (4, false), "on a busy machine");
    assert_eq!(after(30, 5, true), (5, true));
    assert_eq!(after(5, 1, false), (5, true), "asleep");
    assert_eq!(after(3, 6, true), (3, false), "on two cores");
    assert_eq!(after(100, 0, true), (0, true), "never seen to run");
}

#[test]
fn the_start_and_the_end_of_a_flood_are_kept() {
    let mut output = Output::default();
    output.push(1, b"first");
    (0..20).for_each(|_| output.push(1, &vec![b' '; 1 << 20]));
    output.push(1, b"last");
    let kept = &output.streams[1];
    assert!(output.is_flooded && kept.len() <= MAX_OUTPUT_BYTES);
    assert!(kept.starts_with(b"first") && kept.ends_with(b"last"));
}
