//! Several cores on one frame, with their messages in any order.

use super::subjects::Subject;
use super::{any_settings, check, codes};
use crate::gf2::Bits;
use crate::objective::objective_of;
use crate::random::Random;
use crate::search::sharing::rehearsal::{Rehearsal, Rehearsed};
use crate::{Code, Preset, Settings, Status};

/// What it calls optimal is, and every lower bound on the way holds. It counts as proved only if
/// nodes changed hands.
fn shared_decoder(_: &Code, random: &mut Random) -> Vec<Subject> {
    let settings = Settings { preset: Preset::Fast, ..any_settings(random) };
    let mut random = Random::new(random.word(), 0);
    vec![Box::new(move |case| {
        let Some(optimum) = case.ranked.first() else { return false };
        let (llr, cores) = (&case.frame.floats(), 2 + random.below(4));
        let most_turns = random.pick(&[5, 300, 300]);
        let rehearsal = Rehearsal { code: case.code, settings: &settings, llr, cores, most_turns };
        let Rehearsed { decoded, highest_bound, shares, .. } = rehearsal.run(&mut random).unwrap();
        if decoded.status == Status::Optimal {
            let word = Bits::from_bools(&decoded.codeword);
            assert!(case.is_optimal(&word), "a wrong optimum: {case}, {settings:?}");
        } else {
            let holds = highest_bound <= objective_of(llr, optimum);
            assert!(holds, "a wrong bound: {case}, {settings:?}");
        }
        decoded.status == Status::Optimal && shares > 0
    })]
}

#[test]
fn a_shared_search_is_exact() {
    let coverage = check(6_000..6_400, codes::small, shared_decoder);
    assert!(coverage.proved > 300, "{coverage:?}");
}
