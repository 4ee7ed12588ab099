//! Feeds arbitrary bytes to the DIMACS readers. Text after the first `~` is a solution file.

#![no_main]

mod trickle;

use libfuzzer_sys::fuzz_target;
use ordflow::dimacs::{self, ErrorKind, Instance, Network};

use trickle::Trickle;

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

/// The solution of an instance, which always has one.
fn solved(instance: &Instance) -> Vec<u8> {
    let flow = instance.problem().solve().unwrap();
    let mut text = Vec::new();
    instance.write_solution(&mut text, flow.value(), |e| flow.edge_flow(e)).unwrap();
    text
}

fn check_instance(problem: &[u8], claimed: &[u8], network: Option<&Network>) {
    let outcomes = [dimacs::read_instance(problem), dimacs::read_instance(Trickle(problem))];
    let [whole, trickled] = outcomes
        .each_ref()
        .map(|outcome| outcome.as_ref().map(solved).map_err(ToString::to_string));
    assert_eq!(whole, trickled);
    let instance = match &outcomes[0] {
        Ok(instance) => instance,
        Err(error) => {
            assert!(network.is_none() || matches!(error.kind(), ErrorKind::FlowTooLarge));
            return;
        }
    };
    let own = instance.read_solution(&whole.unwrap()[..]).unwrap();
    own.verify().unwrap();
    if let Some(network) = network {
        let capacities = instance.graph().edge_indices().map(|edge| instance.capacity(edge));
        assert!(capacities.eq(network.arcs().map(|(_, _, capacity)| Some(capacity))));
    }
    let claimed = instance.read_solution(claimed).ok();
    if let Some(solution) = claimed.filter(|solution| solution.verify().is_ok()) {
        assert_eq!(solution.value(), own.value());
    }
}

fuzz_target!(|bytes: &[u8]| {
    let mut files = bytes.splitn(2, |&byte| byte == b'~');
    let [problem, claimed] = [(); 2].map(|()| files.next().unwrap_or_default());

    let outcomes = [dimacs::read(problem), dimacs::read(Trickle(problem))];
    let [whole, trickled] = outcomes
        .each_ref()
        .map(|outcome| outcome.as_ref().map(written).map_err(ToString::to_string));
    assert_eq!(whole, trickled);

    check_instance(problem, claimed, outcomes[0].as_ref().ok());
    let [Ok(network), _] = &outcomes else { return };
    check_round_trips(network);
    let claimed = dimacs::read_solution(claimed, network);
    if let Some(solution) = claimed.ok().filter(|solution| solution.verify().is_ok()) {
        let flow =
            ordflow::max_flow(network.graph(), network.source(), network.sink(), |e| *e.weight());
        assert_eq!(solution.value(), network.decimal(flow.unwrap().value()));
    }
});
