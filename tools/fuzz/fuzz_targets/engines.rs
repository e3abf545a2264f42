//! The interpreter against the VM, on whatever any language accepts.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| doblock::invariants::engines_agree(bytes));
