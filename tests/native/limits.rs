//! A search that is cut short still returns a codeword and a valid bound.

use std::time::Duration;

use mldec::{Channel, Code, Decoded, Decoder, Preset, Selection, Settings, Status};

fn decode_hard_frame(change: impl Fn(&mut Settings), preset: Preset) -> Decoded {
    let code = Code::named("tanner-155-64").unwrap();
    let llr = Channel::Awgn(1.5).frame(&code, 216, 0).unwrap().llr;
    let mut settings = Settings::new(preset);
    let optimum =
        Decoder::new(&code, &Settings::default()).unwrap().decode(&llr).unwrap().objective;
    change(&mut settings);
    let decoded = Decoder::new(&code, &settings).unwrap().decode(&llr).unwrap();
    assert!(code.contains(&decoded.codeword));
    assert!(decoded.lower_bound <= optimum && optimum <= decoded.objective);
    decoded
}

#[test]
fn each_limit_is_named() {
    let by_time =
        decode_hard_frame(|settings| settings.time_limit = Some(Duration::ZERO), Preset::Fast);
    assert_eq!(by_time.status, Status::TimeLimit);
    let by_nodes = decode_hard_frame(|settings| settings.node_limit = Some(2), Preset::Fast);
    assert_eq!((by_nodes.status, by_nodes.nodes), (Status::NodeLimit, 2));
}

#[test]
fn a_tree_beyond_the_memory_limit_ends_the_search() {
    let code = Code::named("bch-63-36").unwrap();
    let mut settings = Settings::new(Preset::Paper);
    (settings.rounds, settings.best_bound_rounds, settings.iterations, settings.reencoding_order) =
        (0, 0, 0, 0);
    (settings.selection, settings.memory_limit_mb) = (Selection::BreadthFirst, 1);
    let llr = Channel::Awgn(-2.0).frame(&code, 1, 0).unwrap().llr;
    let decoded = Decoder::new(&code, &settings).unwrap().decode(&llr).unwrap();
    assert_eq!(decoded.status, Status::MemoryLimit);
    assert!(code.contains(&decoded.codeword) && decoded.lower_bound < decoded.objective);
}

#[test]
fn saved_tableaux_give_way_to_the_memory_limit() {
    let tight = |settings: &mut Settings| {
        (settings.selection, settings.memory_limit_mb) = (Selection::BreadthFirst, 1)
    };
    assert_eq!(decode_hard_frame(tight, Preset::Fast).status, Status::Optimal);
}

#[test]
fn the_heap_in_use_stays_within_the_memory_limit() {
    let code = Code::named("ldpc-504-3-6-1").unwrap();
    let llr = Channel::Awgn(-3.0).frame(&code, 1, 0).unwrap().llr;
    let peak = |limit: u64| {
        let mut settings = Settings::default();
        (settings.selection, settings.memory_limit_mb) = (Selection::BreadthFirst, limit);
        settings.node_limit = Some(400);
        let mut decoder = Decoder::new(&code, &settings).unwrap();
        let decode = || assert_eq!(decoder.decode(&llr).unwrap().status, Status::NodeLimit);
        allocation_counter::measure(decode).bytes_max
    };
    assert!(peak(512) > 4 << 20, "the frame should need the limits");
    for limit in [1, 2, 4] {
        let bytes = peak(limit);
        assert!(bytes <= limit << 20, "{bytes} bytes under a limit of {limit} MB");
    }
}

#[test]
fn a_setting_out_of_range_is_refused() {
    let mut settings = Settings::default();
    settings.min_cutoff = f64::NAN;
    let refusal = Decoder::new(&Code::named("hamming-7-4").unwrap(), &settings).err().unwrap();
    assert_eq!(refusal.to_string(), "min-cutoff must be a number from 0 to 0.99, not \"NaN\"");
}

#[test]
fn a_frame_that_outgrew_the_memory_limit_does_not_spoil_the_next() {
    let code = Code::named("ldpc-2004-3-6-1").unwrap();
    let mut settings = Settings::default();
    settings.memory_limit_mb = 1;
    let mut decoder = Decoder::new(&code, &settings).unwrap();
    let statuses = [0.0, 8.0].map(|ebn0| {
        decoder.decode(&Channel::Awgn(ebn0).frame(&code, 1, 0).unwrap().llr).unwrap().status
    });
    assert_eq!(statuses, [Status::MemoryLimit, Status::Optimal]);
}

#[test]
fn a_listing_that_is_cut_short_leaves_a_valid_bound() {
    let code = Code::named("bch-255-131").unwrap();
    let frame = Channel::Awgn(0.0).frame(&code, 1, 0).unwrap();
    let mut settings = Settings::default();
    settings.time_limit = Some(Duration::from_millis(100));
    let decoded = Decoder::new(&code, &settings).unwrap().decode(&frame.llr).unwrap();
    let sent: f64 =
        frame.llr.iter().zip(&frame.sent).filter(|(_, bit)| **bit).map(|(llr, _)| llr).sum();
    assert_eq!(decoded.status, Status::TimeLimit);
    assert!(code.contains(&decoded.codeword) && decoded.lower_bound < sent.min(decoded.objective));
}
