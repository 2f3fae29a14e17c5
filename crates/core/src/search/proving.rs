//! A search that writes a proof for VeriPB as it goes: see [`Settings::writes_proof`](super::Settings).

use super::Search;
use crate::error::{Error, Result};
use crate::proof::ProofWriter;

const NO_PROOF: &str = "the settings should ask for a proof";

impl Search {
    /// The problem that the proof is about, in the OPB format.
    pub fn problem_text(&self) -> Vec<u8> {
        self.bounder.proof.as_ref().expect(NO_PROOF).problem_text(&self.objective)
    }

    /// The proof so far, which the caller may empty at any time. [`Self::stop`] concludes it.
    pub fn proof_text(&mut self) -> &mut Vec<u8> {
        self.bounder.proof.as_deref_mut().map(ProofWriter::text).expect(NO_PROOF)
    }

    /// A proof about rounded costs would be about another frame.
    pub(super) fn check_provable(&self) -> Result<()> {
        let Some(bit) = self.objective.first_rounded_bit().filter(|_| self.settings.writes_proof)
        else {
            return Ok(());
        };
        Err(Error::Frame(format!(
            "no proof can be written: the LLRs do not fit into integers of 76 binary digits, since that of bit \
             {bit} is too small beside the largest. Write a certain bit's LLR as inf, or round the LLRs"
        )))
    }
}
