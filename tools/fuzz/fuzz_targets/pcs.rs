//! The front end of PCS2056.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| doblock::invariants::front_end_copes("pcs", bytes));
