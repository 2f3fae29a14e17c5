//! What a proof for VeriPB is of: the search of the tab on show, or an example of the article.

use super::Page;
use crate::model::panel::Tab;
use crate::model::proof::Proof;
use mldec_analysis::distance::CountedBits;

impl Page {
    /// Whether the Export menu offers one. The paper's method knows no quantum codes, and counts
    /// punctured bits too, so there it would prove another distance than the one on show.
    pub fn offers_proof(&self) -> bool {
        let (code, scope) = (&self.shared.code, &self.distance.scope);
        let counts_all_bits = scope.bits_of(code.spec()) == CountedBits::All
            || code.facts().is_some_and(|facts| facts.punctured.weight() == 0);
        self.shows_tree() || self.tab == Tab::Distance && scope.quantum.is_none() && counts_all_bits
    }

    /// The proof that belongs on the screen.
    pub fn proof_on_show(&self) -> Option<&Proof> {
        self.proof.as_ref().filter(|proof| proof.tab == self.tab)
    }

    pub(super) fn write_proof(&mut self) {
        let job = match self.tab {
            Tab::Learn => self.learn.example_to_prove(),
            _ => Some(self.search().player.read().job.clone()),
        };
        self.proof = job.map(|job| {
            let file = self.decode.file.as_ref().filter(|_| job.frame.is_from_file);
            Proof::new(self.tab, &job, file.map_or(job.frame.index, |file| file.index as u64))
        });
    }

    /// Beside another frame, a proof would be taken for that one's.
    pub(super) fn drop_stale_proof(&mut self) {
        self.proof.take_if(|proof| match proof.tab {
            Tab::Decoding => !proof.is_of(&self.decode.search.player.read().job),
            Tab::Distance => {
                self.distance.scope.quantum.is_some()
                    || !proof.is_of(&self.distance.search.player.read().job)
            }
            Tab::Rates | Tab::Learn => false,
        });
    }
}
