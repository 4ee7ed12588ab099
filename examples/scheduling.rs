//! Can jobs with release times and deadlines all finish on a few identical machines?
//!
//! A job may pause and change machine, but runs on one at a time. Each job is a source that
//! supplies its hours of work, and each hour is a sink that takes one from every machine.

use std::{error::Error, fmt::Write, ops::Range};

use ordflow::Problem;
use petgraph::graph::DiGraph;
use petgraph::visit::EdgeRef;

/// Name, hours of work, and the hours from release to deadline.
const JOBS: [(&str, u32, Range<usize>); 5] = [
    ("cast", 3, 0..4),
    ("mill", 2, 1..3),
    ("drill", 2, 1..3),
    ("paint", 3, 3..7),
    ("pack", 2, 4..8),
];
const HOURS: usize = 8;

/// Adds machines until all work fits, and prints the timetable.
pub fn report() -> Result<String, Box<dyn Error>> {
    let mut graph = DiGraph::<&str, ()>::new();
    let hours = [(); HOURS].map(|()| graph.add_node("hour"));
    let jobs = JOBS.map(|(name, work, window)| {
        let job = graph.add_node(name);
        graph.extend_with_edges(hours[window].iter().map(|&hour| (job, hour)));
        (job, work)
    });
    let total_work: u32 = jobs.iter().map(|&(_, work)| work).sum();

    let mut out = String::new();
    for machines in 1..=JOBS.len() as u32 {
        let mut problem = Problem::new(&graph, |_| 1);
        for (job, work) in jobs {
            problem = problem.source_with_supply(job, work);
        }
        for hour in hours {
            problem = problem.sink_with_demand(hour, machines);
        }
        let flow = problem.solve()?;
        write!(out, "With {machines}: {} of {total_work} hours fit", flow.value())?;

        if flow.value() < total_work {
            // The jobs on the source side of the cut are the ones that compete.
            let cut = flow.min_cut();
            let crowded = jobs.iter().filter(|(job, _)| cut.on_source_side(*job));
            let crowded: Vec<_> = crowded.map(|&(job, _)| graph[job]).collect();
            writeln!(out, "; too crowded: {}", crowded.join(", "))?;
            continue;
        }
        writeln!(out)?;
        for (job, _) in jobs {
            let mut row = ['.'; HOURS];
            for slot in graph.edges(job).filter(|e| flow.edge_flow(e.id()) > 0) {
                row[slot.target().index()] = '#';
            }
            writeln!(out, "  {:6}{}", graph[job], String::from_iter(row))?;
        }
        break;
    }
    Ok(out)
}

fn main() -> Result<(), Box<dyn Error>> {
    print!("{}", report()?);
    Ok(())
}
