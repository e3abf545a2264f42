//! What the compiler cannot find out for itself.

fn main() {
    // The suite is built into the binary.
    println!("cargo::rerun-if-changed=spec-tests");
    println!("cargo::rerun-if-changed=conformance.toml");

    // The VM's handlers call each other, which pays only if the calls become
    // jumps. They do in optimised code, on a processor with a register for each of their arguments.
    let is_one_of = |name, values: &[&str]| {
        std::env::var(name).is_ok_and(|value| values.contains(&value.as_str()))
    };
    println!("cargo::rustc-check-cfg=cfg(threaded, optimised)");
    if is_one_of("OPT_LEVEL", &["2", "3"])
        && is_one_of("CARGO_CFG_TARGET_ARCH", &["x86_64", "aarch64"])
    {
        println!("cargo::rustc-cfg=threaded");
    }
    // Optimised code has much smaller frames, and so `stack.rs` asks for less.
    if is_one_of("OPT_LEVEL", &["2", "3", "s", "z"]) {
        println!("cargo::rustc-cfg=optimised");
    }
}
