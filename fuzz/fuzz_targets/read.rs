//! Feeds arbitrary bytes to the DIMACS readers. Text after the first `~` is a solution file.

#![no_main]

use std::io::{self, Read};

use libfuzzer_sys::fuzz_target;
use ordflow::dimacs::{self, Network};

/// Hands over a few bytes at a time, too few for the reader's fast path.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(3).read(buffer)
    }
}

fn written(network: &Network) -> Vec<u8> {
    let mut text = Vec::new();
    dimacs::write(&mut text, network).unwrap();
    text
}

fn check_round_trips(network: &Network) {
    let again = dimacs::read(&written(network)[..]).unwrap();
    assert!(again.arcs().eq(network.arcs()));
    assert_eq!(written(&again), written(network));

    let graph = network.graph();
    let flow = match ordflow::max_flow(graph, network.source(), network.sink(), |e| *e.weight()) {
        Err(ordflow::Error::Overflow { .. }) => return,
        solved => solved.unwrap(),
    };
    let mut text = Vec::new();
    dimacs::write_solution(&mut text, network, flow.value(), |e| flow.edge_flow(e)).unwrap();
    let solution = dimacs::read_solution(&text[..], network).unwrap();
    for edge in graph.edge_indices() {
        assert_eq!(solution.edge_flow(edge), network.decimal(flow.edge_flow(edge)));
    }
    solution.verify().unwrap();
}

fuzz_target!(|bytes: &[u8]| {
    let mut files = bytes.splitn(2, |&byte| byte == b'~');
    let problem = files.next().unwrap_or_default();

    let outcomes = [dimacs::read(problem), dimacs::read(Trickle(problem))];
    let [whole, trickled] = outcomes
        .each_ref()
        .map(|outcome| outcome.as_ref().map(written).map_err(ToString::to_string));
    assert_eq!(whole, trickled);

    let [Ok(network), _] = &outcomes else { return };
    check_round_trips(network);
    let claimed = dimacs::read_solution(files.next().unwrap_or_default(), network);
    if let Some(solution) = claimed.ok().filter(|solution| solution.verify().is_ok()) {
        let flow =
            ordflow::max_flow(network.graph(), network.source(), network.sink(), |e| *e.weight());
        assert_eq!(solution.value(), network.decimal(flow.unwrap().value()));
    }
});
