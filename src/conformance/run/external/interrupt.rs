//! Leaving nothing behind on Ctrl-C.
//!
//! A child has a process group of its own, so the terminal's signal never reaches it.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once, RwLock};

/// As a shell reports a process that SIGINT ended.
const EXIT_CODE: i32 = 130;

static REQUESTED: AtomicBool = AtomicBool::new(false);
/// Held for reading by each run while it has a child or a folder.
static RUNS: RwLock<()> = RwLock::new(());
static LEFTOVERS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(super) fn watch() {
    static WATCHING: Once = Once::new();
    WATCHING.call_once(|| {
        // Without a handler, the runs still work.
        let _ = ctrlc::set_handler(|| {
            REQUESTED.store(true, Ordering::SeqCst);
            let _all_cleared_up = RUNS.write();
            for folder in LEFTOVERS.lock().iter().flat_map(|folders| folders.iter()) {
                let _ = std::fs::remove_dir_all(folder);
            }
            std::process::exit(EXIT_CODE);
        });
    });
}

/// For a scratch folder that outlasts a run.
pub(crate) fn remove_on_interrupt(folder: &Path) {
    watch();
    LEFTOVERS.lock().iter_mut().for_each(|folders| folders.push(folder.to_owned()));
}

pub(super) fn is_requested() -> bool {
    REQUESTED.load(Ordering::SeqCst)
}

/// Delays the exit until `run` has cleared up. An interrupted run never returns, so
/// that it cannot be mistaken for a result.
pub(crate) fn guard<Finished>(run: impl FnOnce() -> Finished) -> Finished {
    let under_way = RUNS.read();
    let finished = run();
    drop(under_way);
    while is_requested() {
        std::thread::park();
    }
    finished
}
