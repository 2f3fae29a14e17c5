//! The engines and the ascent against each other, and the certificate against brute force.

use super::ascent::DualAscent;
use super::certificate::{Certificate, fine_multiplier};
use super::*;
use crate::cuts::{CutSource, cuts_at};
use crate::gf2::{BitMatrix, ones};
use crate::objective::exact_sum;
use crate::testing::{Random, codewords, noisy_llrs, random_code, random_constraints};
use crate::{Channel, Code};

fn random_cuts(random: &mut Random, checks: &BitMatrix, count: usize) -> CutList {
    let mut cuts = CutList::new(checks.width());
    for check in checks.rows().cycle().take(count) {
        let Some(first) = ones(check.iter().copied()).next() else { continue };
        let pattern = random.bits(checks.width());
        let is_even = !crate::gf2::parity_of_and(check, pattern.words());
        cuts.push_from_check(check, pattern.words(), is_even.then_some(first));
    }
    cuts
}

fn loaded(code: &Code, llr: &[f64]) -> Objective {
    let mut objective = Objective::new(code.n());
    objective.load(llr, &mut code.echelon().clone()).unwrap();
    objective
}

#[test]
fn both_engines_find_the_same_optimum_as_cuts_and_constraints_change() {
    let mut random = Random::new(5, 0);
    let code = Code::named("tanner-155-64").unwrap();
    for _ in 0..6 {
        let objective = loaded(&code, &noisy_llrs(&mut random, code.n()));
        let mut engines = [LpEngine::Dense, LpEngine::Minilp].map(|engine| engine.create(code.n()));
        engines.iter_mut().for_each(|engine| engine.reset(&objective));
        for round in 0..8 {
            let cuts = random_cuts(&mut random, code.checks(), 93);
            let mut codeword = random.bits(code.n());
            code.echelon().complete(&mut codeword);
            let mut constraints = Constraints::none(code.n());
            (0..3 * round)
                .map(|_| random.below(code.n()))
                .for_each(|bit| constraints.fix(bit, codeword.get(bit)));
            let [dense, minilp] = engines.each_mut().map(|engine| {
                engine.constrain(&constraints);
                cuts.iter().for_each(|cut| engine.add_cut(cut));
                assert_eq!(engine.solve(f64::INFINITY), Solve::Optimal);
                assert!(cuts.iter().all(|cut| cut.slack(engine.point()) > -1e-6));
                objective.to_lp_scale(engine.bound(&objective, &constraints, Cost::MAX))
            });
            assert!(minilp <= dense && dense - minilp < 1e-5, "{dense} against {minilp}");
        }
    }
}

#[test]
fn a_certificate_is_valid_whatever_the_multipliers() {
    let mut random = Random::new(6, 0);
    for _ in 0..400 {
        let code = random_code(&mut random);
        let objective = loaded(&code, &noisy_llrs(&mut random, code.n()));
        let constraints = random_constraints(&mut random, code.n());
        let cuts = random_cuts(&mut random, code.checks(), 4);
        let wild = [f64::NAN, f64::INFINITY, -1.0, 1e-3, 0.05, 0.3, 0.0];
        let multipliers =
            cuts.iter().map(|cut| (cut, fine_multiplier(wild[random.below(wild.len())])));
        let mut certificate = Certificate::default();
        let bound = certificate.evaluate(&objective, &constraints, multipliers);
        let target = bound + objective.round_up_from_lp_scale(0.3);
        let mut tightened = constraints.clone();
        certificate.fix_bits(&objective, target, &mut tightened);
        for word in codewords(&code).iter().filter(|word| constraints.admit(word)) {
            assert!(bound <= objective.cost_floor(word));
            assert!(tightened.admit(word) || objective.cost_floor(word) >= target);
        }
    }
}

/// The cuts that the LP's successive optima violate, so that most of them matter.
fn deep_cuts(code: &Code, llr: &[f64]) -> CutList {
    let mut cuts = CutList::new(code.n());
    for source in [CutSource::Rows, CutSource::Rows, CutSource::Rows, CutSource::RedundantChecks] {
        let point = lowest_point(code, llr, &cuts).unwrap();
        cuts_at(code, &point, source).iter().for_each(|cut| cuts.push(cut));
    }
    cuts
}

#[test]
fn the_ascent_approaches_the_simplex_optimum_from_below_and_resumes_where_it_was_saved() {
    let mut random = Random::new(13, 0);
    // Short cuts with long ones, and long ones alone.
    for name in ["tanner-155-64", "bch-63-45"] {
        let code = Code::named(name).unwrap();
        for trial in 0..10 {
            let frame = Channel::Awgn(0.0).frame(&code, 13, trial).unwrap();
            let (objective, cuts) = (loaded(&code, &frame.llr), deep_cuts(&code, &frame.llr));
            let mut constraints = Constraints::none(code.n());
            for bit in (0..trial).map(|_| random.below(code.n())) {
                constraints.fix(bit, frame.sent[bit]);
            }
            let bound = |lp: &mut dyn NodeLp| lp.bound(&objective, &constraints, Cost::MAX);
            let (mut simplex, mut ascent) =
                (LpEngine::Dense.create(code.n()), DualAscent::new(code.n()));
            for lp in [&mut *simplex as &mut dyn NodeLp, &mut ascent] {
                lp.reset(&objective);
                lp.constrain(&constraints);
            }
            for cut in cuts.iter() {
                simplex.add_cut(cut);
                ascent.add_cut(cut);
                assert!(!ascent.add_cut(cut), "a cut is held once");
            }
            while simplex.solve(f64::INFINITY) == Solve::Unfinished {}
            ascent.ascend(300, f64::INFINITY);
            let (optimum, reached) = (bound(&mut *simplex), bound(&mut ascent));
            // The simplex method's perturbed costs leave its own bound a trace short.
            let shortfall = (optimum - reached) as f64 / optimum as f64;
            assert!((-1e-8..0.02).contains(&shortfall), "{reached} of {optimum}");
            let error = ascent.estimate() - objective.to_lp_scale(reached);
            assert!(error.abs() < 0.01 * ascent.typical_cost(), "the estimate is off by {error}");
            assert_eq!(ascent.preview_bound(&objective, &constraints), reached);

            let (mut saved, mut resumed) = (None, DualAscent::new(code.n()));
            ascent.save(&constraints, &mut saved);
            resumed.reset(&objective);
            resumed.restore(&saved.unwrap());
            resumed.constrain(&constraints);
            assert_eq!((bound(&mut resumed), resumed.pulls()), (reached, ascent.pulls()));
        }
    }
}

#[test]
fn a_witness_vouches_only_for_optimal_codewords() {
    let mut random = Random::new(14, 0);
    let mut proofs = 0;
    for trial in 0..1_500 {
        let code = random_code(&mut random);
        let mut llr = noisy_llrs(&mut random, code.n());
        let unusual = [0.0, f64::INFINITY, f64::NEG_INFINITY, 1e-300, -1e-300, 1e300, -1e-9];
        match trial % 5 {
            0 => llr.iter_mut().for_each(|value| *value = value.round()),
            1 => llr.iter_mut().for_each(|value| *value = value.signum() + *value * 1e-7),
            2 => llr[random.below(code.n())] = unusual[random.below(unusual.len())],
            3 => llr.iter_mut().for_each(|value| *value *= [1e-320, 1e-300, 1e299][trial % 3]),
            _ => {}
        }
        let (mut witness, words) = (Witness::new(&code), codewords(&code));
        for word in words.iter().take(64).filter(|word| witness.proves(&llr, word)) {
            proofs += 1;
            for rival in &words {
                let changes = || {
                    rival
                        .differences(word)
                        .map(|bit| if rival.get(bit) { llr[bit] } else { -llr[bit] })
                };
                let certain: f64 = changes().filter(|change| change.is_infinite()).sum();
                assert!(
                    certain > 0.0 || certain == 0.0 && exact_sum(changes()) >= 0.0,
                    "{llr:?} {word} {rival}"
                );
            }
        }
    }
    assert!(proofs > 400, "only {proofs} proofs");
}
