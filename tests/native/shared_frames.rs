//! One hard frame on several threads of the command.

use serde_json::Value;

use crate::command_line::Shell;

/// Weak bounds, so that a short code needs a large tree.
const WEAK: &str = "--shortcuts off --rounds 0 --best-bound-rounds 0 --reencoding-order 0";

/// Tens of thousands of nodes with those.
const HARD: &str = "decode bch-63-30 --ebn0 0 --seed 2";

fn decode(arguments: &str) -> Vec<Value> {
    Shell::with_files(&[]).json(arguments)
}

fn number(report: &Value, field: &str) -> f64 {
    report[field].as_f64().unwrap()
}

#[test]
fn spare_threads_join_a_hard_frame_and_prove_the_same_objective() {
    let [one, again, two, five] =
        [1, 1, 2, 5].map(|threads| decode(&format!("{HARD} {WEAK} --threads {threads}")).remove(0));
    assert_eq!(one["nodes"], again["nodes"]);
    assert!(one["nodes"] != two["nodes"] || one["nodes"] != five["nodes"], "nothing was shared");
    for report in [two, five] {
        assert_eq!(report["status"], "optimal");
        assert_eq!([&report["objective"], &report["lower_bound"]], [&one["objective"]; 2]);
    }
}

#[test]
fn the_last_frames_of_many_come_in_order_and_exact() {
    let frames = "decode bch-63-30 --ebn0 2.5 --seed 7 --frames 8";
    let shared = decode(&format!("{frames} {WEAK} --threads 4"));
    for (report, by_listing) in shared.iter().zip(decode(frames)) {
        for field in ["frame", "status", "objective", "codeword"] {
            assert_eq!(report[field], by_listing[field]);
        }
    }
    assert_eq!(shared.len(), 8);
}

#[test]
fn a_limit_holds_for_all_threads_together_and_leaves_a_valid_bound() {
    let endless = "decode bch-63-30 --ebn0 -4 --seed 1";
    let optimum = number(&decode(endless)[0], "objective");
    for (limit, status) in [
        ("--node-limit 5000", "node_limit"),
        ("--time-limit 0.3", "time_limit"),
        ("--memory-limit 18 --selection breadth-first", "memory_limit"),
    ] {
        let report = &decode(&format!("{endless} {WEAK} {limit} --threads 3"))[0];
        assert_eq!(report["status"], status);
        assert!(status != "node_limit" || report["nodes"] == 5_000);
        assert!(number(report, "lower_bound") <= optimum && optimum <= number(report, "objective"));
    }
}
