//! Property tests that aim at the places where a proof could be off by one.
//!
//! Noise almost never puts two costs a step apart, or a cost on the edge of a rounding. So these
//! frames are built from integers, right on such boundaries, and judged in integers. The long run
//! uses the same generator; `docs/testing.md` says how to start it.

mod codes;
mod frames;
mod oracle;
mod sharing;
mod subjects;

use std::cell::Cell;
use std::ops::Range;

use crate::error::Result;
use crate::random::Random;
use crate::search::events::Observer;
use crate::search::{Progress, Search, Techniques};
use crate::{Code, Decoded, LpEngine, Preset, Selection, Settings, Status};
use frames::IntegerFrame;
use oracle::Oracle;
use subjects::{Case, Subject};

/// Decoders are kept from frame to frame, as in real use, so that stale state would show. A frame
/// of a long code takes a hundred times as long as one of a short code.
fn frames_for(code: &Code) -> usize {
    if code.n() <= 32 { 60 } else { 4 }
}

/// Says when a search has had its slices. Some of these frames would take hours; their lower bound
/// is checked instead. A time limit would make the tests depend on the machine.
fn slice_limit(n: usize) -> impl Fn() -> bool {
    let slices = Cell::new(0);
    move || slices.replace(slices.get() + 1) > 20_000 / n
}

fn decode_briefly(
    search: &mut Search,
    llr: &[f64],
    observer: &mut dyn Observer,
) -> Result<Decoded> {
    search.start(llr)?;
    let is_late = slice_limit(llr.len());
    while search.advance(observer) == Progress::Working && !is_late() {}
    Ok(search.finish(Status::Stopped, &mut ()))
}

/// How many frames had a known answer, and on how many of them every subject proved something.
#[derive(Debug, Default)]
struct Coverage {
    judged: u64,
    proved: u64,
}

/// Tries the subjects on the frames of one code for each seed.
fn check(
    seeds: impl Iterator<Item = u64>,
    draw_code: fn(&mut Random) -> Code,
    subjects_for: impl Fn(&Code, &mut Random) -> Vec<Subject>,
) -> Coverage {
    let mut coverage = Coverage::default();
    for seed in seeds {
        let mut random = Random::new(seed, 0);
        let code = draw_code(&mut random);
        let (mut oracle, mut subjects) = (Oracle::new(&code), subjects_for(&code, &mut random));
        for _ in 0..frames_for(&code) {
            let frame = IntegerFrame::draw(&code, &mut oracle, &mut random);
            let Some(ranked) = oracle.solve(&frame) else { continue };
            let case = Case { code: &code, frame: &frame, ranked: &ranked };
            let idle = subjects.iter_mut().map(|subject| subject(&case)).filter(|proved| !proved);
            coverage.proved += u64::from(idle.count() == 0);
            coverage.judged += 1;
        }
    }
    coverage
}

/// Checks one subject on small codes, and that it proves at least `least_share` of the frames.
fn check_small(
    seeds: Range<u64>,
    least_share: f64,
    subject: impl Fn(&Code, &mut Random) -> Subject,
) {
    let coverage = check(seeds, codes::small, |code, random| vec![subject(code, random)]);
    assert!(coverage.proved as f64 > least_share * coverage.judged as f64, "{coverage:?}");
}

/// Mostly with a poor heuristic and weak bounds, which leave the finding to the proof.
fn weakened(settings: Settings, random: &mut Random) -> Settings {
    use Selection::{BestBound, BreadthFirst, DepthFirst, Mixed};
    if random.below(4) == 0 {
        return settings;
    }
    Settings {
        reencoding_order: 0,
        iterations: random.pick(&[0, 0, 3]),
        rounds: random.pick(&[0, 1, 5]),
        best_bound_rounds: random.pick(&[0, 1, 20]),
        min_cutoff: random.pick(&[0.0, 0.25, 0.25, 0.9]),
        selection: random.pick(&[DepthFirst, BreadthFirst, BestBound, Mixed]),
        ..settings
    }
}

/// Any mixture of the techniques, now and then on minilp.
fn any_settings(random: &mut Random) -> Settings {
    let mut settings = weakened(Settings::new(random.pick(&[Preset::Paper, Preset::Fast])), random);
    for (_, switch) in Techniques::SWITCHES {
        if random.below(4) == 0 {
            switch(&mut settings.techniques, random.coin());
        }
    }
    settings.shortcuts = random.coin();
    settings.lp = if random.below(10) == 0 { LpEngine::Minilp } else { LpEngine::Dense };
    settings
}

fn listing(code: &Code, random: &mut Random) -> Subject {
    subjects::listing(code, random.pick(&[0, u64::MAX]), None)
}

fn listing_of_any_shape(code: &Code, random: &mut Random) -> Subject {
    let table_bytes = random.pick(&[0, 300, 3_000, u64::MAX, u64::MAX]);
    subjects::listing(code, table_bytes, Some(Random::new(random.word(), 0)))
}

#[test]
fn the_listing_alone_misses_no_word() {
    check_small(0..600, 0.9, listing);
}

#[test]
fn no_split_and_no_division_makes_the_listing_miss_a_word() {
    check_small(6_000..6_600, 0.9, listing_of_any_shape);
}

#[test]
fn the_witness_alone_vouches_for_no_runner_up() {
    check_small(1_000..1_300, 0.2, |code, _| subjects::witness(code));
}

#[test]
fn the_all_zero_shortcut_counts_just_the_errors() {
    check_small(2_000..2_100, 0.9, |code, random| subjects::all_zero(code, any_settings(random)));
}

#[test]
fn each_preset_is_exact_on_each_engine() {
    for preset in [Preset::Paper, Preset::Fast] {
        for (lp, seeds) in [(LpEngine::Dense, 3_000..3_150), (LpEngine::Minilp, 3_200..3_220)] {
            check_small(seeds, 0.9, |code, random| {
                subjects::decoder(code, weakened(Settings { lp, ..Settings::new(preset) }, random))
            });
        }
    }
}

#[test]
fn each_technique_and_each_shortcut_is_exact_alone() {
    let none = Techniques { dual_witness: false, listing: false, ..Techniques::PAPER };
    for (first_seed, (_, switch)) in (4_000..).step_by(30).zip(Techniques::SWITCHES) {
        let mut settings =
            Settings { shortcuts: true, techniques: none, ..Settings::new(Preset::Paper) };
        switch(&mut settings.techniques, true);
        check_small(first_seed..first_seed + 30, 0.9, |code, random| {
            subjects::decoder(code, weakened(settings.clone(), random))
        });
    }
}

#[test]
fn a_dithered_guess_changes_no_optimum() {
    let coverage = check(7_000..7_600, codes::small, |code, random| {
        let preset = random.pick(&[Preset::Paper, Preset::Fast]);
        let settings = Settings { shortcuts: false, ..Settings::new(preset) };
        vec![subjects::dithering(code, weakened(settings, random))]
    });
    assert!(coverage.proved > 500, "{coverage:?}");
}

/// The oracle is a tree with the shortcuts off, so this sets them on against off.
fn shortcuts_on(code: &Code, random: &mut Random) -> Vec<Subject> {
    vec![subjects::decoder(code, weakened(Settings::new(Preset::Fast), random))]
}

#[test]
fn beyond_brute_force_the_shortcuts_agree_with_the_tree() {
    let coverage = check(5_000..5_060, codes::large, shortcuts_on);
    assert!(coverage.proved > 500, "{coverage:?}");
}

/// With no shortcut before it, every frame that needs a bound gets it from the ascent.
fn ascent(code: &Code, random: &mut Random) -> Subject {
    let settings = Settings { shortcuts: false, ..Settings::new(Preset::Fast) };
    subjects::decoder(code, weakened(settings, random))
}

#[test]
fn the_ascent_is_exact_and_beyond_brute_force_agrees_with_the_simplex_method() {
    check_small(6_000..6_200, 0.9, ascent);
    let coverage = check(6_200..6_260, codes::large, |code, random| vec![ascent(code, random)]);
    assert!(coverage.proved > 500, "{coverage:?}");
}

/// Each small frame goes to both shortcuts alone, the ascent, the default decoder, and a random
/// mixture of techniques. One code in 25 is beyond brute force.
#[test]
#[ignore = "the long run, which takes about an hour of processor time"]
fn long_run() {
    let setting = |name: &str, default: u64| {
        std::env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
    };
    let (frames, first_seed) =
        (setting("MLDEC_FRAMES", 10_000_000), setting("MLDEC_SEED", 1) << 32);
    let everything = |code: &Code, random: &mut Random| {
        let mixture = if random.below(4) == 0 { subjects::all_zero } else { subjects::decoder };
        let default = subjects::decoder(code, Settings::new(Preset::Fast));
        vec![
            listing(code, random),
            listing_of_any_shape(code, random),
            subjects::witness(code),
            ascent(code, random),
            default,
            mixture(code, any_settings(random)),
        ]
    };
    let both_ways = |code: &Code, random: &mut Random| {
        shortcuts_on(code, random).into_iter().chain([ascent(code, random)]).collect()
    };
    let (mut small, mut large) = (0, 0);
    for seed in (first_seed..).step_by(25) {
        small += check(seed + 1..seed + 25, codes::small, everything).judged;
        large += check(seed..seed + 1, codes::large, both_ways).judged;
        if small + large >= frames {
            break;
        }
    }
    println!("{small} frames agreed with brute force, and {large} with the simplex method");
}
