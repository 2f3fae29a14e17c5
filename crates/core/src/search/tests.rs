//! What the event stream and steering promise. The answers themselves are tested in `tests/`.

use super::events::{Decision, Phase};
use super::*;
use crate::heuristic::Guess;
use crate::testing::{self, Random, codewords, noisy_llrs, random_code};
use crate::{Channel, Decoder, LpEngine};

/// Keeps all that a search reports.
#[derive(Default)]
struct Recorder {
    phases: Vec<Phase>,
    decisions: Vec<Decision>,
}

impl Observer for Recorder {
    fn phase(&mut self, describe: &dyn Fn() -> Phase) {
        self.phases.push(describe());
    }

    fn decision(&mut self, decision: Decision) {
        self.decisions.push(decision);
    }
}

fn started(code: &Code, llr: &[f64], settings: &Settings) -> Search {
    let mut search = Search::new(code, settings).unwrap();
    search.start(llr).unwrap();
    search
}

/// Weak bounds and a poor heuristic, so that even a tiny code needs a tree to find its answer.
pub(super) fn branchy(preset: Preset) -> Settings {
    Settings {
        rounds: 0,
        best_bound_rounds: 0,
        reencoding_order: 0,
        iterations: 0,
        shortcuts: false,
        ..Settings::new(preset)
    }
}

#[test]
fn every_bound_in_the_event_stream_holds_for_its_node() {
    let mut random = Random::new(10, 0);
    for trial in 0..600 {
        let code = random_code(&mut random);
        let llr = noisy_llrs(&mut random, code.n());
        let mut settings = branchy([Preset::Paper, Preset::Fast][trial % 2]);
        settings.lp = [LpEngine::Dense, LpEngine::Minilp][trial / 2 % 2];
        settings.shortcuts = trial / 4 % 2 == 1;
        let (mut search, mut recorder) = (started(&code, &llr, &settings), Recorder::default());
        while search.advance(&mut recorder) == Progress::Working {}

        let words = codewords(&code);
        let least = |admit: &dyn Fn(&Bits) -> bool| {
            let values =
                words.iter().filter(|word| admit(word)).map(|word| testing::objective(&llr, word));
            values.fold(f64::INFINITY, f64::min) + 1e-13
        };
        let mut decisions = recorder.decisions.iter();
        let mut node_optimum = 0.0;
        for phase in &recorder.phases {
            match phase {
                Phase::Opened { constraints, .. } => {
                    node_optimum = least(&|word| constraints.admit(word));
                    let decision = decisions.next().unwrap();
                    assert_eq!(
                        decision.outcome == NodeOutcome::Infeasible,
                        node_optimum.is_infinite()
                    );
                    assert!(decision.bound <= node_optimum && decision.lower <= least(&|_| true));
                }
                Phase::Solved { bound, .. }
                | Phase::Balanced { bound }
                | Phase::Listed { bound, .. } => assert!(*bound <= node_optimum),
                _ => {}
            }
        }
        assert!(recorder.decisions.is_sorted_by(|a, b| a.lower <= b.lower && a.upper >= b.upper));
    }
}

#[test]
fn a_watched_search_in_slices_equals_an_uninterrupted_one() {
    let code = Code::named("bch-63-45").unwrap();
    for preset in [Preset::Paper, Preset::Fast] {
        let settings = Settings { shortcuts: false, ..Settings::new(preset) };
        let mut decoder = Decoder::new(&code, &settings).unwrap();
        let frames: Vec<_> =
            (0..8).map(|index| Channel::Awgn(1.0).frame(&code, 1, index).unwrap()).collect();
        let mut searches: Vec<_> =
            frames.iter().map(|frame| started(&code, &frame.llr, &settings)).collect();
        let mut recorder = Recorder::default();
        // Interleaved, one slice of each at a time.
        while searches
            .iter_mut()
            .map(|search| search.advance(&mut recorder))
            .filter(|&p| p == Progress::Working)
            .count()
            > 0
        {}
        assert!(recorder.decisions.len() > frames.len(), "the frames should need branching");
        for (search, frame) in searches.iter_mut().zip(&frames) {
            assert_eq!(
                search.finish(Status::Stopped, &mut ()),
                decoder.decode(&frame.llr).unwrap()
            );
        }
    }
}

#[test]
fn a_search_stopped_at_any_slice_brackets_the_optimum() {
    let code = Code::named("golay-24-12").unwrap();
    let llr = Channel::Awgn(-1.0).frame(&code, 3, 0).unwrap().llr;
    for (preset, shortcuts) in [(Preset::Paper, false), (Preset::Fast, false), (Preset::Fast, true)]
    {
        let settings = Settings { shortcuts, ..branchy(preset) };
        let optimum = Decoder::new(&code, &settings).unwrap().decode(&llr).unwrap();
        for slices in 0..300 {
            let mut search = started(&code, &llr, &settings);
            (0..slices).for_each(|_| _ = search.advance(&mut ()));
            let early = search.finish(Status::TimeLimit, &mut ());
            assert!(code.contains(&early.codeword));
            assert!(early.lower_bound <= optimum.objective && optimum.objective <= early.objective);
            assert!(early.status == Status::TimeLimit || early.codeword == optimum.codeword);
        }
    }
}

#[test]
fn any_choices_by_hand_reach_the_optimum() {
    let mut random = Random::new(11, 0);
    let code = Code::named("bch-15-7").unwrap();
    for trial in 0..200 {
        let settings = branchy([Preset::Paper, Preset::Fast][trial % 2]);
        let llr = noisy_llrs(&mut random, code.n());
        let mut search = started(&code, &llr, &settings);
        search.steer_by_hand();
        loop {
            match search.advance(&mut ()) {
                Progress::Working => {}
                Progress::Waiting(_) => {
                    _ = search.answer(random.below(2 * search.nodes as usize + 15) as u32)
                }
                Progress::Finished(_) => break,
            }
        }
        let expected = Decoder::new(&code, &settings).unwrap().decode(&llr).unwrap();
        let found = search.finish(Status::Stopped, &mut ());
        assert_eq!((found.status, found.codeword), (Status::Optimal, expected.codeword));
    }
}

#[test]
fn dithering_finds_a_sent_word_that_the_tree_does_not_reach() {
    let code = Code::named("ccsds-256-128").unwrap();
    for index in [48, 105, 192] {
        let frame = Channel::Awgn(2.0).frame(&code, 1, index).unwrap();
        let finds_it = |dithering| {
            let mut settings = Settings { node_limit: Some(1_000), ..Settings::default() };
            settings.techniques.dithering = dithering;
            Decoder::new(&code, &settings).unwrap().decode(&frame.llr).unwrap().codeword
                == frame.sent
        };
        assert_eq!([false, true].map(finds_it), [false, true], "frame {index}");
    }
}

#[test]
fn a_dithered_guess_from_outside_its_node_leaves_the_optimum_and_the_known_bits() {
    let code = Code::named("ldpc-64-3-6-1").unwrap();
    let undithered = Settings { shortcuts: true, ..Settings::new(Preset::Paper) };
    let mut oracle = Decoder::new(&code, &undithered).unwrap();
    let mut outside = 0;
    for index in 0..200 {
        let mut frame = Channel::Awgn(-2.0).frame(&code, 5, index).unwrap();
        frame.llr[0] = if frame.sent[0] { f64::NEG_INFINITY } else { f64::INFINITY };
        let mut search = started(&code, &frame.llr, &branchy(Preset::Fast));
        let mut recorder = Recorder::default();
        while search.advance(&mut recorder) == Progress::Working {}
        let found = search.finish(Status::Stopped, &mut ());
        assert_eq!(found.status, Status::Optimal);
        assert_eq!(found.codeword, oracle.decode(&frame.llr).unwrap().codeword);

        for phases in recorder.phases.windows(2) {
            if let [
                Phase::Opened { constraints, .. },
                Phase::Heuristic { guess: Guess::Dithered, candidate, improved, .. },
            ] = phases
            {
                assert!(*improved && candidate.get(0) == frame.sent[0]);
                outside += usize::from(!constraints.admit(candidate));
            }
        }
    }
    assert!(outside >= 5, "only {outside} such guesses");
}
