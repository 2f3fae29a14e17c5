//! Several cores on one frame, with their messages in any order.

use super::subjects::{Case, Subject};
use super::{any_settings, check, codes};
use crate::gf2::Bits;
use crate::objective::objective_of;
use crate::random::Random;
use crate::search::sharing::rehearsal::{Rehearsal, Rehearsed};
use crate::{Code, Preset, Settings, Status};

/// What it calls optimal is, and otherwise every lower bound on the way holds. Says which it was.
fn is_proved(run: &Rehearsed, case: &Case, settings: &Settings) -> bool {
    let is_proved = run.decoded.status == Status::Optimal;
    if is_proved {
        let word = Bits::from_bools(&run.decoded.codeword);
        assert!(case.is_optimal(&word), "a wrong optimum: {case}, {settings:?}");
    } else {
        let holds = run.highest_bound <= objective_of(&case.frame.floats(), &case.ranked[0]);
        assert!(holds, "a wrong bound: {case}, {settings:?}");
    }
    is_proved
}

/// It counts as proved only if nodes changed hands.
fn shared_decoder(_: &Code, random: &mut Random) -> Vec<Subject> {
    let settings = Settings { preset: Preset::Fast, ..any_settings(random) };
    let mut random = Random::new(random.word(), 0);
    vec![Box::new(move |case| {
        if case.ranked.is_empty() {
            return false;
        }
        let (llr, cores) = (&case.frame.floats(), 2 + random.below(4));
        let most_turns = random.pick(&[5, 300, 300]);
        let rehearsal = Rehearsal { code: case.code, settings: &settings, llr, cores, most_turns };
        let run = rehearsal.run(&mut random).unwrap();
        is_proved(&run, case, &settings) && run.shares > 0
    })]
}

/// A pass of any shape that must find the optimum itself. It begins with a runner-up, which may tie,
/// or with a poor word, which several better ones replace on the way. There are often more sharers
/// than parts. It counts as proved only if a helper listed a part.
fn shared_listing(_: &Code, random: &mut Random) -> Vec<Subject> {
    let (settings, mut random) = (Settings::default(), Random::new(random.word(), 0));
    vec![Box::new(move |case| {
        let Some(optimum) = case.ranked.first() else { return false };
        let mut rival = case.ranked[random.below(case.ranked.len())].clone();
        if random.coin() {
            rival = random.bits(case.code.n());
            case.code.echelon().complete(&mut rival);
        }
        let (llr, cores) = (&case.frame.floats(), random.pick(&[2, 2, 3, 9]));
        let most_turns = random.pick(&[5, 5_000, 5_000, 5_000]);
        let rehearsal = Rehearsal { code: case.code, settings: &settings, llr, cores, most_turns };
        let run = rehearsal.run_any_pass(optimum, &rival, &mut random);
        run.is_some_and(|run| is_proved(&run, case, &settings) && run.helpers_parts > 0)
    })]
}

#[test]
fn a_shared_search_is_exact() {
    let coverage = check(6_000..6_400, codes::small, shared_decoder);
    assert!(coverage.proved > 300, "{coverage:?}");
}

#[test]
fn a_shared_listing_is_exact() {
    let coverage = check(7_000..7_400, codes::small, shared_listing);
    assert!(coverage.proved > 2_000, "{coverage:?}");
}
