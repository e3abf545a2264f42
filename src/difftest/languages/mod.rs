//! Each language's profile, and its printer.

mod blocky;
mod doblock;
mod dtr2;
mod l2021;
mod pcs;

use super::profile::Profile;
use crate::lang::Language;

static PROFILES: [&Profile; 5] =
    [&doblock::PROFILE, &pcs::PROFILE, &dtr2::PROFILE, &blocky::PROFILE, &l2021::PROFILE];

pub(super) fn profile_of(language: &Language) -> &'static Profile {
    let found = PROFILES.into_iter().find(|profile| profile.id == language.id);
    found.expect("every language has a profile, as the tests check")
}
