//! The decoder against brute force in unlimited precision.

use mldec::{Channel, Code, Decoder, Error, LpEngine, Preset, Selection, Settings, Status};
use num_bigint::BigInt;

use crate::brute_force::{Dice, SmallCode, exact, exact_objective};

/// Each preset, engine and rule, often with weakened bounds so that small codes need a tree.
fn all_settings(dice: &mut Dice) -> Vec<Settings> {
    let mut all = Vec::new();
    for preset in [Preset::Paper, Preset::Fast] {
        for lp in [LpEngine::Dense, LpEngine::Minilp] {
            for selection in [
                Selection::DepthFirst,
                Selection::BreadthFirst,
                Selection::BestBound,
                Selection::Mixed,
            ] {
                let mut settings = Settings::new(preset);
                (settings.lp, settings.selection) = (lp, selection);
                if dice.below(4) > 0 {
                    settings.rounds = dice.below(2);
                    settings.best_bound_rounds = dice.below(2);
                    settings.reencoding_order = dice.pick(&[0, 0, 1]);
                    settings.iterations = dice.pick(&[0, 3]);
                    settings.min_cutoff = dice.pick(&[0.0, 0.2, 0.99]);
                    settings.row_limit = dice.pick(&[0, 3, 100]);
                    settings.best_bound_interval = 1 + dice.below(3);
                    settings.best_bound_gap = 0.0;
                    settings.shortcuts = dice.below(2) == 0;
                }
                all.push(settings);
            }
        }
    }
    all
}

/// `last_digits` allows for LLRs such as 0.1, which count as exact multiples of their step.
fn check(seed: u64, last_digits: bool, frame: impl Fn(&mut Dice, usize) -> Vec<f64>) {
    let mut dice = Dice::new(seed);
    let mut branched = 0;
    for _ in 0..250 {
        let small = SmallCode::random(&mut dice);
        let llr = frame(&mut dice, small.code.n());
        let optimum = small.candidates(&llr).map(|word| exact_objective(&llr, word)).min();
        let total: BigInt =
            llr.iter().filter(|value| value.is_finite()).map(|value| exact(value.abs())).sum();
        let rounding = total >> 51;
        for mut settings in all_settings(&mut dice) {
            settings.node_limit = (dice.below(5) == 0).then(|| 1 + dice.below(3) as u64);
            let case = format!("{:?} {llr:?} {settings:?}", small.checks);
            let result = Decoder::new(&small.code, &settings).unwrap().decode(&llr);
            let Some(optimum) = &optimum else {
                assert_eq!(result, Err(Error::Contradiction), "{case}");
                continue;
            };
            let decoded = result.unwrap();
            let found = exact_objective(&llr, &decoded.codeword);
            assert!(small.candidates(&llr).any(|word| *word == decoded.codeword), "{case}");
            assert!(
                (exact(decoded.objective) - &found).magnitude() <= BigInt::magnitude(&rounding),
                "{case}"
            );
            if decoded.status == Status::Optimal {
                assert!(found == *optimum || last_digits && found - optimum <= rounding, "{case}");
                assert_eq!(decoded.lower_bound, decoded.objective, "{case}");
            } else {
                assert_eq!(
                    (decoded.status, Some(decoded.nodes)),
                    (Status::NodeLimit, settings.node_limit),
                    "{case}"
                );
                assert!(exact(decoded.lower_bound) <= *optimum, "{case}");
            }
            branched += usize::from(decoded.nodes > 1);
        }
    }
    assert!(branched > 20, "only {branched} searches branched");
}

fn each(value: impl Fn(&mut Dice) -> f64) -> impl Fn(&mut Dice, usize) -> Vec<f64> {
    move |dice, n| (0..n).map(|_| value(dice)).collect()
}

#[test]
fn noisy_frames() {
    check(1, false, each(|dice| 4.0 * dice.signed()));
}

#[test]
fn ties() {
    check(2, false, each(|dice| dice.pick(&[-2.4423, 2.4423])));
    check(3, false, each(|dice| dice.pick(&[-3.0, -2.0, -1.0, 1.0, 2.0, 3.0])));
    check(
        4,
        false,
        each(|dice| {
            dice.pick(&[-1.0, 1.0]) * dice.pick(&[std::f64::consts::PI, std::f64::consts::E])
        }),
    );
}

#[test]
fn decimal_and_quantised_frames() {
    check(5, true, each(|dice| (dice.signed() * 9.0).round() / 10.0));
    check(6, true, each(|dice| (dice.signed() * 7.0).round() * 0.371_234_567_891));
}

#[test]
fn near_ties() {
    check(
        7,
        false,
        each(|dice| dice.pick(&[-1.0, 1.0]) * (1.0 + dice.below(5) as f64 * f64::EPSILON)),
    );
    check(
        8,
        false,
        each(|dice| {
            dice.pick(&[-2.0, -1.0, 1.0, 2.0]) + dice.signed() * dice.pick(&[1e-7, 1e-10, 1e-13])
        }),
    );
}

#[test]
fn zeros_and_infinities() {
    let special = [0.0, -0.0, f64::INFINITY, f64::NEG_INFINITY];
    check(
        9,
        false,
        each(|dice| if dice.below(4) == 0 { dice.pick(&special) } else { dice.signed() }),
    );
}

#[test]
fn extreme_scales() {
    check(10, false, |dice, n| {
        let scale = dice.pick(&[1e-9, 1e9, 1e-300, 1e299, 1e-320]);
        (0..n).map(|_| scale * dice.signed()).collect()
    });
}

#[test]
fn mixed_scales() {
    check(11, false, each(|dice| dice.signed() * dice.pick(&[1e-9, 1.0, 1.0, 1e9])));
    check(
        12,
        false,
        each(|dice| {
            dice.pick(&[-1e200, 1e200, 1e200, 1e-200, 1.0])
                * if dice.below(2) == 0 { 1.0 } else { dice.signed() }
        }),
    );
}

#[test]
fn scaling_a_long_frame_keeps_its_codeword() {
    let code = Code::named("tanner-155-64").unwrap();
    let mut decoder = Decoder::new(&code, &Settings::default()).unwrap();
    for index in 0..10 {
        let llr = Channel::Awgn(1.8).frame(&code, 5, index).unwrap().llr;
        let [plain, small, large] = [1.0, 1e-9, 1e9].map(|scale| {
            let decoded =
                decoder.decode(&llr.iter().map(|value| value * scale).collect::<Vec<_>>()).unwrap();
            (decoded.status, decoded.codeword)
        });
        assert!(plain.0 == Status::Optimal && plain == small && plain == large);
    }
}

/// 2^40 optimal codewords: the proof must not visit them one by one.
#[test]
fn very_many_ties_need_no_large_tree() {
    let mut dice = Dice::new(13);
    let pairs: Vec<Vec<usize>> = (0..40).map(|pair| vec![2 * pair, 2 * pair + 1]).collect();
    let code = Code::from_checks(80, &pairs).unwrap();
    let llr: Vec<f64> =
        (0..40).map(|_| 2.0 + dice.signed()).flat_map(|size| [size, -size]).collect();
    for preset in [Preset::Paper, Preset::Fast] {
        let mut settings = Settings::new(preset);
        settings.node_limit = Some(1_000);
        let decoded = Decoder::new(&code, &settings).unwrap().decode(&llr).unwrap();
        assert_eq!((decoded.status, decoded.objective), (Status::Optimal, 0.0));
    }
}
