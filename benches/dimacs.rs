//! Throughput of the DIMACS reader, from bytes in memory to a finished graph.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use ordflow::dimacs;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

const NODES: u32 = 100_000;
const ARCS: u32 = 1_000_000;

/// Random arcs, grouped by tail as generators write them, each spelled by `line`.
fn file(line: impl Fn(u32, u32, u32) -> String) -> Vec<u8> {
    let mut rng = Pcg64::seed_from_u64(1);
    let mut text = format!("p max {NODES} {ARCS}\nn 1 s\nn {NODES} t\n");
    for arc in 0..ARCS {
        let tail = 1 + arc / (ARCS / NODES);
        text += &line(tail, rng.random_range(1..=NODES), rng.random_range(1..=1_000_000));
    }
    text.into_bytes()
}

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let plain = file(|u, v, c| format!("a {u} {v} {c}\n"));
    let utf16 = plain.iter().flat_map(|&byte| [byte, 0]).collect();
    let files = [
        ("plain", plain),
        ("decimal", file(|u, v, c| format!("a {u} {v} {}.{:03}\n", c / 1000, c % 1000))),
        ("padded_crlf", file(|u, v, c| format!("a {u:7} {v:7} {c:9}\r\n"))),
        ("exponent", file(|u, v, c| format!("a {u} {v} {:e}\n", f64::from(c)))),
        ("utf16", utf16),
    ];
    let mut group = criterion.benchmark_group("dimacs_read");
    group.sample_size(10);
    for (name, bytes) in &files {
        group.throughput(Throughput::BytesDecimal(bytes.len() as u64));
        group.bench_function(*name, |bencher| {
            bencher.iter(|| dimacs::read(black_box(&bytes[..])).expect("the file is valid"));
        });
    }
    group.finish();
    criterion.final_summary();
}
