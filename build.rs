//! Fingerprints the page's sources, so that it never pairs with a cached worker of another build.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_WORKER").is_some() {
        let mut hasher = DefaultHasher::new();
        for source in ["src", "Cargo.lock", "www/worker-loader.js"] {
            println!("cargo::rerun-if-changed={source}");
            hash(Path::new(source), &mut hasher)?;
        }
        println!("cargo::rustc-env=MLDEC_BUILD={:016x}", hasher.finish());
    }
    Ok(())
}

fn hash(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if !path.is_dir() {
        return fs::read(path).map(|bytes| bytes.hash(hasher));
    }
    let mut entries: Vec<_> =
        fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    entries.sort();
    entries.iter().try_for_each(|entry| hash(entry, hasher))
}
