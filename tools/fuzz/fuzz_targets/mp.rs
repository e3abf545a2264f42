//! The reader and emulator of MP.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| doblock::invariants::stack_machine_copes(bytes));
