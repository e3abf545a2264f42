//! What it takes to report a failed instruction as the source would have it.

use crate::runtime::CallSite;
use crate::source::Span;

#[derive(Clone, Copy, Debug)]
pub(in crate::vm) struct Site {
    pub span: Span,
    /// For an element of a `LazyRow`, the span of the row's index.
    pub row: Option<Span>,
    /// The innermost inlined call that this lies in.
    pub within: Option<InlinedId>,
    /// This computes the value for the next `Set`, whose indexes come first in the
    /// source. If it fails, and those are bad too, they are what is reported.
    pub awaits_set: bool,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::vm) struct InlinedCall {
    pub call: CallSite,
    pub within: Option<InlinedId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::vm) struct SiteId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::vm) struct InlinedId(u32);

#[derive(Debug, Default)]
pub(in crate::vm) struct Sites {
    sites: Vec<Site>,
    inlined: Vec<InlinedCall>,
}

impl Sites {
    pub fn add(&mut self, site: Site) -> SiteId {
        self.sites.push(site);
        SiteId(self.sites.len() as u32 - 1)
    }

    pub fn add_inlined(&mut self, call: InlinedCall) -> InlinedId {
        self.inlined.push(call);
        InlinedId(self.inlined.len() as u32 - 1)
    }

    /// The inlined calls that are under way at `site`, innermost first.
    pub fn inlined_calls(&self, site: &Site) -> impl Iterator<Item = CallSite> {
        let find = |id: Option<InlinedId>| id.map(|id| self.inlined[id.0 as usize]);
        std::iter::successors(find(site.within), move |inlined| find(inlined.within))
            .map(|inlined| inlined.call)
    }
}

impl std::ops::Index<SiteId> for Sites {
    type Output = Site;

    fn index(&self, id: SiteId) -> &Site {
        &self.sites[id.0 as usize]
    }
}
