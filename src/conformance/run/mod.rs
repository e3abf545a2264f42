//! Running cases: on our own engines, or on an external implementation.

pub(crate) mod external;
pub(crate) mod instructor;
pub(crate) mod outcome;
pub(crate) mod reference;
pub(crate) mod stack_code;
pub(crate) mod subject;
pub(crate) mod trial;
