//! The branching rule: the paper's section III-B, and `fast`'s refinement of it.

use crate::gf2::Constraints;
use crate::lp::{NodeLp, fractionality, is_fractional};
use crate::objective::Objective;

/// The free bit whose LP value is closest to 1/2; the first, among equals.
pub(super) fn closest_to_half(lp: &dyn NodeLp, constraints: &Constraints) -> usize {
    // Rounded, so that round-off does not decide among equal coordinates.
    highest(constraints, |bit| (fractionality(lp.value(bit)) * 1e6).round())
}

/// Weighs each fractional bit by how dearly the LP would pay for moving it.
pub(super) fn hardest_to_move(
    lp: &dyn NodeLp,
    objective: &Objective,
    constraints: &Constraints,
) -> usize {
    highest(constraints, |bit| {
        if is_fractional(lp.value(bit)) {
            lp.branching_score(objective, bit)
        } else {
            // Only near-ties leave nothing fractional, and they lie among the unreliable bits.
            -objective.lp_costs()[bit].abs()
        }
    })
}

/// The free bit with the highest score; the first, among equals.
fn highest(constraints: &Constraints, score: impl Fn(usize) -> f64) -> usize {
    let scored = constraints.free().map(|bit| (bit, score(bit)));
    let best = scored.reduce(|best, next| if next.1 > best.1 { next } else { best });
    best.expect("a node with no free bit is solved, not split").0
}
