//! Decompression that stops at the size limit, however well a file compresses.

use std::io::Read;

use super::bytes::damaged;
use crate::error::Result;
use crate::{MAX_FILE_BYTES, too_large};

/// The bytes that one file may still unpack to.
pub(crate) struct UnpackingAllowance(usize);

impl UnpackingAllowance {
    pub fn new() -> Self {
        Self(MAX_FILE_BYTES)
    }

    pub fn spend(&mut self, bytes: usize) -> Result<()> {
        self.0 = self.0.checked_sub(bytes).ok_or_else(too_large)?;
        Ok(())
    }

    /// Appends all that `stream` yields, unless that is more than is left.
    pub fn unpack(&mut self, stream: &mut dyn Read, output: &mut Vec<u8>) -> Result<()> {
        let bytes = stream.take(self.0 as u64 + 1).read_to_end(output).map_err(|_| damaged())?;
        // Setting a decoder up takes as long as a few hundred bytes, even for an empty stream.
        self.spend(bytes.max(256))
    }
}
