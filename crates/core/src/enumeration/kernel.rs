//! The enumerations' inner loops on vector instructions.

/// Tables are scanned this many entries at a time, and padded to a multiple of it.
pub(super) const LANES: usize = 16;

/// Whether any of `words` differs from `pattern` in at most `limit` bits. It has no early exit, so
/// that it vectorises; nearly always the answer is no.
#[inline(always)]
pub(super) fn any_within(words: &[u64], pattern: u64, limit: usize) -> bool {
    let signs = words.iter().fold(0, |signs, word| signs | margin(word ^ pattern, 0, limit));
    signs >> 63 == 1
}

/// The same for entries of several words. Each block holds [`LANES`] entries: first their first
/// words, then their second ones, and so on.
#[inline(always)]
pub(super) fn any_in_blocks(blocks: &[[u64; LANES]], pattern: &[u64], limit: usize) -> bool {
    let (&last, others) = pattern.split_last().expect("an entry has a word");
    let mut signs = [0; LANES];
    for block in blocks.chunks_exact(pattern.len()) {
        let mut weights = [0; LANES];
        for (words, &part) in block.iter().zip(others) {
            for (weight, word) in weights.iter_mut().zip(words) {
                *weight += u64::from((word ^ part).count_ones());
            }
        }
        for ((sign, weight), word) in signs.iter_mut().zip(weights).zip(&block[others.len()]) {
            *sign |= margin(word ^ last, weight, limit);
        }
    }
    signs.iter().fold(0, |all, sign| all | sign) >> 63 == 1
}

/// Negative if the ones of `word` and `more` are within `limit`.
#[inline(always)]
fn margin(word: u64, more: u64, limit: usize) -> u64 {
    (u64::from(word.count_ones()) + more).wrapping_sub(limit as u64 + 1)
}
