//! The suite is built into the binary, and the compiler cannot see a case being added.

fn main() {
    println!("cargo::rerun-if-changed=spec-tests");
    println!("cargo::rerun-if-changed=conformance.toml");
}
