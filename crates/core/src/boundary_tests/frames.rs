//! Frames of whole-number LLRs, placed on the boundaries where a proof could be off by one.

use super::oracle::Oracle;
use crate::Code;
use crate::gf2::Bits;
use crate::random::Random;

/// Stands for an infinite LLR: more than all finite ones together.
pub(super) const CERTAIN: i128 = 1 << 112;

/// How whole numbers become the floats that the decoder sees.
#[derive(Debug, Clone, Copy)]
pub(super) enum Scale {
    /// Times 2 to this power, which is exact.
    Binary(i32),
    /// Divided by a power of ten, as in a text file.
    Decimal(f64),
    /// Times a quantiser's step.
    Step(f64),
}

/// A frame whose exact LLRs are known as integers.
#[derive(Debug, Clone)]
pub(super) struct IntegerFrame {
    pub llr: Vec<i128>,
    pub scale: Scale,
}

impl IntegerFrame {
    /// One of the kinds below, often with a near-tie planted in it.
    pub fn draw(code: &Code, oracle: &mut Oracle, random: &mut Random) -> Self {
        let mut frame = Self::coarse(code, random);
        match random.below(8) {
            0 => {}
            1 => frame.put_one_step_apart(random),
            2 => frame.put_on_key_boundaries(random),
            3 => frame.mix_huge_with_tiny(random),
            4 => frame.make_noisy(random),
            _ => {
                frame.put_on_price_boundaries(oracle, random);
                return frame.with_some_scale(random);
            }
        }
        if random.below(6) == 0 {
            for _ in 0..=random.below(3) {
                let value = &mut frame.llr[random.below(code.n())];
                *value = value.signum() * random.pick(&[0, CERTAIN]);
            }
        }
        if random.below(4) > 0 {
            frame.plant_near_tie(oracle, random);
        }
        frame.with_some_scale(random)
    }

    /// The LLRs as the decoder gets them.
    pub fn floats(&self) -> Vec<f64> {
        let float = |&value: &i128| match self.scale {
            _ if value.abs() == CERTAIN => f64::INFINITY.copysign(value as f64),
            Scale::Binary(exponent) => libm::ldexp(value as f64, exponent),
            Scale::Decimal(divisor) => value as f64 / divisor,
            Scale::Step(step) => value as f64 * step,
        };
        self.llr.iter().map(float).collect()
    }

    /// The sum of |LLR| where `word` departs from the hard decision.
    pub fn cost(&self, word: &Bits) -> i128 {
        self.departures(word).map(|bit| self.llr[bit].abs()).sum()
    }

    fn departures(&self, word: &Bits) -> impl Iterator<Item = usize> {
        (0..self.llr.len()).filter(|&bit| word.get(bit) != (self.llr[bit] < 0))
    }

    /// Quantised to a few levels, so that ties abound, and near enough to a codeword to decode.
    fn coarse(code: &Code, random: &mut Random) -> Self {
        let mut received = random.bits(code.n());
        code.echelon().complete(&mut received);
        let is_short = code.n() <= 32 && code.k() <= super::codes::BRUTE_FORCE_DIMENSION;
        let errors = random.below(2 + if is_short { code.n() / 2 } else { code.rank() / 7 });
        (0..errors).for_each(|_| received.flip(random.below(code.n())));
        let levels = random.pick(&[1, 2, 3, 7]);
        let level =
            |bit| (1 + random.below(levels) as i128) * if received.get(bit) { -1 } else { 1 };
        Self { llr: (0..code.n()).map(level).collect(), scale: Scale::Binary(0) }
    }

    fn resize(&mut self, mut size: impl FnMut(i128) -> i128) {
        self.llr.iter_mut().for_each(|value| *value = value.signum() * size(value.abs()));
    }

    /// Equal levels come to differ by a step, which may be the last digit of a float.
    fn put_one_step_apart(&mut self, random: &mut Random) {
        let digits = 2 + random.below(49);
        let unit = 2 + i128::from(random.word() >> (64 - digits));
        self.resize(|level| level * unit + random.pick(&[-1, 0, 0, 1]));
    }

    /// At or just beside numbers with few binary digits. That is where a float of 11, 21 or 24
    /// digits changes, and where the 15 digits of the witness and of the listing do.
    fn put_on_key_boundaries(&mut self, random: &mut Random) {
        let (digits, shift) = (random.pick(&[8, 12, 13, 18, 21]), 1 + random.below(28));
        self.resize(|level| {
            let key = (level << digits) + random.pick(&[-1, 0, 0, 0]);
            (key << shift) + random.pick(&[-1, 0, 0, 1])
        });
    }

    /// Up to and beyond the 76 digits that the search's grid holds, with huge values that cancel.
    fn mix_huge_with_tiny(&mut self, random: &mut Random) {
        let shift = random.pick(&[14, 15, 16, 24, 53, 72, 73, 74, 75, 76, 77, 90]);
        let tiny_ones = 1 + random.below(6);
        // The tiny ones all have a price of 0, so a listing tries every set of them.
        let among = self.llr.len().max(24) / 3;
        self.resize(|level| level << if random.below(among) < tiny_ones { 0 } else { shift });
    }

    /// With no boundary but the near-tie that may be planted next.
    fn make_noisy(&mut self, random: &mut Random) {
        let digits = random.pick(&[4, 13, 22, 45]);
        self.resize(|_| 1 + i128::from(random.word() >> (64 - digits)));
    }

    /// The listing rounds costs down to prices, of which the budget holds from 2^14 to 2^15, and
    /// looks them up in at most 2^9 levels. This makes one of the best words spend the budget to the
    /// last unit, and puts every cost on a price or a level, or a step off.
    fn put_on_price_boundaries(&mut self, oracle: &mut Oracle, random: &mut Random) {
        let words = oracle.best_words(self, random);
        let word = &words[random.below(words.len())];
        let budgets = [254, 255, 256, 511, (1 << 14) + 1, (1 << 15) - 1, 1 << 15];
        let (levels, budget) = (self.cost(word), random.pick(&budgets));
        let first_departure = self.departures(word).next();
        if let Some(bit) = first_departure.filter(|_| levels <= budget) {
            self.resize(|level| level * (budget / levels));
            self.llr[bit] += self.llr[bit].signum() * (budget % levels);
        }
        // A price is a power of two steps. Any other unit leaves each cost a remainder to lose.
        let (odd_unit, shifts) = (129 + random.below(129) as i128, [0, 1, 8, 10, 11, 12, 20]);
        let price = random.pick(&[1, 1, odd_unit]) << random.pick(&shifts);
        self.resize(|prices| prices * price + random.pick(&[-1, -1, 0, 0, 0, 0, 0, 1]));
    }

    /// Moves one LLR until the two best words are a step apart, either way round, or tied.
    fn plant_near_tie(&mut self, oracle: &mut Oracle, random: &mut Random) {
        let [best, second, ..] = &oracle.best_words(self, random)[..] else { return };
        let differences: Vec<usize> = best.differences(second).collect();
        let bit = random.pick(&differences);
        let change = self.cost(second) - self.cost(best) - random.pick(&[-1, 0, 1, 1]);
        let moved = self.llr[bit] + if second.get(bit) { -change } else { change };
        let is_float = moved as f64 as i128 == moved;
        if is_float && moved.abs().max(self.llr[bit].abs()) < CERTAIN >> 10 {
            self.llr[bit] = moved;
        }
    }

    fn with_some_scale(self, random: &mut Random) -> Self {
        // Beyond this, the floats' roundings could add up to a step, and change the optimum.
        let finite = self.llr.iter().map(|value| value.abs()).filter(|&size| size < CERTAIN);
        let may_round = finite.sum::<i128>() < 1 << 50;
        let scale = match random.below(3) {
            0 if may_round => Scale::Decimal(random.pick(&[10.0, 1e4, 1e6, 1e6, 1e9])),
            1 if may_round => {
                Scale::Step(random.pick(&[1e-9, 1.0, 1e9]) * (0.1 + random.uniform()))
            }
            _ => Scale::Binary(random.pick(&[0, -8, -24, -50, -1030, -1074, 880])),
        };
        Self { scale, ..self }
    }
}
