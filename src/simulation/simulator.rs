//! Decodes blocks of frames: one for each thread.

use super::practical::PracticalDecoders;
use super::tally::{Trial, Verdict};
use super::{Block, Contender, Experiment};
use crate::clock::Stopwatch;
use crate::error::Result;
use crate::gf2::Bits;
use crate::random::Random;
use crate::search::events::Observer;
use crate::search::{Progress, Search};
use crate::{Channel, Code, Frame, Settings, Status};

/// The dither of a punctured bit on the AWGN channel, where only those can tie.
const FAINT: f64 = 1e-9;

pub(crate) struct Simulator {
    code: Code,
    experiment: Experiment,
    time_limit: Option<f64>,
    search: Search,
    practical: PracticalDecoders,
}

/// Notices the first codeword that beats the sent one.
struct Beaten(bool);

impl Observer for Beaten {
    fn incumbent(&mut self, _: &Bits, _: f64) {
        self.0 = true;
    }
}

impl Simulator {
    pub fn new(code: &Code, experiment: &Experiment, settings: &Settings) -> Result<Self> {
        experiment.points.iter().try_for_each(|channel| channel.validate(code))?;
        Ok(Self {
            code: code.clone(),
            experiment: experiment.clone(),
            time_limit: settings.time_limit.map(|limit| limit.as_secs_f64()),
            search: Search::new(code, settings)?,
            practical: PracticalDecoders::new(code, settings),
        })
    }

    /// Fills in the block's trials. Once `is_abandoned` holds they mean nothing, and must not be counted.
    pub fn work(&mut self, block: &mut Block, is_abandoned: &dyn Fn(usize) -> bool) -> Result<()> {
        let (point, time_limit) = (block.point, self.time_limit);
        let (channel, seed) = (self.experiment.points[point], self.experiment.seed_of(point));
        for position in block.positions.clone() {
            let index = self.experiment.shard.frame(position);
            let frame = channel.frame(&self.code, seed, index)?;
            let sent = Bits::from_fn(self.code.n(), |bit| frame.sent[bit]);
            for (contender, trials) in &mut block.trials {
                let stopwatch = Stopwatch::start();
                let is_late = || {
                    is_abandoned(point)
                        || time_limit.is_some_and(|limit| stopwatch.seconds() >= limit)
                };
                let (is_right, nodes) = match self.experiment.contenders[*contender] {
                    Contender::MaximumLikelihood if self.experiment.decodes_fully => {
                        self.decode_fully(&frame, &is_late)?
                    }
                    Contender::MaximumLikelihood => self.defend_zero(
                        &as_all_zero(&frame, channel, Random::new(!seed, index)),
                        &is_late,
                    )?,
                    practical => {
                        (self.practical.succeeds(practical, &frame.llr, &sent, &is_late)?, 0)
                    }
                };
                let verdict = is_right.map_or(Verdict::Undecided, |is_right| {
                    if is_right { Verdict::Right } else { Verdict::Wrong }
                });
                trials.push(Trial { verdict, nodes, seconds: stopwatch.seconds() });
            }
        }
        Ok(())
    }

    /// The codeword is random, so however the decoder breaks a tie, it cannot favour the sent word.
    fn decode_fully(
        &mut self,
        frame: &Frame,
        is_late: &dyn Fn() -> bool,
    ) -> Result<(Option<bool>, u64)> {
        self.search.start(&frame.llr)?;
        while self.search.advance(&mut ()) == Progress::Working && !is_late() {}
        let decoded = self.search.finish(Status::Stopped, &mut ());
        Ok((
            (decoded.status == Status::Optimal).then(|| decoded.codeword == frame.sent),
            decoded.nodes,
        ))
    }

    /// The paper's section IV-C: ML decoding fails as soon as any codeword beats the zero word.
    fn defend_zero(
        &mut self,
        llr: &[f64],
        is_late: &dyn Fn() -> bool,
    ) -> Result<(Option<bool>, u64)> {
        self.search.start(llr)?;
        let mut beaten = Beaten(!self.search.suggest(&Bits::zeros(llr.len())));
        while !beaten.0 && self.search.advance(&mut beaten) == Progress::Working && !is_late() {}
        let decoded = self.search.finish(Status::Stopped, &mut ());
        Ok((
            if beaten.0 {
                Some(false)
            } else {
                (decoded.status == Status::Optimal).then_some(true)
            },
            decoded.nodes,
        ))
    }
}

/// The same noise on the zero word, with a dither that decides ties and nothing else. The dither is
/// symmetric, so it favours no codeword: calling every tie right would flatter the code.
fn as_all_zero(frame: &Frame, channel: Channel, mut random: Random) -> Vec<f64> {
    let largest = frame.llr.iter().fold(0.0f64, |largest, value| largest.max(value.abs()));
    let dither = |value: f64| match channel {
        Channel::Awgn(_) if value == 0.0 => FAINT,
        Channel::Awgn(_) => 0.0,
        // All of it together is less than one crossover.
        _ if largest.is_normal() => largest / (2 * frame.llr.len()) as f64,
        _ => 1.0,
    };
    let shifted =
        frame.llr.iter().zip(&frame.sent).map(|(&value, &bit)| if bit { -value } else { value });
    shifted.map(|value| value + dither(value) * (2.0 * random.uniform() - 1.0)).collect()
}
