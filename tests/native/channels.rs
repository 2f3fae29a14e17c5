//! The channels against their theory.

use mldec::{Channel, Code, Decoder, Settings, Status};

/// The LLRs of 400 frames, signed so that a positive one is right.
fn received(channel: Channel) -> Vec<f64> {
    let code = Code::named("tanner-155-64").unwrap();
    let frames = (0..400).map(|index| channel.frame(&code, 7, index).unwrap());
    let signed = frames.flat_map(|frame| {
        assert!(code.contains(&frame.sent));
        frame.llr.into_iter().zip(frame.sent).map(|(value, bit)| if bit { -value } else { value })
    });
    signed.collect()
}

fn mean(values: &[f64], of: impl Fn(f64) -> f64) -> f64 {
    values.iter().map(|&value| of(value)).sum::<f64>() / values.len() as f64
}

#[test]
fn awgn_llrs_have_the_moments_of_the_true_rate() {
    let llr = received(Channel::Awgn(2.0));
    let expected = 4.0 * 64.0 / 155.0 * 10f64.powf(0.2);
    assert!((mean(&llr, |value| value) / expected - 1.0).abs() < 0.012);
    assert!((mean(&llr, |value| (value - expected).powi(2)) / (2.0 * expected) - 1.0).abs() < 0.02);
}

#[test]
fn the_bsc_flips_and_the_bec_erases_at_their_rates() {
    let llr = received(Channel::Bsc(0.1));
    assert!(llr.iter().all(|value| (value.abs() - 9f64.ln()).abs() < 1e-12));
    assert!((mean(&llr, |value| f64::from(value < 0.0)) - 0.1).abs() < 0.005);
    let llr = received(Channel::Bec(0.4));
    assert!(llr.iter().all(|&value| value == 0.0 || value == f64::INFINITY));
    assert!((mean(&llr, |value| f64::from(value == 0.0)) - 0.4).abs() < 0.008);
}

#[test]
fn erasures_need_no_tree_however_many_codewords_fit() {
    let code = Code::named("tanner-155-64").unwrap();
    let mut decoder = Decoder::new(&code, &Settings::default()).unwrap();
    for erasure in [0.0, 0.4, 0.9, 1.0] {
        let frame = Channel::Bec(erasure).frame(&code, 1, 0).unwrap();
        let decoded = decoder.decode(&frame.llr).unwrap();
        assert_eq!((decoded.status, decoded.nodes), (Status::Optimal, 1));
        assert_eq!(decoded.codeword == frame.sent, erasure < 0.5);
    }
}

/// Links store only the seed, so these values must hold in every release.
#[test]
fn a_seed_keeps_its_frame() {
    let frame = Channel::Awgn(1.0).frame(&Code::named("hamming-7-4").unwrap(), 1, 0).unwrap();
    assert_eq!(frame.sent, [false; 7]);
    assert_eq!([frame.llr[0], frame.llr[6]], [0.4792058242396995, 6.1569128401904205]);
}
