//! The wrapping of a gzip file, as RFC 1952 gives it.

use flate2::bufread::DeflateDecoder;

use super::bytes::{Cursor, damaged};
use super::checksum::crc32;
use super::compression::UnpackingAllowance;
use crate::error::Result;

/// How every member begins: two magic bytes, and deflate as its method.
pub(crate) const GZIP_START: [u8; 3] = [0x1f, 0x8b, 8];

// The header's flags, each for an optional field.
const HEADER_CHECKSUM: usize = 2;
const EXTRA: usize = 4;
const NAME: usize = 8;
const COMMENT: usize = 16;
const RESERVED: usize = 0xe0;

/// A gzip file is one or more members. Like gzip itself, this accepts zeros after the last.
pub(crate) fn gunzip(file: &[u8]) -> Result<Vec<u8>> {
    let (mut cursor, mut allowance) = (Cursor::little_endian(file), UnpackingAllowance::new());
    let mut output = Vec::new();
    while cursor.rest.iter().any(|&byte| byte != 0) {
        skip_header(&mut cursor)?;
        let start = output.len();
        allowance.unpack(&mut DeflateDecoder::new(&mut cursor.rest), &mut output)?;
        let member = &output[start..];
        if (cursor.number(4)?, cursor.number(4)?) != (crc32(member) as usize, member.len()) {
            return Err(damaged());
        }
    }
    Ok(output)
}

fn skip_header(cursor: &mut Cursor) -> Result<()> {
    let member = cursor.rest;
    let (start, flags) = (cursor.take(3)?, cursor.number(1)?);
    if start != GZIP_START || flags & RESERVED != 0 {
        return Err(damaged());
    }
    // The time, the level of compression and the operating system.
    cursor.take(6)?;
    if flags & EXTRA != 0 {
        let length = cursor.number(2)?;
        cursor.take(length)?;
    }
    for text in [NAME, COMMENT] {
        while flags & text != 0 && cursor.number(1)? != 0 {}
    }
    let header = &member[..member.len() - cursor.rest.len()];
    if flags & HEADER_CHECKSUM != 0 && cursor.number(2)? != crc32(header) as usize & 0xffff {
        return Err(damaged());
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::io::{Read, Write};

    use super::*;
    use flate2::bufread::MultiGzDecoder;
    use flate2::{Compression, GzBuilder};

    const TEXT: &[u8] = b"1 1 0\n0 1 1\n";

    fn member(header: GzBuilder) -> Vec<u8> {
        let mut encoder = header.write(Vec::new(), Compression::default());
        encoder.write_all(TEXT).unwrap();
        encoder.finish().unwrap()
    }

    /// A member with every optional field but the header's checksum, then one with only that.
    fn file() -> Vec<u8> {
        let mut checked = member(GzBuilder::new());
        checked[3] = HEADER_CHECKSUM as u8;
        checked.splice(10..10, (crc32(&checked[..10]) as u16).to_le_bytes());
        [member(GzBuilder::new().extra([0, 1]).filename("h.txt").comment("H")), checked].concat()
    }

    #[test]
    fn members_are_joined_whatever_their_headers_hold() {
        assert_eq!(gunzip(&file()).unwrap(), TEXT.repeat(2));
    }

    #[test]
    fn a_file_cut_short_or_with_a_bit_flipped_fares_as_with_another_reader() {
        let file = file();
        let flipped = (0..8 * file.len()).map(|bit| {
            let mut copy = file.clone();
            copy[bit / 8] ^= 1 << (bit % 8);
            copy
        });
        for copy in flipped.chain((1..file.len()).map(|length| file[..length].to_vec())) {
            let mut expected = Vec::new();
            let outcome = MultiGzDecoder::new(&copy[..]).read_to_end(&mut expected);
            assert_eq!(gunzip(&copy).ok(), outcome.ok().map(|_| expected), "{copy:?}");
        }
    }
}
