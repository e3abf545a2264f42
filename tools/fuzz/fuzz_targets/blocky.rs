//! The front end of Blocky.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| doblock::invariants::front_end_copes("blocky", bytes));
