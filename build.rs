//! Tells the tests whether the reference data and the proof checker are there. Rust's test runner can
//! skip a test only at compile time; one that returned early would count as passed.

fn main() {
    for (variable, flag) in
        [("MLDEC_REFERENCE_DIR", "has_reference_data"), ("MLDEC_VERIPB", "has_veripb")]
    {
        println!("cargo::rustc-check-cfg=cfg({flag})");
        println!("cargo::rerun-if-env-changed={variable}");
        if std::env::var_os(variable).is_some_and(|path| !path.is_empty()) {
            println!("cargo::rustc-cfg={flag}");
        }
    }
}
