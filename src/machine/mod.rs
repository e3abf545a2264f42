//! The course stack machines.
