//! The reader and emulator of Linguagem 2021.1's listings, which start with a parenthesis.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    doblock::invariants::stack_machine_copes(&[b"(", bytes].concat());
});
