//! One hard frame on all the workers: watched at full speed, and at the end of a file.

use super::Visit;
use crate::model::decode;
use crate::model::export::Export;
use crate::model::search::Msg;
use crate::model::workers::{WorkerRole, Workers};
use mldec_core::search::events::{NodeOutcome, Phase};
use mldec_core::{Channel, Code, Decoder, Settings};

/// Weak bounds, so that a short code needs a large tree.
const WEAK: &str = "shortcuts=off&rounds=0&best-bound-rounds=0&reencoding-order=0";

const CODE: &str = "bch-63-30";
const EBN0: f64 = 0.0;
const HARD_SEED: u64 = 2;

fn hard_frame(options: &str) -> Visit {
    Visit::to(&format!("v=1&code={CODE}&awgn={EBN0}&seed={HARD_SEED}&speed=inf&{WEAK}{options}"))
}

fn llr(ebn0: f64, seed: u64) -> Vec<f64> {
    Channel::Awgn(ebn0).frame(&Code::named(CODE).unwrap(), seed, 0).unwrap().llr
}

/// By the shortcuts, and so with no tree.
fn optimum(llr: &[f64]) -> f64 {
    let mut decoder = Decoder::new(&Code::named(CODE).unwrap(), &Settings::default()).unwrap();
    decoder.decode(llr).unwrap().objective
}

impl Visit {
    /// Runs until the helpers have decided some nodes.
    fn run_until_shared(&mut self) {
        self.page.update(Msg::Run);
        self.drive(0.0);
        while self.workers.pending(WorkerRole::Helper(2)) == 0 {
            assert!(self.serve_one(), "the frame should be hard");
        }
        (0..6).for_each(|_| assert!(self.serve_one()));
    }
}

#[test]
fn the_workers_trees_join_into_one_whose_bounds_hold() {
    let (mut visit, optimum) = (hard_frame(""), optimum(&llr(EBN0, HARD_SEED)));
    visit.send(Msg::Run);
    assert!(visit.page.search().notices()[0].starts_with("3 cores share this search after node"));
    let player = visit.player();
    assert!(player.snapshot().is_proved());
    assert_eq!((player.snapshot().lower, player.snapshot().upper), (optimum, optimum));
    let trace = &player.trace;
    for (index, pair) in (1..).zip(trace.steps.windows(2)) {
        let (before, after) = (pair[0].decision, pair[1].decision);
        assert!(before.lower <= after.lower && after.lower <= optimum);
        assert!(before.upper >= after.upper && pair[0].seconds <= pair[1].seconds);
        let origin = trace.origin(after.node).unwrap();
        assert!(trace.entries[origin.parent as usize].step < index, "the parent comes first");
        assert_eq!(trace.entries[after.node as usize].step, index, "no node is decided twice");
    }
    let is_closed = |node| trace.origin(node).unwrap().bound >= optimum - 1e-9;
    assert!(player.snapshot().open_nodes().all(is_closed));
    assert!(trace.incumbents.is_sorted_by(|a, b| a.moment <= b.moment && a.value >= b.value));
}

#[test]
fn the_phases_of_a_shared_node_are_recomputed() {
    let mut visit = hard_frame("");
    visit.run_until_shared();
    visit.send(Msg::Pause);
    let first = visit.player().sharing().unwrap().1 as usize;
    let last = visit.player().moment.step as usize - 1;
    let spread = (0..=8).map(|part| first + (last - first) * part / 8);
    for step in spread.chain([first - 1, first]) {
        let decision = visit.player().trace.steps[step].decision;
        let player = visit.send(Msg::ActivateNode(decision.node)).player();
        let state = player.inspected().unwrap();
        assert!(state.missing.is_none());
        assert!(matches!(state.phases[0], Phase::Opened { node, .. } if node == decision.node));
        let fixed = state.constraints().unwrap();
        assert!(player.trace.ancestry(decision.node).all(|it| fixed.get(it.bit) == Some(it.value)));
        let cuts = state.phases.iter().map(|phase| match phase {
            Phase::Cuts { cuts, .. } => cuts.len() as u32,
            _ => 0,
        });
        assert_eq!(cuts.sum::<u32>(), decision.cuts);
        if let NodeOutcome::Branched { bit, .. } = decision.outcome {
            assert!(fixed.is_free(bit.into()));
        }
    }
}

#[test]
fn a_link_to_the_end_of_a_shared_run_opens_at_the_end() {
    let mut visit = hard_frame("");
    let link = visit.send(Msg::Run).page.link().to_fragment();
    assert!(link.contains("step=end"), "{link}");
    let reopened = Visit::to(&link);
    assert!(reopened.player().snapshot().is_proved() && reopened.player().sharing().is_none());
    assert_eq!(reopened.player().snapshot().upper, visit.player().snapshot().upper);
}

#[test]
fn stop_and_the_node_limit_end_every_worker_with_a_valid_bound() {
    let (mut visit, optimum) = (hard_frame(""), optimum(&llr(EBN0, HARD_SEED)));
    visit.run_until_shared();
    let limit = visit.player().trace.len();
    visit.page.update(Msg::Stop);
    visit.drive(0.0);
    assert!(!visit.serve_one() && visit.player().snapshot().lower <= optimum);

    let mut visit = hard_frame(&format!("&node-limit={limit}"));
    assert!(visit.send(Msg::Run).status().starts_with("Ended by the node limit"));
    assert!(visit.player().trace.len() == limit && visit.player().snapshot().lower <= optimum);
}

#[test]
fn a_run_that_is_compared_or_slowed_down_keeps_to_one_core() {
    let mut visit = hard_frame("&node-limit=12000");
    assert!(visit.send(Msg::Run).player().sharing().is_some());
    for message in [Msg::Pin, Msg::SetSpeed(8)] {
        let mut visit = hard_frame("&node-limit=12000");
        visit.send(message);
        visit.send(Msg::Run);
        while visit.wait(5.0).player().is_moving() {}
        assert!(visit.player().trace.len() == 12_000 && visit.player().sharing().is_none());
    }
}

#[test]
fn a_shared_listing_keeps_the_phases_and_the_codewords_of_its_root() {
    let code = Code::named("bch-255-131").unwrap();
    let (mut decoder, mut shared) = (Decoder::new(&code, &Settings::default()).unwrap(), 0);
    // In all but the first, it is the listing that finds the optimum.
    for seed in [29, 13, 17, 22, 25, 30] {
        let llr = Channel::Awgn(2.0).frame(&code, seed, 0).unwrap().llr;
        let optimum = decoder.decode(&llr).unwrap().objective;
        let link = format!("v=1&code=bch-255-131&awgn=2.0&seed={seed}&speed=inf");
        let mut visit = Visit::to(&link);
        let player = visit.send(Msg::Run).player();
        let (snapshot, trace) = (player.snapshot(), &player.trace);
        assert!(snapshot.is_proved() && snapshot.upper == optimum && trace.len() == 1, "{seed}");
        assert!(trace.incumbents.is_sorted_by(|a, b| a.moment <= b.moment && a.value > b.value));
        assert_eq!(trace.phases(0).len(), trace.phase_count(0) as usize);
        assert!(matches!(trace.phases(0), [Phase::Opened { .. }, .., Phase::Listed { .. }]));
        for found in &trace.incumbents {
            let phase = &trace.phases(0)[found.moment.phase as usize - 1];
            assert!(matches!(
                phase,
                Phase::Heuristic { improved: true, .. } | Phase::Listed { improved: true, .. }
            ));
        }
        shared += usize::from(player.sharing() == Some((3, 0)));
    }
    assert!(shared > 0);
}

#[test]
fn the_workers_join_forces_on_the_hard_frames_of_a_file() {
    let frames: Vec<_> =
        (0..40).map(|at| if at % 39 == 0 { llr(EBN0, HARD_SEED) } else { llr(6.0, at) }).collect();
    let line = |llr: &Vec<f64>| llr.iter().map(|value| format!("{value} ")).collect::<String>();
    let mut visit = hard_frame("");
    visit.load("frames", &frames.iter().map(line).collect::<Vec<_>>().join("\n"));
    visit.page.update(decode::Msg::DecodeAll);
    visit.drive(0.0);
    let mut has_joined_forces = false;
    while visit.serve_one() {
        let status = visit.page.decode.file_decoding().unwrap().status();
        let are_busy = (0..3).all(|worker| visit.workers.pending(WorkerRole::Decoder(worker)) > 0);
        has_joined_forces |= are_busy && (status.starts_with("38 ") || status.starts_with("39 "));
    }
    assert!(has_joined_forces);
    let table = visit.export(Export::DecodedCsv);
    let rows: Vec<Vec<_>> = table.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert_eq!(rows.len(), frames.len());
    for (row, llr) in rows.iter().zip(&frames) {
        assert_eq!((row[1], row[2].parse()), ("optimal", Ok(optimum(llr))));
    }
}
