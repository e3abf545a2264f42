//! The front end of Do::Block.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| doblock::invariants::front_end_copes("doblock", bytes));
