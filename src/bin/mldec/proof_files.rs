//! `--proof DIR`: a search's problem and proof, written to disk as the search goes.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use mldec_core::search::Search;
use mldec_core::{Decoded, Status};

use crate::failure::Failure;

/// The proof is written in pieces of about this many bytes.
const PIECE: usize = 1 << 16;

/// Makes the folder, so that a bad path shows before any search.
pub(crate) fn create_folder(folder: &Path) -> Result<(), Failure> {
    fs::create_dir_all(folder).map_err(|cause| Failure::at(folder.display(), cause))
}

/// The file of a proof that is under way.
pub(crate) struct ProofFile {
    path: PathBuf,
    file: File,
}

impl ProofFile {
    /// Writes the problem of a search that has been started as `NAME.opb`, and opens `NAME.pbp`.
    pub fn create(folder: &Path, name: &str, search: &Search) -> Result<Self, Failure> {
        let [problem, path] = ["opb", "pbp"].map(|ending| folder.join(format!("{name}.{ending}")));
        let file = File::create(&path).map_err(|cause| Failure::at(path.display(), cause))?;
        fs::write(&problem, search.problem_text())
            .map_err(|cause| Failure::at(problem.display(), cause))?;
        Ok(Self { path, file })
    }

    /// Runs the search until it ends, or until `reason_to_stop` gives one.
    pub fn follow(
        mut self,
        search: &mut Search,
        reason_to_stop: &mut dyn FnMut(&Search) -> Option<Status>,
    ) -> Result<Decoded, Failure> {
        let mut written = Ok(());
        let decoded = search.run_until(|search| {
            if search.proof_text().len() >= PIECE {
                written = self.take_text(search);
            }
            if written.is_ok() { reason_to_stop(search) } else { Some(Status::Stopped) }
        });
        written?;
        self.take_text(search)?;
        Ok(decoded)
    }

    fn take_text(&mut self, search: &mut Search) -> Result<(), Failure> {
        let text = search.proof_text();
        self.file.write_all(text).map_err(|cause| Failure::at(self.path.display(), cause))?;
        text.clear();
        Ok(())
    }
}
