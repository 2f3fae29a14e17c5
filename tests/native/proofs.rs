//! Exported proofs, judged by VeriPB.

use std::collections::BTreeSet;
use std::process::Command;

use serde_json::Value;

use crate::brute_force::{Dice, SmallCode, exact_objective};
use crate::command_line::Shell;

/// Weak bounds and a poor heuristic, so that short codes need large trees.
const WEAK: &str = "--rounds 0 --best-bound-rounds 0 --reencoding-order 0 --iterations 0";

/// The bounds that VeriPB confirms for the pair of files with this `name`, or else its complaint.
fn verify(shell: &Shell, name: &str) -> Result<[i128; 2], String> {
    let output = Command::new(std::env::var_os("MLDEC_VERIPB").expect("the path of veripb"))
        .args(["--force-checked-deletion", &format!("out/{name}.opb"), &format!("out/{name}.pbp")])
        .current_dir(shell.folder())
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    let verdict = text.lines().find_map(|line| line.strip_prefix("s VERIFIED BOUNDS "));
    match verdict.and_then(|bounds| bounds.split_once(" <= obj <= ")) {
        Some(bounds) if output.status.success() => {
            Ok(<[&str; 2]>::from(bounds).map(|bound| bound.parse().unwrap()))
        }
        _ => Err(text),
    }
}

/// The LLR that a cost of 1 stands for, from the problem's comment.
fn scale(problem: &str) -> f64 {
    let (_, text) = problem.lines().find_map(|line| line.split_once("its cost times ")).unwrap();
    text.strip_prefix("2^")
        .map_or_else(|| text.parse().unwrap(), |power| power.parse::<f64>().unwrap().exp2())
}

fn is_close(a: f64, b: f64, size: f64) -> bool {
    (a - b).abs() <= 1e-12 * size
}

fn costs(problem: &str) -> Vec<i128> {
    let objective = problem.lines().find_map(|line| line.strip_prefix("min: ")).unwrap();
    objective.split(' ').filter_map(|word| word.parse().ok()).collect()
}

/// Decodes with proofs, and checks that each proves just what the command reported.
fn decode_and_verify(shell: &Shell, arguments: &str) -> Vec<Value> {
    let reports = shell.json(&format!("decode {arguments} --proof out"));
    for (frame, report) in reports.iter().enumerate() {
        let bounds = verify(shell, &frame.to_string());
        let [lower, upper] =
            bounds.unwrap_or_else(|cause| panic!("{arguments}, frame {frame}: {cause}"));
        assert_eq!(lower == upper, report["status"] == "optimal", "{arguments}, frame {frame}");
        let problem = shell.read(&format!("out/{frame}.opb"));
        let (costs, scale) = (costs(&problem), scale(&problem));
        let bits = report["codeword"].as_str().unwrap().chars();
        assert_eq!(
            upper,
            costs
                .iter()
                .zip(bits)
                .filter(|&(_, bit)| bit == '1')
                .map(|(cost, _)| cost)
                .sum::<i128>()
        );
        let size = costs.iter().map(|cost| cost.abs() as f64 * scale).sum();
        for (bound, field) in [(lower, "lower_bound"), (upper, "objective")] {
            assert!(
                is_close(bound as f64 * scale, report[field].as_f64().unwrap(), size),
                "{arguments}: {report}"
            );
        }
    }
    reports
}

fn nodes(reports: &[Value]) -> Vec<u64> {
    reports.iter().map(|report| report["nodes"].as_u64().unwrap()).collect()
}

#[test]
#[cfg_attr(not(has_veripb), ignore = "MLDEC_VERIPB is unset")]
fn seeded_frames_are_proved_on_every_channel_with_both_presets() {
    let shell = Shell::with_files(&[]);
    let cases = [
        (format!("golay-24-12 --frames 20 {WEAK}"), ["--ebn0 -2", "--bsc 0.2", "--bec 0.5"]),
        ("bch-63-36 --frames 4".into(), ["--ebn0 -1", "--bsc 0.12", "--bec 0.45"]),
        ("tanner-155-64 --frames 4".into(), ["--ebn0 0.5", "--bsc 0.11", "--bec 0.58"]),
    ];
    for (code, channels) in cases {
        for preset in ["fast", "paper"] {
            let frames = |channel| {
                decode_and_verify(
                    &shell,
                    &format!("{code} {channel} --seed 2 --preset {preset} --node-limit 900"),
                )
            };
            let reports = channels.map(frames).concat();
            let is_large = |report: &&Value| {
                report["nodes"].as_u64() >= Some(100) && report["status"] == "optimal"
            };
            assert!(
                reports.iter().any(|report| is_large(&report)),
                "{code}, {preset}: {:?}",
                nodes(&reports)
            );
        }
    }
}

#[test]
#[cfg_attr(not(has_veripb), ignore = "MLDEC_VERIPB is unset")]
fn easy_frames_are_proved_by_the_rows_of_h_alone() {
    let shell = Shell::with_files(&[]);
    let reports = decode_and_verify(&shell, "tanner-155-64 --ebn0 5 --seed 1 --frames 10");
    assert_eq!(nodes(&reports), [1; 10]);
    for frame in 0..10 {
        let proof = shell.read(&format!("out/{frame}.pbp"));
        let mut cuts = proof.lines().filter_map(|line| line.split_once(" 2 d 2 * "));
        assert!(cuts.all(|(_, at_most)| at_most.matches('+').count() == 1), "{proof}");
    }
}

#[test]
#[cfg_attr(not(has_veripb), ignore = "MLDEC_VERIPB is unset")]
fn a_search_that_a_limit_stops_proves_its_lower_bound() {
    let shell = Shell::with_files(&[]);
    let frame = "ldpc-204-3-6-1 --ebn0 -2 --seed 1";
    let limits = [
        ("--node-limit 1", "node_limit"),
        ("--node-limit 60", "node_limit"),
        ("--node-limit 60 --selection best-bound --preset paper", "node_limit"),
        ("--time-limit 0", "time_limit"),
        ("--time-limit 0.002", "time_limit"),
        ("--time-limit 0.02", "time_limit"),
    ];
    for (limit, status) in limits {
        assert_eq!(decode_and_verify(&shell, &format!("{frame} {limit}"))[0]["status"], status);
    }
    let long = decode_and_verify(&shell, "ldpc-2004-3-6-1 --ebn0 0 --seed 1 --memory-limit 1");
    assert_eq!(long[0]["status"], "memory_limit");
}

/// Ties, near-ties, erasures and certain bits, on codes with empty and repeated rows.
#[test]
#[cfg_attr(not(has_veripb), ignore = "MLDEC_VERIPB is unset")]
fn awkward_frames_of_small_codes_are_stated_as_given_and_proved() {
    let (shell, mut dice) = (Shell::with_files(&[]), Dice::new(19));
    for _ in 0..120 {
        let small = SmallCode::random(&mut dice);
        let n = small.code.n();
        let digits = |check: &Vec<usize>| {
            (0..n).map(|bit| if check.contains(&bit) { "1 " } else { "0 " }).collect::<String>()
        };
        shell.write(
            "h.txt",
            small
                .checks
                .iter()
                .chain([&Vec::new()])
                .map(|check| digits(check) + "\n")
                .collect::<String>(),
        );
        let frames: Vec<Vec<f64>> = (0..5).map(|_| awkward_frame(&small, &mut dice)).collect();
        let line = |llr: &Vec<f64>| {
            llr.iter().map(|value| format!("{value:?} ")).collect::<String>() + "\n"
        };
        shell.write("frames", frames.iter().map(line).collect::<String>());
        let settings = dice.pick(&[
            WEAK,
            WEAK,
            "--shortcuts on",
            "--min-cutoff 0.99 --iterations 0 --reencoding-order 0",
        ]);
        let preset = dice.pick(&["fast", "fast", "paper"]);
        let selection = dice.pick(&["depth-first", "breadth-first", "best-bound"]);
        let limit = dice.pick(&[2, 1_000_000, 1_000_000]);
        let reports = decode_and_verify(
            &shell,
            &format!(
                "h.txt --parity-check --layout rows --llr frames --frame-header no {settings} --preset {preset} --selection {selection} --node-limit {limit}"
            ),
        );
        for (frame, (llr, report)) in frames.iter().zip(reports).enumerate() {
            assert_states(&shell.read(&format!("out/{frame}.opb")), &small, llr);
            let word: Vec<bool> =
                report["codeword"].as_str().unwrap().chars().map(|bit| bit == '1').collect();
            let best = small.candidates(llr).map(|word| exact_objective(llr, word)).min();
            assert!(report["status"] != "optimal" || best == Some(exact_objective(llr, &word)));
        }
    }
}

/// Small whole numbers, some of them off by a trace, huge, or infinite in favour of one codeword.
fn awkward_frame(small: &SmallCode, dice: &mut Dice) -> Vec<f64> {
    let sent = &small.words[dice.below(small.words.len())];
    let (trace, unit) = (
        dice.pick(&[0.0, 2f64.powi(-20), 2f64.powi(-50)]),
        dice.pick(&[1.0, 2f64.powi(-40), 2f64.powi(70)]),
    );
    let largest = dice.pick(&[3.0, 3.0, 2f64.powi(21), f64::INFINITY]);
    let mut llr = |bit: bool| match dice.below(6) {
        0 => {
            if bit {
                -largest
            } else {
                largest
            }
        }
        _ => dice.pick(&[-2.0, -1.0, 0.0, 1.0, 2.0]) * (1.0 + trace * dice.below(3) as f64),
    };
    sent.iter().map(|&bit| llr(bit) * unit).collect()
}

/// The problem has the checks, the finite LLRs as costs, the infinite ones as known bits, and no more.
fn assert_states(problem: &str, small: &SmallCode, llr: &[f64]) {
    let stated: Vec<f64> =
        costs(problem).iter().map(|&cost| cost as f64 * scale(problem)).collect();
    let finite: Vec<f64> =
        llr.iter().map(|&value| if value.is_finite() { value } else { 0.0 }).collect();
    assert_eq!(stated, finite, "{problem}");
    let without_digits = |line: &str| {
        let words: Vec<&str> =
            line.split(' ').filter(|word| !word.starts_with(['-', 'z'])).collect();
        words.join(" ")
    };
    let lines: Vec<String> =
        problem.lines().filter(|line| !line.starts_with(['*', 'm'])).map(without_digits).collect();
    let row = |check: &Vec<usize>| {
        let bits: BTreeSet<_> = check.iter().collect();
        bits.iter().map(|bit| format!("+1 x{bit} ")).collect::<String>() + "= 0 ;"
    };
    let known = llr.iter().enumerate().filter(|(_, value)| value.is_infinite());
    let known = known.map(|(bit, &value)| format!("+1 x{bit} = {} ;", u8::from(value < 0.0)));
    assert_eq!(
        lines,
        small.checks.iter().chain([&Vec::new()]).map(row).chain(known).collect::<Vec<_>>()
    );
}

#[test]
#[cfg_attr(not(has_veripb), ignore = "MLDEC_VERIPB is unset")]
fn published_distances_are_proved_without_symmetry() {
    let shell = Shell::with_files(&[]);
    for (code, distance) in
        [("hamming-7-4", 3), ("golay-24-12", 8), ("bch-31-16", 7), ("bch-31-16 --preset fast", 7)]
    {
        let report = shell.json(&format!("dmin {code} --proof out")).remove(0);
        assert_eq!(
            (verify(&shell, "dmin"), &report["dmin"]),
            (Ok([distance; 2]), &Value::from(distance as u64))
        );
        assert_eq!(shell.read("out/dmin.opb").matches(" = 1 ;").count(), 0, "no bit is fixed");
    }
    for limit in [1, 300] {
        let report = shell
            .json(&format!(
                "dmin tanner-155-64 --selection best-bound --node-limit {limit} --proof out"
            ))
            .remove(0);
        let [lower, upper] = verify(&shell, "dmin").unwrap();
        assert!(lower < 20 && 20 <= upper && report["lower_bound"] == lower as u64, "{report}");
    }
}

#[test]
#[cfg_attr(not(has_veripb), ignore = "MLDEC_VERIPB is unset")]
fn a_proof_is_rejected_after_a_cost_a_check_or_a_multiplier_is_changed() {
    let shell = Shell::with_files(&[]);
    let report = decode_and_verify(&shell, "tanner-155-64 --bsc 0.11 --seed 1").remove(0);
    let (problem, proof) = (shell.read("out/0.opb"), shell.read("out/0.pbp"));
    let rejects = |problem: &str, proof: &str| {
        shell.write("out/changed.opb", problem);
        shell.write("out/changed.pbp", proof);
        verify(&shell, "changed").is_err_and(|complaint| complaint.contains("Verification error"))
    };
    assert!(!rejects(&problem, &proof));

    // At bits where the codeword is 0, so that it stays a solution with the same objective.
    let (word, costs) = (report["codeword"].as_str().unwrap(), costs(&problem));
    let zeros: Vec<usize> = word.match_indices('0').map(|(bit, _)| bit).collect();
    let bit = *zeros.iter().find(|&&bit| costs[bit] > 0).unwrap();
    assert!(rejects(
        &problem.replacen(&format!(" +1 x{bit} "), &format!(" -99 x{bit} "), 1),
        &proof
    ));
    let term = format!("+1 x{bit} ");
    let row = problem.lines().find(|line| line.starts_with('+') && line.contains(&term)).unwrap();
    assert!(rejects(&problem.replace(row, &row.replace(&term, "")), &proof));

    let sum = proof.lines().rfind(|line| line.matches('*').count() > 10).unwrap();
    assert!(rejects(&problem, &proof.replace(sum, &sum.replacen(" *", "000000 *", 1))));
}

#[test]
fn a_proof_follows_the_same_tree_and_derives_no_cut_that_it_does_not_use() {
    let shell = Shell::with_files(&[]);
    for preset in ["fast", "paper"] {
        let decode = format!(
            "decode tanner-155-64 --ebn0 1.5 --seed 9802 --shortcuts off --threads 1 --preset {preset}"
        );
        let plain = nodes(&shell.json(&decode));
        assert!(plain[0] > 20 && plain == nodes(&shell.json(&format!("{decode} --proof out"))));
        // The 93 equations count twice.
        let (mut id, mut unused) = (2 * 93, BTreeSet::new());
        for line in shell.read("out/0.pbp").lines() {
            if !["pol", "rup", "soli"].iter().any(|rule| line.starts_with(rule)) {
                continue;
            }
            id += 1;
            let words: Vec<&str> = line.trim_end_matches(';').split(' ').chain([""]).collect();
            for pair in words.windows(2).filter(|pair| pair[1] != "*") {
                pair[0].parse().iter().for_each(|used: &u64| _ = unused.remove(used));
            }
            unused.extend(line.contains(" 2 d ").then_some(id));
        }
        assert_eq!(unused, BTreeSet::new());
    }
}

#[test]
fn what_cannot_be_proved_is_refused_with_the_reason() {
    let shell = Shell::with_files(&[
        ("wide", "1e30 -1.1 0.7 1 1 1 1\n"),
        ("file", ""),
        ("identity.txt", "10\n01\n"),
    ]);
    let refusals = [
        ("decode hamming-7-4 --ebn0 1 --seed 1 --lp minilp", "gives no multipliers"),
        ("dmin hamming-7-4 --lp minilp", "gives no multipliers"),
        ("dmin hamming-7-4 --method auto", "only the paper's method"),
        ("dmin identity.txt", "k = 0"),
    ];
    for (arguments, cause) in refusals {
        shell.assert_refused(&format!("{arguments} --proof out"), cause);
        assert!(!shell.folder().join("out").exists());
    }
    shell.assert_refused(
        "decode hamming-7-4 --llr wide --proof out",
        "frame 0: no proof can be written",
    );
    assert_eq!(shell.folder().join("out").read_dir().unwrap().count(), 0);
    shell.assert_refused("decode hamming-7-4 --ebn0 1 --seed 1 --proof file", "file: ");
}
