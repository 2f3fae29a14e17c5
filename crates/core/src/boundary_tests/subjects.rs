//! Each thing that claims a proof, held against the oracle's answer.

use super::frames::{IntegerFrame, Scale};
use super::{decode_briefly, slice_limit};
use crate::gf2::{Bits, Echelon};
use crate::heuristic::{Dither, Guess};
use crate::lp::Witness;
use crate::objective::{Objective, objective_of};
use crate::ordered_statistics::{ListingProgress, OrderedStatistics, WorkAllowance};
use crate::random::Random;
use crate::search::Search;
use crate::search::events::{Observer, Phase};
use crate::simulation::defend_zero;
use crate::{Code, Error, Settings, Status};

/// A frame with its answer.
pub(super) struct Case<'a> {
    pub code: &'a Code,
    pub frame: &'a IntegerFrame,
    /// The optimum, and perhaps its runners-up. Empty if the infinite LLRs fit no codeword.
    pub ranked: &'a [Bits],
}

impl Case<'_> {
    pub fn is_optimal(&self, word: &Bits) -> bool {
        self.code.accepts(word) && self.frame.cost(word) == self.frame.cost(&self.ranked[0])
    }
}

/// Enough to turn a failure into a test of its own.
impl std::fmt::Display for Case<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let checks = self.code.checks();
        let rows: Vec<Vec<usize>> =
            (0..checks.height()).map(|row| checks.support(row).collect()).collect();
        write!(out, "checks {rows:?}, {:?}, LLRs {:?}", self.frame, self.frame.floats())
    }
}

/// Checks cases of one code. It says whether it proved anything, so that no test passes idly.
pub(super) type Subject = Box<dyn FnMut(&Case) -> bool>;

/// The whole decoder: what it calls optimal is, and otherwise its lower bound holds.
pub(super) fn decoder(code: &Code, settings: Settings) -> Subject {
    let mut search = Search::new(code, &settings).unwrap();
    Box::new(move |case| check_decoding(&mut search, &settings, case, &mut ()))
}

/// The same with a dithered guess at every second node. A frame counts only if such a guess, which
/// may lie outside its node, became the best codeword.
pub(super) fn dithering(code: &Code, settings: Settings) -> Subject {
    let mut search = Search::new(code, &settings).unwrap();
    search.set_dither(Dither::with_interval(code, 2));
    Box::new(move |case| {
        let mut watcher = DitherWatcher::default();
        check_decoding(&mut search, &settings, case, &mut watcher) && watcher.has_improved
    })
}

/// Notes whether a dithered guess has improved on the best codeword.
#[derive(Default)]
struct DitherWatcher {
    has_improved: bool,
}

impl Observer for DitherWatcher {
    fn phase(&mut self, describe: &dyn Fn() -> Phase) {
        self.has_improved |=
            matches!(describe(), Phase::Heuristic { guess: Guess::Dithered, improved: true, .. });
    }
}

/// Decodes `case`, holds the result against its answer, and says whether it was proved.
fn check_decoding(
    search: &mut Search,
    settings: &Settings,
    case: &Case,
    observer: &mut dyn Observer,
) -> bool {
    let llr = case.frame.floats();
    let result = decode_briefly(search, &llr, observer);
    let Some(optimum) = case.ranked.first() else {
        assert_eq!(result, Err(Error::Contradiction), "{case}");
        return true;
    };
    let decoded = result.unwrap_or_else(|cause| panic!("{cause}: {case}"));
    let is_proved = decoded.status == Status::Optimal;
    if is_proved {
        let word = Bits::from_bools(&decoded.codeword);
        assert!(case.is_optimal(&word), "a wrong optimum: {case}, {settings:?}");
    } else {
        let holds = decoded.lower_bound <= objective_of(&llr, optimum);
        assert!(holds, "a wrong bound: {case}, {settings:?}");
    }
    is_proved
}

/// The dual witness by itself: it vouches for no runner-up.
pub(super) fn witness(code: &Code) -> Subject {
    let mut witness = Witness::new(code);
    Box::new(move |case| {
        let llr = case.frame.floats();
        let vouched: Vec<_> =
            case.ranked.iter().filter(|word| witness.proves(&llr, word)).collect();
        assert!(vouched.iter().all(|word| case.is_optimal(word)), "a false witness: {case}");
        !vouched.is_empty()
    })
}

/// The listing by itself, with no heuristic to hide a miss: a pass that reaches just to one of the
/// best words lists it, and all that are better. Its shape is the forecast's, or is drawn from
/// `shapes`.
pub(super) fn listing(code: &Code, table_bytes: u64, mut shapes: Option<Random>) -> Subject {
    let mut listing = OrderedStatistics::new(code, table_bytes);
    let (mut objective, mut checks) = (Objective::new(code.n()), Echelon::clone(code.echelon()));
    Box::new(move |case| {
        if objective.load(&case.frame.floats(), &mut checks).is_err() {
            return false;
        }
        let admitted = || case.ranked.iter().filter(|word| objective.admits(word));
        let mut has_listed = false;
        for word in admitted() {
            let limit = objective.cost_floor(word) + 1;
            listing.reset();
            let allowance = WorkAllowance { work: 2e5, prelude_reach: 0.0 };
            if let Some(random) = &mut shapes {
                listing.start_pass_of_any_shape(&objective, limit, word, random);
            } else if !listing.start_pass(&objective, limit, allowance) {
                continue;
            }
            let Some(listed) = finish_pass(&mut listing, limit) else { continue };
            let is_better = |rival: &&Bits| case.frame.cost(rival) < case.frame.cost(word);
            // Where the grid has rounded, a better word may have the higher floor.
            let due =
                admitted().filter(is_better).filter(|rival| objective.cost_floor(rival) < limit);
            assert!(due.chain([word]).all(|due| listed.contains(due)), "a word is missed: {case}");
            has_listed = true;
        }
        has_listed
    })
}

/// `None` if the pass would take too long for a test.
fn finish_pass(listing: &mut OrderedStatistics, limit: i128) -> Option<Vec<Bits>> {
    let mut listed = Vec::new();
    loop {
        match listing.advance(limit) {
            ListingProgress::Working => {}
            ListingProgress::Candidate(word) => listed.push(word.clone()),
            ListingProgress::Passed { .. } => return (listing.bound == limit).then_some(listed),
        }
    }
}

/// The all-zero shortcut, with each of the best words moved onto zero: it counts an error just if
/// another word is better.
pub(super) fn all_zero(code: &Code, settings: Settings) -> Subject {
    let (mut search, zero) = (Search::new(code, &settings).unwrap(), Bits::zeros(code.n()));
    Box::new(move |case| {
        let mut is_decided = false;
        for sent in case.ranked {
            let mut llr = case.frame.floats();
            sent.ones().for_each(|bit| llr[bit] = 0.0 - llr[bit]);
            let outcome = defend_zero(&mut search, &llr, &zero, &slice_limit(llr.len())).unwrap();
            let Some(is_right) = outcome.is_right else { continue };
            // Floats that have been rounded may break a tie of the integers.
            let may_lose_tie = !matches!(case.frame.scale, Scale::Binary(_));
            let is_wrong = is_right != case.is_optimal(sent) && (is_right || !may_lose_tie);
            assert!(!is_wrong, "{sent} is miscounted: {case}, {settings:?}");
            is_decided = true;
        }
        is_decided
    })
}
