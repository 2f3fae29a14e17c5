//! Zip archives, whose members together may unpack to no more than any other file.

use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};

use super::checksum::crc32;
use super::{UnpackingAllowance, damaged};
use crate::error::{Error, Result};

/// More members than a workbook or a NumPy archive has a use for.
const MOST_MEMBERS: usize = 10_000;

/// An archive's directory. Members are unpacked only when they are asked for.
pub(crate) struct Archive<'a> {
    zip: ZipSliceArchive<&'a [u8]>,
    members: Vec<(String, ZipArchiveEntryWayfinder, CompressionMethod)>,
    allowance: UnpackingAllowance,
}

impl<'a> Archive<'a> {
    pub fn open(file: &'a [u8]) -> Result<Self> {
        let zip = ZipArchive::from_slice(file).map_err(|_| damaged())?;
        let mut entries = zip.entries();
        let mut members = Vec::new();
        while let Some(entry) = entries.next_entry().map_err(|_| damaged())? {
            if members.len() == MOST_MEMBERS {
                return Err(Error::Input(format!(
                    "the archive has more than {MOST_MEMBERS} members"
                )));
            }
            let path = String::from_utf8_lossy(entry.file_path().as_ref()).into_owned();
            members.push((path, entry.wayfinder(), entry.compression_method()));
        }
        Ok(Self { zip, members, allowance: UnpackingAllowance::new() })
    }

    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.members.iter().map(|(path, ..)| path.as_str())
    }

    /// The contents of the member at `path`, checked against its checksum.
    pub fn read(&mut self, path: &str) -> Result<Vec<u8>> {
        let &(_, place, method) =
            self.members.iter().find(|member| member.0 == path).ok_or_else(damaged)?;
        let entry = self.zip.get_entry(place).map_err(|_| damaged())?;
        let mut contents = Vec::new();
        if method == CompressionMethod::STORE {
            self.allowance.unpack(&mut entry.data(), &mut contents)?;
        } else {
            self.allowance.unpack(&mut DeflateDecoder::new(entry.data()), &mut contents)?;
        }
        let claim = entry.claim_verifier();
        if (claim.crc, claim.uncompressed_size) != (crc32(&contents), contents.len() as u64) {
            return Err(damaged());
        }
        // Members may overlap, and a long stream may yield nothing, so reading one has a price too.
        self.allowance.spend(entry.data().len().saturating_sub(contents.len()))?;
        Ok(contents)
    }
}
