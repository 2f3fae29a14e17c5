//! Decodes blocks of frames: one for each thread.

use super::all_zero::AllZeroDecoding;
use super::practical::{Decision, PracticalDecoders};
use super::tally::FrameOutcome;
use super::{DecoderKind, Experiment, FrameBlock};
use crate::clock::Stopwatch;
use crate::error::Result;
use crate::gf2::Bits;
use crate::random::Random;
use crate::search::{Progress, Search};
use crate::{Code, Settings, Status, channel};

/// Makes the frames of a block from their indices, and decodes them. It keeps no counts, so any
/// simulator can take any block.
pub struct Simulator {
    code: Code,
    experiment: Experiment,
    time_limit: Option<f64>,
    search: Search,
    /// Built only if one of them takes part.
    practical: Option<PracticalDecoders>,
    /// The frame at hand, and the same noise on the zero word.
    sent: Bits,
    llr: Vec<f64>,
    zero_llr: Vec<f64>,
    all_zero: AllZeroDecoding,
}

impl Simulator {
    /// Fails if a noise level or a setting is out of range.
    pub fn new(code: &Code, experiment: &Experiment, settings: &Settings) -> Result<Self> {
        experiment.points.iter().try_for_each(|channel| channel.validate(code))?;
        Ok(Self {
            code: code.clone(),
            experiment: experiment.clone(),
            time_limit: settings.time_limit.map(|limit| limit.as_secs_f64()),
            search: Search::new(code, settings)?,
            practical: (experiment.decoders != [DecoderKind::MaximumLikelihood])
                .then(|| PracticalDecoders::new(code, settings)),
            sent: Bits::zeros(code.n()),
            llr: vec![0.0; code.n()],
            zero_llr: vec![0.0; code.n()],
            all_zero: AllZeroDecoding::new(code),
        })
    }

    /// Fills in the block's outcomes. Once `is_abandoned` holds they mean nothing, and must not be counted.
    #[inline(never)]
    pub fn work(
        &mut self,
        block: &mut FrameBlock,
        is_abandoned: &dyn Fn(usize) -> bool,
    ) -> Result<()> {
        let (point, time_limit) = (block.point, self.time_limit);
        let (channel, seed) = (self.experiment.points[point], self.experiment.seed_of(point));
        let needs_codeword = self.practical.is_some() || self.experiment.decodes_fully;
        let frames = (block.positions.end - block.positions.start) as usize;
        block.outcomes.iter_mut().for_each(|(_, outcomes)| outcomes.reserve(frames));
        for position in block.positions.clone() {
            let index = self.experiment.shard.frame(position);
            channel.draw(&self.code, seed, index, &mut self.sent, &mut self.zero_llr);
            if needs_codeword {
                self.llr.copy_from_slice(&self.zero_llr);
                channel::send(&self.code, &mut self.sent, &mut self.llr);
            }
            for (decoder, outcomes) in &mut block.outcomes {
                let stopwatch = Stopwatch::start();
                let is_late = || {
                    is_abandoned(point)
                        || time_limit.is_some_and(|limit| stopwatch.seconds() >= limit)
                };
                let outcome = match (self.experiment.decoders[*decoder], &mut self.practical) {
                    (DecoderKind::MaximumLikelihood, _) | (_, None)
                        if self.experiment.decodes_fully =>
                    {
                        self.decode_fully(&is_late)?
                    }
                    (DecoderKind::MaximumLikelihood, _) | (_, None) => {
                        let (search, dither) = (&mut self.search, Random::new(!seed, index));
                        self.all_zero.decode(search, &self.zero_llr, channel, dither, &is_late)?
                    }
                    (decoder, Some(decoders)) => {
                        match decoders.decode(decoder, &self.llr, &is_late)? {
                            Some(Decision { word, is_rounded: false }) => self.judge(&word),
                            Some(Decision { word, is_rounded: true }) => {
                                FrameOutcome { is_right: Some(false), ..self.judge(&word) }
                            }
                            None => FrameOutcome::new(None, 0, 0),
                        }
                    }
                };
                outcomes.push(FrameOutcome { seconds: stopwatch.seconds() as f32, ..outcome });
            }
        }
        Ok(())
    }

    /// The codeword is random, so however the decoder breaks a tie, it cannot favour the sent word.
    fn decode_fully(&mut self, is_late: &dyn Fn() -> bool) -> Result<FrameOutcome> {
        self.search.start(&self.llr)?;
        let mut slices = 0;
        while self.search.advance(&mut ()) == Progress::Working && !is_late() {
            slices += 1;
        }
        let is_proved = self.search.stop(Status::Stopped, &mut ()) == Status::Optimal;
        let word = self.search.best_word().filter(|_| is_proved);
        let outcome = word.map_or(FrameOutcome::new(None, 0, 0), |word| self.judge(word));
        Ok(FrameOutcome { nodes: self.search.nodes(), slices, ..outcome })
    }

    /// Holds a decoded word against the sent one. The information bits are those of systematic
    /// encoding: all but the pivots of H.
    fn judge(&self, word: &Bits) -> FrameOutcome {
        let parity = self.code.echelon();
        let wrong = word.differences(&self.sent).filter(|&bit| !parity.is_pivot(bit)).count();
        FrameOutcome {
            bit_errors: Some(wrong as u16),
            ..FrameOutcome::new(Some(*word == self.sent), 0, 0)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Channel;
    use crate::simulation::{MonteCarloRun, Shard};

    #[test]
    fn frames_allocate_nothing_once_the_buffers_have_grown() {
        let cases = [
            ("tanner-155-64", 3.5, false),
            ("bch-63-45", 4.0, false),
            ("tanner-155-64", 2.2, true),
        ];
        for (name, ebn0, branches) in cases {
            let experiment = Experiment {
                points: vec![Channel::Awgn(ebn0)],
                decoders: vec![DecoderKind::MaximumLikelihood],
                seed: 1,
                errors: None,
                frames: None,
                decodes_fully: false,
                shard: Shard::WHOLE,
            };
            let code = Code::named(name).unwrap();
            let mut simulator = Simulator::new(&code, &experiment, &Settings::default()).unwrap();
            let mut block = MonteCarloRun::new(experiment, None).next_block().unwrap();
            block.positions = 0..1_000;
            let mut allocations = || {
                let counted =
                    allocation_counter::measure(|| simulator.work(&mut block, &|_| false).unwrap());
                let outcomes = &mut block.outcomes[0].1;
                assert!(outcomes.iter().any(|outcome| outcome.slices > 0), "some need a search");
                assert!(!branches || outcomes.iter().any(|outcome| outcome.nodes > 10));
                outcomes.clear();
                counted.count_total
            };
            // The first run grows the buffers. Reused tableaux change places, and take longer.
            allocations();
            let runs = if branches { 5 } else { 1 };
            assert!((0..runs).any(|_| allocations() == 0), "{name} at {ebn0} dB");
        }
    }
}
