//! Where a function starts within a cache line.
//!
//! A short loop that lies across two lines can take half as long again, and Cranelift does not
//! align loops. So the whole function is shifted, to cut its hottest code least.

use cranelift_codegen::CompiledCode;

pub(super) const LINE_BYTES: u32 = 64;

/// The translator gives each instruction, as its source location, how often it runs.
pub(super) fn best_shift(code: &CompiledCode) -> u32 {
    let ranges = code.buffer.get_srclocs_sorted();
    let runs_at = |offset: u32| {
        let next = ranges.partition_point(|each| each.end <= offset);
        ranges.get(next).filter(|each| !each.loc.is_default()).map_or(0, |each| each.loc.bits())
    };
    least_cutting(code.buffer.total_size(), code.buffer.alignment, runs_at)
}

fn least_cutting(bytes: u32, alignment: u32, runs_at: impl Fn(u32) -> u32) -> u32 {
    let cost = |&shift: &u32| -> u64 {
        let cuts = (LINE_BYTES - shift..bytes).step_by(LINE_BYTES as usize);
        cuts.map(|cut| u64::from(runs_at(cut - 1).min(runs_at(cut)))).sum()
    };
    (0..LINE_BYTES).step_by(alignment.max(4) as usize).min_by_key(cost).unwrap_or(0)
}

#[test]
fn the_hottest_loop_is_moved_into_one_line() {
    let runs_at = |offset| match offset {
        40..100 => 900,
        120..160 => 30,
        _ => 1,
    };
    assert_eq!(least_cutting(200, 8, runs_at), 24);
    assert_eq!(least_cutting(200, 8, |_| 1), 0);
}
