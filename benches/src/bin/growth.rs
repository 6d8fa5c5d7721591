//! Times documents that are built to repeat work, at two sizes. Linear time gives a ratio near 10.

use std::hint::black_box;
use std::time::Instant;

use spid_attrs::operation::{At, Entry, Read};
use spid_attrs_tests::hostile;

const SMALL: usize = 100_000;

/// Milliseconds to read a document and write its report, at best.
fn time(document: &str) -> f64 {
    let once = |_| {
        let start = Instant::now();
        let report = Read::default().run_entry(Entry { bytes: Ok(document.into()), at: At::Whole });
        assert_eq!(report.error(), None);
        black_box(serde_json::to_string(&report.with_values(true)).ok());
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..5).map(once).fold(f64::INFINITY, f64::min)
}

fn main() {
    println!("{:<48}{:>12}{:>12}{:>8}", "ms", "100 KB", "1 MB", "ratio");
    for ((name, small), (_, large)) in
        hostile::repetitive(SMALL).iter().zip(hostile::repetitive(10 * SMALL))
    {
        let (small, large) = (time(small), time(&large));
        println!("{name:<48}{small:>12.2}{large:>12.2}{:>8.1}", large / small);
    }
}
