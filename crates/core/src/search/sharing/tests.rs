//! Shared searches with real trees and listings, against the unshared one. Frames small enough for brute force
//! are in `boundary_tests`.

use super::rehearsal::{Rehearsal, Rehearsed};
use super::{Ledger, Sharer};
use crate::Preset::Fast;
use crate::random::Random;
use crate::search::tests::branchy;
use crate::search::{Progress, Search};
use crate::{Channel, Code, Decoded, Decoder, Preset, Selection, Settings, Status};

fn alone(code: &Code, settings: &Settings, llr: &[f64]) -> Decoded {
    Decoder::new(code, settings).unwrap().decode(llr).unwrap()
}

fn shared(code: &Code, settings: &Settings, llr: &[f64], cores: usize, seed: u64) -> Rehearsed {
    let rehearsal = Rehearsal { code, settings, llr, cores, most_turns: 1_000_000 };
    rehearsal.run(&mut Random::new(seed, 1)).unwrap()
}

/// It ends with a proof of `optimum`, and no bound on the way was above that.
fn assert_proves(run: &Rehearsed, optimum: f64, seed: u64) {
    let found = (run.decoded.status, run.decoded.objective, run.highest_bound);
    assert_eq!(found, (Status::Optimal, optimum, optimum), "{seed}");
}

fn noisy_frame(code: &Code, index: u64) -> Vec<f64> {
    let channel = if index % 3 == 2 { Channel::Bsc(0.15) } else { Channel::Awgn(-1.0) };
    channel.frame(code, 7, index).unwrap().llr
}

#[test]
fn any_order_of_messages_gives_the_objective_of_one_thread() {
    use Selection::{BestBound, BreadthFirst, DepthFirst, Mixed};
    let code = Code::named("bch-31-16").unwrap();
    let (mut random, mut shares, mut helpers_words) = (Random::new(1, 0), 0, 0);
    for seed in 0..400 {
        let selection = random.pick(&[DepthFirst, BreadthFirst, BestBound, Mixed]);
        let (settings, llr) = (Settings { selection, ..branchy(Fast) }, noisy_frame(&code, seed));
        let optimum = alone(&code, &settings, &llr).objective;
        let run = shared(&code, &settings, &llr, 2 + random.below(6), seed);
        assert_proves(&run, optimum, seed);
        shares += run.shares;
        helpers_words += usize::from(run.is_helpers_word);
    }
    assert!(shares > 1_000 && helpers_words > 20, "{shares} shares, {helpers_words} words");
}

#[test]
fn the_default_settings_are_exact_when_shared_on_a_sparse_code() {
    let (code, settings) = (Code::named("tanner-155-64").unwrap(), Settings::default());
    let mut shares = 0;
    for seed in 0..40 {
        let llr = Channel::Awgn(0.0).frame(&code, 3, seed).unwrap().llr;
        let optimum = alone(&code, &settings, &llr).objective;
        let run = shared(&code, &settings, &llr, 3, seed);
        assert_proves(&run, optimum, seed);
        shares += run.shares;
    }
    assert!(shares > 50, "{shares}");
}

#[test]
fn a_lead_that_stays_alone_repeats_the_unshared_search() {
    let code = Code::named("bch-31-16").unwrap();
    for seed in 0..100 {
        let node_limit = (seed % 2 == 0).then_some(2 + seed);
        let (settings, llr) = (Settings { node_limit, ..branchy(Fast) }, noisy_frame(&code, seed));
        assert_eq!(shared(&code, &settings, &llr, 1, seed).decoded, alone(&code, &settings, &llr));
    }
}

#[test]
fn the_node_limit_is_met_exactly_and_leaves_a_valid_bound() {
    let code = Code::named("bch-31-16").unwrap();
    let mut limited = 0;
    for seed in 0..200 {
        let (limit, llr) = (2 + seed / 2, noisy_frame(&code, seed));
        let settings = Settings { node_limit: Some(limit), ..branchy(Fast) };
        let Rehearsed { decoded, highest_bound, .. } = shared(&code, &settings, &llr, 4, seed);
        assert!(highest_bound <= alone(&code, &branchy(Fast), &llr).objective, "{seed}");
        assert!(decoded.nodes <= limit, "{seed}");
        if decoded.status != Status::Optimal {
            assert_eq!((decoded.status, decoded.nodes), (Status::NodeLimit, limit), "{seed}");
            limited += 1;
        }
    }
    assert!(limited > 50, "{limited}");
}

#[test]
fn the_sharers_together_keep_to_the_memory_limit() {
    let code = Code::named("bch-63-30").unwrap();
    let llr = Channel::Awgn(-4.0).frame(&code, 1, 0).unwrap().llr;
    let settings =
        Settings { selection: Selection::BreadthFirst, memory_limit_mb: 16, ..branchy(Fast) };
    let settings = Settings { node_limit: Some(30_000), ..settings };
    let mut shares = 0;
    let counted =
        allocation_counter::measure(|| shares = shared(&code, &settings, &llr, 2, 0).shares);
    assert!(shares > 0);
    assert!((8 << 20..16 << 20).contains(&counted.bytes_max), "{}", counted.bytes_max);

    let tight = Settings { memory_limit_mb: 2, node_limit: Some(300), ..settings };
    assert_eq!(shared(&code, &tight, &llr, 2, 0).shares, 0);
}

/// A dense code whose passes, with so small a table, have several rounds. The first guess is poor.
fn long_listing(seed: u64) -> (Code, Settings, Vec<f64>) {
    let code = Code::named("bch-127-64").unwrap();
    let settings = Settings { memory_limit_mb: 8, reencoding_order: 0, ..Settings::default() };
    let mut llr = Channel::Awgn(-1.0).frame(&code, 5, seed).unwrap().llr;
    if seed % 3 == 2 {
        // For ties.
        llr.iter_mut().for_each(|value| *value = (2.0 * *value).round());
    }
    (code, settings, llr)
}

#[test]
fn a_shared_listing_gives_the_objective_of_one_thread() {
    let (mut helpers_parts, mut helpers_words) = (0, 0);
    for seed in 0..150 {
        let (code, settings, llr) = long_listing(seed);
        let unshared = alone(&code, &settings, &llr);
        let run = shared(&code, &settings, &llr, 1 + seed as usize % 5, seed);
        assert_proves(&run, unshared.objective, seed);
        assert!(seed % 5 > 0 || run.decoded == unshared, "a lead that stays alone differs: {seed}");
        helpers_parts += run.helpers_parts;
        helpers_words += usize::from(run.is_helpers_word);
    }
    assert!(
        helpers_parts > 100 && helpers_words > 2,
        "{helpers_parts} parts, {helpers_words} words"
    );
}

#[test]
fn a_sharer_that_falls_silent_with_a_part_leaves_a_bound_and_no_proof() {
    let mut silenced = 0;
    for seed in 0..12 {
        let (code, settings, llr) = long_listing(seed);
        let mut search = Search::new(&code, &settings).unwrap();
        search.start(&llr).unwrap();
        while !search.is_worth_sharing(0) && search.advance(&mut ()) == Progress::Working {}
        if !search.is_worth_sharing(0) {
            continue;
        }
        let (mut lead, report) = Sharer::lead(search);
        let mut ledger = Ledger::new(&settings, report);
        let (bound, helper) = (ledger.lower_bound(), ledger.admit().unwrap());
        let Some(_lost) = ledger.orders(helper) else { continue };
        while let Some(orders) = ledger.orders(0) {
            ledger.record(0, lead.take_turn(orders, &mut (), &mut |_| false));
        }
        assert_eq!((ledger.status(), ledger.lower_bound()), (None, bound), "{seed}");
        assert!(bound <= alone(&code, &settings, &llr).objective, "{seed}");
        silenced += 1;
    }
    assert!(silenced > 5, "{silenced}");
}

#[test]
fn the_tables_of_a_shared_listing_keep_to_the_memory_limit() {
    let code = Code::named("bch-255-131").unwrap();
    let llr = Channel::Awgn(-1.0).frame(&code, 1, 0).unwrap().llr;
    let settings = Settings { memory_limit_mb: 16, ..Settings::default() };
    let rehearsal =
        Rehearsal { code: &code, settings: &settings, llr: &llr, cores: 12, most_turns: 150 };
    let mut parts = 0;
    let counted = allocation_counter::measure(|| {
        parts = rehearsal.run(&mut Random::new(0, 1)).unwrap().helpers_parts
    });
    assert!(parts > 0);
    assert!((4 << 20..16 << 20).contains(&counted.bytes_max), "{}", counted.bytes_max);
}

#[test]
fn the_paper_and_frames_with_rounded_costs_are_never_shared() {
    let code = Code::named("bch-63-30").unwrap();
    let is_shared = |settings: &Settings, llr: &[f64]| {
        let mut search = Search::new(&code, settings).unwrap();
        search.start(llr).unwrap();
        (0..2_000)
            .any(|_| search.advance(&mut ()) == Progress::Working && search.is_worth_sharing(0))
    };
    let mut llr = Channel::Awgn(-4.0).frame(&code, 1, 0).unwrap().llr;
    assert!(is_shared(&branchy(Fast), &llr));
    assert!(!is_shared(&Settings { preset: Preset::Paper, ..branchy(Fast) }, &llr));
    llr[0] = 1e-30;
    assert!(!is_shared(&branchy(Fast), &llr));
}
