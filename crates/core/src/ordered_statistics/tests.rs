//! Passes against a list of all codewords.

use std::collections::BTreeSet;

use super::*;
use crate::gf2::xor_into;
use crate::search::{Progress::Working, Search};
use crate::testing::{Random, noisy_llrs};
use crate::{Channel, Decoder, Settings};

fn all_codewords(code: &Code) -> impl Iterator<Item = Bits> {
    let (generator, mut word) = (code.echelon().null_space(), Bits::zeros(code.n()));
    (0..1u32 << code.k()).map(move |step| {
        if step > 0 {
            xor_into(word.words_mut(), generator.row(step.trailing_zeros() as usize));
        }
        word.clone()
    })
}

/// The admitted codewords of a noisy frame by ascending cost. Some frames have many ties, and some
/// have known and erased bits.
fn draw_frame(code: &Code, trial: usize, random: &mut Random) -> (Objective, Vec<(Cost, Bits)>) {
    let mut llr = noisy_llrs(random, code.n());
    match trial % 3 {
        0 => llr.iter_mut().for_each(|value| *value = value.round()),
        1 => llr[..3].copy_from_slice(&[f64::INFINITY, f64::NEG_INFINITY, 0.0]),
        _ => {}
    }
    let mut objective = Objective::new(code.n());
    objective.load(&llr, &mut code.echelon().clone()).unwrap();
    let admitted = all_codewords(code).filter(|word| objective.admits(word));
    let mut words: Vec<_> = admitted.map(|word| (objective.cost_floor(&word), word)).collect();
    words.sort();
    (objective, words)
}

/// The candidates of the pass under way. `upper` is told how many there have been.
fn finish(pass: &mut Pass, upper: impl Fn(usize) -> Cost) -> Vec<Bits> {
    let mut listed = Vec::new();
    loop {
        match pass.advance(upper(listed.len())) {
            Progress::Working => {}
            Progress::Candidate => listed.push(pass.sweep.word.clone()),
            Progress::Complete => return listed,
        }
    }
}

fn lists_all_below(limit: Cost, words: &[(Cost, Bits)], listed: &[Bits]) -> bool {
    words.iter().take_while(|(cost, _)| *cost < limit).all(|(_, word)| listed.contains(word))
}

#[test]
fn a_pass_lists_every_codeword_below_its_target() {
    let mut random = Random::new(15, 0);
    // One and several words of checks.
    for name in ["golay-24-12", "bch-31-16", "bch-63-16", "bch-127-15", "bch-255-13"] {
        let code = Code::named(name).unwrap();
        let mut passes = [0, u64::MAX].map(|memory| Pass::new(&code, memory));
        for trial in 0..6 {
            let (objective, words) = draw_frame(&code, trial, &mut random);
            let (pass, target) = (&mut passes[trial / 3], words[40].0);
            pass.load(&objective);
            pass.plan(&objective, target, f64::INFINITY);
            pass.start();
            let listed = finish(pass, |_| target);
            assert!(listed.iter().all(|word| code.accepts(word)));
            assert!(lists_all_below(target, &words, &listed), "{name}, trial {trial}");
        }
    }
}

#[test]
fn a_pass_of_any_shape_lists_every_codeword_below_a_limit_that_falls() {
    let mut random = Random::new(17, 0);
    for name in ["golay-24-12", "bch-31-11", "rm-32-16", "bch-63-10", "bch-127-8"] {
        let code = Code::named(name).unwrap();
        // The smaller tables overflow, so that their tail limits are lowered.
        let mut listings =
            [0, 300, 3_000, u64::MAX].map(|bytes| OrderedStatistics::new(&code, bytes));
        for trial in 0..6 {
            let (objective, words) = draw_frame(&code, trial, &mut random);
            for shape in 0..40 {
                let listing = &mut listings[shape % 4];
                let (first, fall) = (random.below(60), random.below(60));
                let (last, word) = &words[random.pick(&[first, first / 2, first * 7 / 8])];
                let target = words[first].0 + 1;
                listing.start_pass_of_any_shape(&objective, target, word, &mut random);
                let upper = |listed| if listed < fall { target } else { last + 1 };
                let listed = finish(&mut listing.pass, upper);
                assert!(listed.iter().all(|word| code.accepts(word)));
                let is_complete = lists_all_below(listing.pass.cost_limit, &words, &listed);
                assert!(is_complete, "{name}, trial {trial}, shape {shape}");
            }
        }
    }
}

#[test]
fn one_sweep_and_two_list_the_same_words_beyond_brute_force() {
    let code = Code::named("bch-63-30").unwrap();
    let mut objective = Objective::new(code.n());
    let mut passes = [1 << 14, u64::MAX].map(|memory| Pass::new(&code, memory));
    let (mut words, mut divided, mut in_rounds) = (0, 0, 0);
    for (index, channel) in (0..6).zip([Channel::Awgn(0.0), Channel::Awgn(3.0)].iter().cycle()) {
        let llr = channel.frame(&code, 18, index).unwrap().llr;
        objective.load(&llr, &mut code.echelon().clone()).unwrap();
        let pass = &mut passes[index as usize / 3];
        pass.load(&objective);
        let mut target = objective.weight(pass.whole.order[code.rank()]);
        while pass.plan_undivided(&objective, target) < 1e6 {
            target += target / 16;
        }
        in_rounds += usize::from(pass.whole.plan.round_bits > 0);
        let [one, two] = [0.0, f64::INFINITY].map(|hopeless| {
            pass.plan(&objective, target, hopeless);
            divided += usize::from(pass.is_divided);
            pass.start();
            let listed = finish(pass, |_| target).into_iter();
            listed.filter(|word| objective.cost_floor(word) < target).collect::<BTreeSet<_>>()
        });
        assert!(one == two, "frame {index}");
        words += one.len();
    }
    assert!(words > 1_000 && divided > 2 && in_rounds > 0, "{words}, {divided}, {in_rounds}");
}

#[test]
fn a_long_pass_stays_within_the_memory_limit() {
    let code = Code::named("bch-255-131").unwrap();
    let llr = Channel::Awgn(-1.0).frame(&code, 1, 0).unwrap().llr;
    let peak = |memory_limit_mb| {
        let mut search =
            Search::new(&code, &Settings { memory_limit_mb, ..Settings::default() }).unwrap();
        search.start(&llr).unwrap();
        let decode = || (0..150).for_each(|_| assert_eq!(search.advance(&mut ()), Working));
        allocation_counter::measure(decode).bytes_max
    };
    assert!(peak(512) > 4 << 20, "the frame should need the limits");
    for limit in [1, 4] {
        let bytes = peak(limit);
        assert!(bytes <= limit << 20, "{bytes} bytes under a limit of {limit} MB");
    }
}

#[test]
fn listing_and_branching_agree_on_codes_too_large_for_brute_force() {
    for (name, channel, frames) in [
        ("bch-63-36", Channel::Awgn(1.0), 40),
        ("bch-63-30", Channel::Bsc(0.08), 20),
        ("rm-64-42", Channel::Awgn(1.0), 40),
        ("bch-127-106", Channel::Awgn(3.0), 40),
        ("ccsds-128-64", Channel::Awgn(2.0), 40),
        ("ldpc-96-3-6-1", Channel::Bsc(0.08), 40),
    ] {
        let code = Code::named(name).unwrap();
        let [mut listing, mut branching] = [true, false].map(|shortcuts| {
            // A poor first guess, so that the listing has to find the optimum itself.
            let settings = Settings { shortcuts, reencoding_order: 1, ..Settings::default() };
            Decoder::new(&code, &settings).unwrap()
        });
        for index in 0..frames {
            let llr = channel.frame(&code, 16, index).unwrap().llr;
            let [listed, branched] = [&mut listing, &mut branching].map(|decoder| {
                decoder.decode(&llr).map(|decoded| (decoded.status, decoded.objective)).unwrap()
            });
            assert_eq!(listed, branched, "{name}, frame {index}");
        }
    }
}
