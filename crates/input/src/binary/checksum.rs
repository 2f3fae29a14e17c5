//! The CRC-32 of gzip and zip. The crates for those formats bring tables of 16 kB that do not
//! compress, to take 16 bytes at a time; one at a time already keeps up with inflating.

/// x^32 + x^26 + … + 1, lowest power first.
const POLYNOMIAL: u32 = 0xedb8_8320;

/// The remainder of each byte.
static REMAINDERS: [u32; 256] = {
    let mut remainders = [0; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut remainder, mut bit) = (byte as u32, 0);
        while bit < 8 {
            remainder = (remainder >> 1) ^ ((remainder & 1) * POLYNOMIAL);
            bit += 1;
        }
        remainders[byte] = remainder;
        byte += 1;
    }
    remainders
};

pub(super) fn crc32(bytes: &[u8]) -> u32 {
    !bytes.iter().fold(!0, |sum, &byte| (sum >> 8) ^ REMAINDERS[usize::from(sum as u8 ^ byte)])
}
