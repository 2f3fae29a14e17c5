//! The decoders that ML is compared with: the search's own bounding methods, each on its own.

use super::DecoderKind;
use crate::cuts::{CutRules, LoopEnd, LoopProgress, ZhangSiegel};
use crate::error::Result;
use crate::gf2::{Bits, Constraints, Echelon};
use crate::heuristic::{Heuristic, Schedule, SumProduct};
use crate::lp::round_point;
use crate::objective::{Objective, UNREACHABLE};
use crate::{Code, Settings};

/// Zhang and Siegel set no limit on rounds; this one only guards against an endless loop.
const MOST_ROUNDS: usize = 1_000;

/// What a decoder made of a frame.
pub(super) struct Decision {
    /// Its hard decisions, which need not be a codeword.
    pub word: Bits,
    /// Whether they are a fractional optimum, rounded. That is a frame error even if they are right.
    pub is_rounded: bool,
}

/// Sum-product, re-encoding and the two LP decoders. Unlike ML decoding they can favour the zero
/// word, so they always get a random codeword.
pub(super) struct PracticalDecoders {
    settings: Settings,
    objective: Objective,
    checks: Echelon,
    no_constraints: Constraints,
    sum_product: SumProduct,
    heuristic: Heuristic,
    lp: ZhangSiegel,
}

impl PracticalDecoders {
    pub fn new(code: &Code, settings: &Settings) -> Self {
        Self {
            settings: settings.clone(),
            objective: Objective::new(code.n()),
            checks: code.echelon().clone(),
            no_constraints: Constraints::none(code.n()),
            sum_product: SumProduct::new(code, Schedule::Flooding),
            heuristic: Heuristic::new(code, Schedule::Flooding),
            lp: ZhangSiegel::new(code, settings.lp),
        }
    }

    /// `None` if a limit came first.
    pub fn decode(
        &mut self,
        decoder: DecoderKind,
        llr: &[f64],
        is_late: &dyn Fn() -> bool,
    ) -> Result<Option<Decision>> {
        if decoder == DecoderKind::SumProduct {
            return Ok(Some(Decision { word: self.pass_messages(llr), is_rounded: false }));
        }
        self.objective.load(llr, &mut self.checks)?;
        Ok(match decoder {
            DecoderKind::Reencoding => self.reencode(is_late),
            DecoderKind::ZhangSiegel => self.solve_lp(MOST_ROUNDS, is_late),
            _ => self.solve_lp(0, is_late),
        })
    }

    fn pass_messages(&mut self, llr: &[f64]) -> Bits {
        self.sum_product.start(llr, &self.no_constraints);
        for _ in 0..self.settings.iterations {
            if self.sum_product.has_converged() {
                break;
            }
            self.sum_product.iterate();
        }
        let beliefs = self.sum_product.beliefs();
        Bits::from_fn(llr.len(), |bit| beliefs[bit] < 0.0)
    }

    fn reencode(&mut self, is_late: &dyn Fn() -> bool) -> Option<Decision> {
        let known = self.objective.known();
        self.heuristic.start(
            self.objective.llr(),
            known,
            self.settings.iterations,
            self.settings.reencoding_order,
        );
        while !is_late() {
            if let Some((word, _)) = self.heuristic.advance(&self.objective, known) {
                return Some(Decision { word: word.clone(), is_rounded: false });
            }
        }
        None
    }

    /// With no rounds of redundant checks this is Feldman's decoder, with its cuts added as they
    /// are needed.
    fn solve_lp(
        &mut self,
        redundant_rounds: usize,
        is_late: &dyn Fn() -> bool,
    ) -> Option<Decision> {
        let memory_limit = self.settings.memory_limit();
        let rules = CutRules {
            row_limit: self.settings.row_limit,
            redundant_rounds,
            memory_limit,
            ..CutRules::default()
        };
        self.lp.engine.reset(&self.objective);
        self.lp.engine.constrain(self.objective.known());
        self.lp.start(0, rules);
        while !is_late() && self.lp.engine.memory() as u64 <= memory_limit {
            if let LoopProgress::Ended(end) = self.lp.advance(&self.objective, UNREACHABLE) {
                return (end != LoopEnd::NumericalTrouble).then(|| self.rounded_optimum());
            }
        }
        None
    }

    fn rounded_optimum(&self) -> Decision {
        let point = self.lp.engine.point();
        let mut word = Bits::zeros(point.len());
        round_point(point, &mut word);
        Decision { word, is_rounded: self.lp.codeword().is_none() }
    }
}
