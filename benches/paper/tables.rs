//! Tables 1 to 3, each beside the published figures.

use crate::networks::{DENSITIES, Generator, NODE_COUNTS, Size};
use crate::published::{self, Means};
use crate::trial::{ALGORITHMS, Trial};
use crate::work::{Work, mean};

/// How many networks of each size are searched for table 1's slow and fast one.
const DRAWS: usize = 8;

/// The paper does not say what "notably" faster means; here it is at most this share of the cost.
const NOTABLY: f64 = 0.9;

pub fn print_table_1(generator: Generator, seed: u64) {
    println!("\nTable 1: of {DRAWS} networks a size, those where A&O relabels most and least\n");
    print!("{:>4} {:>6} {:>10} | {:>9} {:>6}", "n", "m", "U", "paper RET", "s");
    for name in ALGORITHMS {
        print!(" | {name:>5} RET {:>7}", "ms");
    }
    println!();
    let sizes = published::TABLE_1
        .iter()
        .flat_map(|&(nodes, arcs, max_capacity, _)| [Size { nodes, arcs, max_capacity }; DRAWS]);
    let mut trials: Vec<_> = generator.networks(sizes, seed).map(Trial::new).collect();
    for (draws, (n, m, u, regimes)) in trials.chunks_mut(DRAWS).zip(published::TABLE_1) {
        draws.sort_by_key(|trial| trial.runs[0].work.relabels);
        for (trial, (relabels, seconds)) in [&draws[DRAWS - 1], &draws[0]].iter().zip(regimes) {
            print!("{n:>4} {m:>6} {u:>10} | {relabels:>9} {seconds:>6.2}");
            for run in &trial.runs {
                print!(" | {:>9} {:>7.2}", run.work.relabels, run.milliseconds);
            }
            println!();
        }
    }
}

pub fn print_table_2(trials: &[Trial]) {
    println!("\nTable 2: means by number of nodes\n");
    let rows = NODE_COUNTS.into_iter().zip(published::TABLE_2);
    print_means("n", rows, trials, |size| size.nodes);
}

pub fn print_table_3(trials: &[Trial]) {
    println!("\nTable 3: means by density (the paper's A&O row for 50 repeats that for 45)\n");
    let rows = DENSITIES.into_iter().zip(published::TABLE_3);
    print_means("m/n", rows, trials, |size| size.arcs / size.nodes);
}

fn print_means(
    heading: &str,
    rows: impl Iterator<Item = (usize, Means)>,
    trials: &[Trial],
    key: impl Fn(Size) -> usize,
) {
    println!("{:10} | {:^34} | {:^34}", "", "here", "paper");
    let columns = |unit| format!("{unit:>7} {:>8} {:>8} {:>8}", "NSAT", "SAT", "RET");
    println!("{heading:>4} {:5} | {} | {}", "", columns("ms"), columns("s"));
    let cells = |(time, [nsat, sat, ret]): (f64, [u64; 3])| {
        format!("{time:>7.2} {nsat:>8} {sat:>8} {ret:>8}")
    };
    for (row, published) in rows {
        let group: Vec<_> = trials.iter().filter(|trial| key(trial.size) == row).collect();
        for (index, name) in ALGORITHMS.iter().enumerate() {
            let runs = || group.iter().map(|trial| &trial.runs[index]);
            let time = runs().map(|run| run.milliseconds).sum::<f64>() / group.len() as f64;
            let work: Work = runs().map(|run| run.work).sum();
            let totals = [work.non_saturating, work.saturating, work.relabels];
            let here = cells((time, totals.map(|total| mean(total, group.len()))));
            let paper = published.get(index).copied().map(cells).unwrap_or_default();
            println!("{row:>4} {name:5} | {here} | {paper}");
        }
    }
}

/// The paper's headline: on how many networks the variant is clearly ahead.
pub fn print_wins(trials: &[Trial]) {
    println!(
        "\nNetworks, of {}, where one costs at most {NOTABLY} of the other (paper: VA&O {} by time)\n",
        trials.len(),
        published::VARIANT_WINS,
    );
    let count = |name: &str, cost: &dyn Fn(&Trial, usize) -> f64| {
        let wins = |winner, loser| {
            let ahead = |trial: &&Trial| cost(trial, winner) <= NOTABLY * cost(trial, loser);
            trials.iter().filter(ahead).count()
        };
        println!("by {name}: VA&O {}, A&O {}", wins(1, 0), wins(0, 1));
    };
    count("operations", &|trial, run| trial.runs[run].work.operations() as f64);
    count("time", &|trial, run| trial.runs[run].milliseconds);
}
