//! Clearing, copying and growing a flat memory without writing to its unused pages.
//!
//! A page that nothing has written to takes no memory, even if it is read. So a large range is
//! compared page by page, and only what differs is written.

use crate::memory::{self, OutOfMemory};

const PAGE_BYTES: usize = 1 << 12;
/// A range up to this size shares its pages with other data, so nothing is saved by comparing.
const SMALL_BYTES: usize = 2 * PAGE_BYTES;
/// The least that a memory grows by, beyond what is needed.
const SPARE_CELLS: usize = 1 << 13;
/// A memory moves in this many parts, each freed as it goes, so that it is never there twice.
const PARTS: usize = 8;

#[inline]
pub(crate) fn clear(bytes: &mut [u8]) {
    if bytes.len() <= SMALL_BYTES {
        return bytes.fill(0);
    }
    bytes.chunks_mut(PAGE_BYTES).for_each(|page| update(page, &[0; PAGE_BYTES][..page.len()]));
}

/// Copies `count` bytes from one offset to another.
#[inline]
pub(crate) fn copy_within(bytes: &mut [u8], source: usize, destination: usize, count: usize) {
    let ranges = [destination..destination + count, source..source + count];
    match bytes.get_disjoint_mut(ranges) {
        Ok([destination, source]) if count > SMALL_BYTES => copy(destination, source),
        _ if source == destination => {}
        _ => bytes.copy_within(source..source + count, destination),
    }
}

/// Adds zeros until there are at least `needed` cells, and at most `limit`.
pub(crate) fn grow(cells: &mut Vec<u64>, needed: usize, limit: usize) -> Result<(), OutOfMemory> {
    let least = (needed + SPARE_CELLS).min(limit).max(cells.len());
    let ample = (needed + needed / 8).max(2 * cells.len()).min(limit).max(least);
    let Ok(mut larger) = memory::zeroed(ample) else {
        // There is no room for the old beside the new, but the old may still grow in place.
        if cells.is_empty() {
            return memory::zeroed(least).map(|zeros| *cells = zeros);
        }
        return memory::reserve(cells, least - cells.len()).map(|()| cells.resize(least, 0));
    };
    let part = cells.len().div_ceil(PARTS);
    while !cells.is_empty() {
        let range = cells.len().saturating_sub(part)..cells.len();
        let source = bytemuck::cast_slice(&cells[range.clone()]);
        copy(bytemuck::cast_slice_mut(&mut larger[range.clone()]), source);
        cells.truncate(range.start);
        cells.shrink_to_fit();
    }
    *cells = larger;
    Ok(())
}

fn copy(destination: &mut [u8], source: &[u8]) {
    let pages = destination.chunks_mut(PAGE_BYTES).zip(source.chunks(PAGE_BYTES));
    pages.for_each(|(destination, source)| update(destination, source));
}

fn update(page: &mut [u8], content: &[u8]) {
    if page != content {
        page.copy_from_slice(content);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Mostly zeros, with a byte set here and there.
    fn scattered(random: &mut fastrand::Rng) -> Vec<u8> {
        let mut bytes = vec![0; 20 * PAGE_BYTES];
        (0..12).for_each(|_| bytes[random.usize(..20 * PAGE_BYTES)] = random.u8(1..));
        bytes
    }

    #[test]
    fn clearing_and_copying_give_what_the_plain_ways_give() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut bytes = scattered(&mut random);
            let mut expected = bytes.clone();
            let count = random.usize(..8 * PAGE_BYTES);
            let [source, destination, cleared] =
                [(); 3].map(|()| random.usize(..bytes.len() - count));
            copy_within(&mut bytes, source, destination, count);
            expected.copy_within(source..source + count, destination);
            assert!(bytes == expected);
            clear(&mut bytes[cleared..][..count]);
            expected[cleared..][..count].fill(0);
            assert!(bytes == expected);
        }
    }

    #[test]
    fn growing_keeps_every_cell_and_stays_within_the_limit() {
        for length in [0, 1, 7, 9, 10_001] {
            let mut cells: Vec<u64> = (1..=length).collect();
            grow(&mut cells, 15_000, 16_000).unwrap();
            assert!((15_000..=16_000).contains(&cells.len()));
            let (kept, added) = cells.split_at(length as usize);
            assert!(kept.iter().copied().eq(1..=length) && added.iter().all(|&cell| cell == 0));
        }
    }
}
