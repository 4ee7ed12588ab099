//! What a program pays for keeping flows. It is the only test in its process, whose memory it reads.

#![cfg(target_os = "linux")]

use std::fs::read_to_string;

use petgraph::graph::DiGraph;

fn mappings() -> usize {
    read_to_string("/proc/self/maps").unwrap().lines().count()
}

fn resident_bytes() -> usize {
    let status = read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("RssAnon:")).unwrap();
    1024 * line.trim_end_matches("kB").trim().parse::<usize>().unwrap()
}

/// Each node leads to the next four.
fn band(edges: u32) -> DiGraph<(), u32> {
    DiGraph::from_edges((0..edges).map(|edge| (edge / 4, edge / 4 + 1 + edge % 4, 1 + edge % 7)))
}

#[test]
fn a_kept_flow_takes_thirty_bytes_an_edge_at_most_and_no_mapping() {
    let mut kept = Vec::new();
    for edges in [5_000, 12_000, 25_000, 120_000] {
        let graph = band(edges);
        let solve = || ordflow::max_flow(&graph, 0.into(), (edges / 4).into(), |e| *e.weight());
        // The first solve leaves the allocator with the working memory for the others.
        kept.push(solve().unwrap());
        let (bytes_before, mappings_before) = (resident_bytes(), mappings());
        let count = (2_400_000 / edges) as usize;
        kept.extend((0..count).map(|_| solve().unwrap()));
        let bytes = resident_bytes().saturating_sub(bytes_before);
        assert!(bytes <= 30 * count * edges as usize, "{bytes} bytes at {edges} edges");
        assert!(mappings() <= mappings_before + 8, "{edges} edges");
    }
}
