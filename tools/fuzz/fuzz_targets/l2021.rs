//! The front end of Linguagem 2021.1.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| doblock::invariants::front_end_copes("l2021", bytes));
