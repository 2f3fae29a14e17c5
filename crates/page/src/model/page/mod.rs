//! The whole state of the page: four tabs, and what they share.
//!
//! The user's actions arrive as a [`Msg`], and the workers' replies through [`Page::receive`].

mod address;
mod driving;
mod messages;
mod proving;

pub(crate) use messages::Msg;

use super::decode::DecodeTab;
use super::distance::DistanceTab;
use super::learn::LearnTab;
use super::link::Link;
use super::panel::Tab;
use super::proof::Proof;
use super::rates::RatesTab;
use super::search::TreeSearch;
use super::shared::Shared;
use super::tree::TreeView;

/// Everything that the page shows. A tab that is out of sight keeps its run.
pub(crate) struct Page {
    /// The tab on show.
    pub tab: Tab,
    pub shared: Shared,
    pub decode: DecodeTab,
    pub distance: DistanceTab,
    pub rates: RatesTab,
    pub learn: LearnTab,
    /// The one that was last asked for, on any tab.
    pub proof: Option<Proof>,
}

impl Default for Page {
    fn default() -> Self {
        let link = Link::default();
        Self {
            tab: link.tab,
            shared: Shared::new(&link),
            distance: DistanceTab::new(link.job.code.clone()),
            rates: RatesTab::new(&link.job),
            decode: DecodeTab::new(link.job),
            learn: LearnTab::default(),
            proof: None,
        }
    }
}

impl Page {
    /// The tree search that belongs to the tab on show. "Error rates" has none of its own: it
    /// measures the decoder of "Decode", and its form changes that decoder's settings.
    pub fn search(&self) -> &TreeSearch {
        match self.tab {
            Tab::Decoding | Tab::Rates | Tab::Learn => &self.decode.search,
            Tab::Distance => &self.distance.search,
        }
    }

    fn search_mut(&mut self) -> (&mut TreeSearch, &mut Shared) {
        match self.tab {
            Tab::Decoding | Tab::Rates | Tab::Learn => (&mut self.decode.search, &mut self.shared),
            Tab::Distance => (&mut self.distance.search, &mut self.shared),
        }
    }

    /// Whether [`Self::search`] is on the screen.
    pub fn shows_tree(&self) -> bool {
        match self.tab {
            Tab::Decoding => true,
            Tab::Distance => self.distance.uses_tree(),
            Tab::Rates | Tab::Learn => false,
        }
    }

    /// Whether a quantum code stands in the place of the shared one.
    pub fn shows_quantum_code(&self) -> bool {
        self.tab == Tab::Distance && self.distance.scope.quantum.is_some()
    }

    /// Whether playback is heading somewhere, so that time passing changes the picture.
    pub fn is_playing(&self) -> bool {
        self.shows_tree() && self.search().player.read().is_moving()
    }

    /// Whether the tree grows as fast as the solver can work.
    pub fn is_racing(&self) -> bool {
        self.is_playing() && self.shared.pace.is_full_speed()
    }

    /// Whether it does so on all the cores, which leaves none for drawing.
    pub fn is_racing_on_all_cores(&self) -> bool {
        self.is_racing() && self.search().player.read().sharing().is_some()
    }

    fn switch_to(&mut self, tab: Tab) {
        if tab == self.tab {
            return;
        }
        let shows_other_search = (tab == Tab::Distance) != (self.tab == Tab::Distance);
        self.search_mut().0.leave();
        self.tab = tab;
        self.shared.pointed_bit = None;
        if shows_other_search {
            self.search_mut().0.tree = TreeView::default();
        }
    }

    /// Starts afresh whatever was set up for another code, or for another decoder. Every change of
    /// the page ends with this, so no tab has to know about the others.
    fn align_tabs(&mut self) {
        let code = self.shared.code.spec();
        self.decode.follow(code);
        self.distance.follow(code);
        self.rates.follow(&self.decode.search.player.read().job);
        self.drop_stale_proof();
    }
}
