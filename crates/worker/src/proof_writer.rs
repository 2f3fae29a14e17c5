//! Repeats a search in order to write its proof for VeriPB.

use std::mem::take;

use crate::job::Job;
use crate::protocol::ProofSlice;
use crate::sliced_search::SlicedSearch;
use mldec_core::Code;
use mldec_core::error::Result;

/// A search that hands over its proof slice by slice, so that only the page holds all of it.
pub(crate) struct ProofWriter {
    run: SlicedSearch,
    /// Until it has gone out with the first slice.
    problem: Vec<u8>,
}

impl ProofWriter {
    /// Fails with the core's reason if `job` can have no proof.
    pub fn new(job: Job, code: &Code) -> Result<Self> {
        let mut settings = job.options.settings();
        settings.writes_proof = true;
        let (run, _) = SlicedSearch::new(job, &settings, code, 0..0)?;
        Ok(Self { problem: run.search.problem_text(), run })
    }

    pub fn go_on(&mut self) -> Result<ProofSlice> {
        let report = self.run.go_on(true, false)?;
        let text = |bytes: &mut Vec<u8>| String::from_utf8(take(bytes)).expect("ASCII");
        Ok(ProofSlice {
            problem: text(&mut self.problem),
            proof: text(self.run.search.proof_text()),
            nodes: report.decided,
            ending: report.ending,
        })
    }
}
