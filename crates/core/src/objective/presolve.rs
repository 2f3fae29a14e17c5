//! Bits that can be settled before the search without losing the optimum.

use super::exact_sum;
use crate::error::{Error, Result};
use crate::extremes::{greater, lesser};
use crate::gf2::{Bits, Constraints, Echelon};
use crate::ranking::Ranking;

/// LLRs spread wider than this may hide the small ones from the LP.
const WIDE_SPREAD: f64 = 1e6;

/// A bit is fixed if flipping it costs this many times as much as a whole codeword. Any factor
/// above 1 and the sum's one rounding is correct; this one lets ordinary frames keep all their
/// bits.
const OUTWEIGHS: f64 = 1024.0;

/// Memory that is kept from frame to frame.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    ranking: Ranking,
    codeword: Bits,
}

/// Leaves in `known` the bits with infinite LLRs, those so reliable that flipping one costs more
/// than a whole codeword, and one choice of the erased bits that no check determines. Unless
/// it `may_fix_finite`, only the first kind.
pub(super) fn find_known_bits(
    llr: &[f64],
    may_fix_finite: bool,
    hard_decision: &Bits,
    checks: &mut Echelon,
    known: &mut Constraints,
    Scratch { ranking, codeword }: &mut Scratch,
) -> Result<()> {
    known.release_all();
    let (smallest, largest) = llr.iter().fold((f64::INFINITY, 0.0f64), |(low, high), value| {
        (lesser(low, value.abs()), greater(high, value.abs()))
    });
    if largest < smallest * WIDE_SPREAD {
        return Ok(());
    }

    // Solving for the least reliable bits gives the codeword whose dearest flip is cheapest.
    // Two proofs below rest on the order, so it is exact. With the infinite LLRs last, one of them
    // is solved for only if the others determine it. With the zeros first, one of them is left out
    // only if other zeros can make up for it.
    let order = ranking.sort_by_size(llr.len(), |bit| llr[bit].abs());
    debug_assert!(order.is_sorted_by(|&a, &b| llr[a].abs() <= llr[b].abs()));
    checks.reorder(order);
    codeword.clone_from(hard_decision);
    checks.complete(codeword);
    if codeword.differences(hard_decision).any(|bit| llr[bit].is_infinite()) {
        return Err(Error::Contradiction);
    }
    let cost = exact_sum(codeword.differences(hard_decision).map(|bit| llr[bit].abs()));

    for (bit, value) in llr.iter().enumerate() {
        // Such an erased bit belongs to a codeword of erased bits alone, which costs nothing to add.
        let undetermined = *value == 0.0 && !checks.is_pivot(bit);
        if value.is_infinite() || may_fix_finite && (undetermined || value.abs() > OUTWEIGHS * cost)
        {
            known.fix(bit, hard_decision.get(bit));
        }
    }
    debug_assert!(known.admit(codeword), "the known bits must leave a codeword");
    Ok(())
}
