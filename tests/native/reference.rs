//! Third-party matrices and frames, which are not part of the repository.

use std::io::Write;
use std::path::PathBuf;

use mldec::Code;

pub struct Reference(PathBuf);

impl Reference {
    /// `None`, with a note, if `MLDEC_REFERENCE_DIR` is unset.
    pub fn find() -> Option<Self> {
        let folder = std::env::var_os("MLDEC_REFERENCE_DIR").filter(|folder| !folder.is_empty());
        if folder.is_none() {
            let thread = std::thread::current();
            // Not `eprintln!`, whose output the test runner hides when a test passes.
            writeln!(std::io::stderr(), "skipped {}: MLDEC_REFERENCE_DIR is unset", thread.name()?)
                .ok();
        }
        folder.map(|folder| Self(folder.into()))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    pub fn text(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn code(&self, file: &str) -> Code {
        Code::from_bytes(&std::fs::read(self.path("codes").join(file)).unwrap()).unwrap()
    }
}
