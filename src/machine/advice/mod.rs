//! What both readers advise about a wrong line. An edit is offered only if it is sure to be read.

pub(super) mod operands;
pub(super) mod spelling;
