//! Each case under `spec-tests/` as a test of its own.

use std::path::Path;

fn case(path: &Path) -> datatest_stable::Result<()> {
    Ok(doblock::conformance::run_case(path)?)
}

datatest_stable::harness! {
    { test = case, root = "spec-tests" },
}
