//! The front end of DTR².

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| doblock::invariants::front_end_copes("dtr2", bytes));
