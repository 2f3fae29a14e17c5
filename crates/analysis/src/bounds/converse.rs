//! Error rates below which no code of a given size can go, whatever its decoder.
//!
//! Each packs the 2^k decoding regions into the space of outputs in the best conceivable way.

use std::f64::consts::{FRAC_PI_2, LN_2};

use libm::{exp, exp2, lgamma, log};
use mldec_core::channel::ChannelKind;

use super::Size;
use super::numerics::{bisect, ln_binomials, ln_integral, ln_pattern, ln_power, ln_q, q};

/// The sphere-packing bound for one size on one kind of channel, ready for any noise level.
pub struct Converse {
    size: Size,
    region: Region,
}

/// The best decoding region that a codeword could have.
enum Region {
    /// On the AWGN channel, a circular cone around it (Shannon, 1959), by the cotangent of its
    /// half-angle. This allows any signals of equal energy, so it is loose at high rates.
    Cone(f64),
    /// On the others: for each number of bits that are hit, the logarithm of how many such patterns
    /// are decoded wrongly even so.
    Patterns(Vec<f64>),
}

impl Converse {
    /// Does the part of the work that no noise level changes.
    pub fn new(size: Size, channel: ChannelKind) -> Self {
        let region = match channel {
            ChannelKind::Awgn => {
                let (sine, cosine) = half_angle(size).sin_cos();
                Region::Cone(cosine / sine)
            }
            ChannelKind::Bsc => Region::Patterns(outside_ball(size)),
            ChannelKind::Bec => Region::Patterns(unresolved_erasures(size)),
        };
        Self { size, region }
    }

    /// The least frame error rate at this Eb/N0 in dB, or probability.
    pub fn at(&self, level: f64) -> f64 {
        let n = self.size.n;
        let rate = match &self.region {
            Region::Cone(cotangent) => {
                leaves_cone(n, (n as f64 * self.size.snr(level)).sqrt(), *cotangent)
            }
            Region::Patterns(lost) => {
                (0..=n).map(|hits| exp(lost[hits] + ln_pattern(n, hits, level))).sum()
            }
        };
        rate.min(1.0)
    }
}

/// That of the cone which takes up 2^−k of n-dimensional space; rather too wide than too narrow.
fn half_angle(Size { n, k }: Size) -> f64 {
    if n == 1 || k == 1 {
        return FRAC_PI_2;
    }
    let ln_area = |angle: f64| ln_integral(&|phi| ln_power(phi.sin(), n as f64 - 2.0), angle);
    let ln_share = ln_area(FRAC_PI_2) - (k - 1) as f64 * LN_2;
    bisect(FRAC_PI_2, 0.0, &|angle| ln_area(angle) >= ln_share)
}

/// The chance that unit noise takes a point at `distance` along a cone's axis out of the cone.
///
/// Across the axis, the noise has a length r with the chi distribution of n − 1 degrees. The point
/// then leaves if the noise along the axis brings it nearer to the apex than r × `cotangent`.
fn leaves_cone(n: usize, distance: f64, cotangent: f64) -> f64 {
    if n == 1 {
        return q(distance);
    }
    let degrees = n as f64 - 1.0;
    let ln_scale = (1.0 - 0.5 * degrees) * LN_2 - lgamma(0.5 * degrees);
    let ln_density = |r: f64| ln_scale + ln_power(r, degrees - 1.0) - 0.5 * r * r;
    let farthest = degrees.sqrt() + distance + 10.0;
    exp(ln_integral(&|r| ln_density(r) + ln_q(distance - r * cotangent), farthest))
}

/// On the BSC a region holds 2^(n−k) words on average, at best those nearest to its codeword.
fn outside_ball(Size { n, k }: Size) -> Vec<f64> {
    // A perfect code fills its last shell exactly, and round-off must not count against it.
    let mut room: f64 = 1.0 + 1e-9;
    let ln_region = (n as f64 - k as f64) * LN_2;
    let outside = |ln_shell: f64| {
        let shell = exp(ln_shell - ln_region);
        let share_inside = if room > 0.0 { (room / shell).min(1.0) } else { 0.0 };
        room -= shell;
        ln_shell + log(1.0 - share_inside)
    };
    ln_binomials(n).into_iter().map(outside).collect()
}

/// On the BEC, the bits that arrive can tell at most 2 to their number of codewords apart.
fn unresolved_erasures(Size { n, k }: Size) -> Vec<f64> {
    let unresolved = |(erased, ln_patterns): (usize, f64)| {
        let missing_bits = k.saturating_sub(n - erased);
        ln_patterns + log(1.0 - exp2(-(missing_bits as f64)))
    };
    ln_binomials(n).into_iter().enumerate().map(unresolved).collect()
}
