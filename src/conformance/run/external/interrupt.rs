//! Leaving nothing behind on Ctrl-C.
//!
//! A child has a process group of its own, so the terminal's signal never reaches it. The handler
//! raises a flag, waits for all work under [`guard`], removes the scratch folders, and exits.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Once, RwLock};

use super::scratch;

/// As a shell reports a process that SIGINT ended.
const EXIT_CODE: i32 = 130;

static REQUESTED: AtomicBool = AtomicBool::new(false);
/// Held for reading by all work under [`guard`].
static GUARDED: RwLock<()> = RwLock::new(());

/// From here on, Ctrl-C is handled as above.
pub(crate) fn watch() {
    static WATCHING: Once = Once::new();
    WATCHING.call_once(|| {
        // Without a handler, the runs still work.
        let _ = ctrlc::set_handler(|| {
            REQUESTED.store(true, Ordering::SeqCst);
            let _all_finished = GUARDED.write();
            scratch::remove_all();
            std::process::exit(EXIT_CODE);
        });
    });
}

pub(crate) fn is_requested() -> bool {
    REQUESTED.load(Ordering::SeqCst)
}

/// Delays the exit until `work` is done. Interrupted work never returns, so that it cannot be
/// mistaken for a result. One thread must not nest these.
pub(crate) fn guard<Done>(work: impl FnOnce() -> Done) -> Done {
    let under_way = GUARDED.read();
    let done = work();
    drop(under_way);
    while is_requested() {
        std::thread::park();
    }
    done
}
