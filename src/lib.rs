//! doblock
