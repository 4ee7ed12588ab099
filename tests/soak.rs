//! Very many seeded networks, each solved one way and held to the certificate check.
//!
//! `ORDFLOW_SOAK_NETWORKS` sets the count and `ORDFLOW_SOAK_FIRST` the first seed.
#![cfg(feature = "quickcheck")]

use std::fmt::Debug;

use num_traits::PrimInt;
use ordflow::{Algorithm, Error, Problem};
use petgraph::graph::{EdgeReference, Graph, NodeIndex};
use petgraph::{Directed, EdgeType, Undirected};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

/// One network in this many has hundreds of nodes or more, which reaches the forest's own budgets.
const MEDIUM_EVERY: u32 = 2000;

/// An edge's lower bound and capacity.
type Bounds = (u128, u128);

struct Case<Ty: EdgeType> {
    graph: Graph<Option<u128>, Bounds, Ty>,
    /// Each node, whether it is a source, and its supply or demand.
    terminals: Vec<(u32, bool, Option<u128>)>,
    has_lower_bounds: bool,
    limit: Option<u128>,
    algorithm: Algorithm,
    hand_over_after: Option<u64>,
    change_sides_after: Option<u64>,
}

impl<Ty: EdgeType> Case<Ty> {
    fn random(rng: &mut Pcg64Mcg, type_max: u128) -> Self {
        let medium = rng.random_ratio(1, MEDIUM_EVERY);
        let count: u32 = if medium { rng.random_range(100..3000) } else { rng.random_range(2..13) };
        let typical =
            [1, 3, 20, type_max.min(1 << 30), type_max >> 6, type_max >> 2][rng.random_range(0..6)];
        let amount = |rng: &mut Pcg64Mcg| match rng.random_range(0..24) {
            0 => 0,
            1 if !medium => type_max,
            _ => rng.random_range(1..=typical.max(1)),
        };
        let [acyclic, paired, sorted] = [2, 4, 2].map(|odds| rng.random_ratio(1, odds));
        let [split, scattered, bounded, limited] = [(); 4].map(|()| rng.random_ratio(1, 6));
        let has_lower_bounds = bounded && Ty::is_directed();

        let edge_count = rng.random_range(0..=3 * count);
        let mut graph = Graph::with_capacity(count as usize, 2 * edge_count as usize);
        for _ in 0..count {
            graph.add_node((split && rng.random()).then(|| amount(rng)));
        }
        let uniform =
            rng.random_ratio(1, 5).then(|| if rng.random() { type_max >> 1 } else { amount(rng) });
        let reach = if medium { rng.random_range(2..60) } else { count };
        for index in 0..edge_count {
            let tail = if sorted { index * count / edge_count } else { rng.random_range(0..count) };
            let head = tail + rng.random_range(0..=reach);
            let head =
                if acyclic { head.min(count - 1) } else { (head + count - reach / 3) % count };
            for (tail, head) in
                [(tail, head), (head, tail)].into_iter().take(1 + usize::from(paired))
            {
                let is_inner = tail != 0 && head != count - 1;
                let capacity = uniform.filter(|_| is_inner).unwrap_or_else(|| amount(rng));
                let lower =
                    u128::from(has_lower_bounds && rng.random_ratio(1, count)).min(capacity);
                graph.add_edge(tail.into(), head.into(), (lower, capacity));
            }
        }
        let mut terminals = vec![(0, true, None), (count - 1, false, None)];
        if uniform.is_some() && rng.random() {
            // As in a closure, most nodes have an edge from the source or to the sink.
            for node in 1..count - 1 {
                let (tail, head) = if rng.random() { (0, node) } else { (node, count - 1) };
                graph.add_edge(tail.into(), head.into(), (0, amount(rng)));
            }
        }
        for node in (1..count - 1).filter(|_| scattered || medium && limited) {
            terminals.push((node, rng.random(), rng.random_ratio(7, 8).then(|| amount(rng))));
        }
        Self {
            graph,
            terminals,
            has_lower_bounds,
            limit: (limited && !medium).then(|| amount(rng)),
            algorithm: Algorithm::ALL[rng.random_range(0..Algorithm::ALL.len())],
            hand_over_after: rng
                .random_ratio(1, 3)
                .then(|| rng.random_range(0..=30 * u64::from(edge_count))),
            change_sides_after: rng
                .random_ratio(1, 3)
                .then(|| rng.random_range(0..=u64::from(count))),
        }
    }

    fn problem<'a, C: PrimInt>(
        &'a self,
    ) -> Problem<
        'a,
        &'a Graph<Option<u128>, Bounds, Ty>,
        C,
        impl FnMut(EdgeReference<'a, Bounds>) -> C,
    > {
        let narrow = |amount: u128| C::from(amount).unwrap();
        let mut problem = Problem::new(&self.graph, move |e| narrow(e.weight().1));
        for &(node, is_source, amount) in &self.terminals {
            problem = match (is_source, amount.map(narrow)) {
                (true, None) => problem.source(node.into()),
                (false, None) => problem.sink(node.into()),
                (true, Some(supply)) => problem.source_with_supply(node.into(), supply),
                (false, Some(demand)) => problem.sink_with_demand(node.into(), demand),
            };
        }
        if self.graph.node_weights().any(Option::is_some) {
            problem = problem.node_capacities(|node: NodeIndex| self.graph[node].map(narrow));
        }
        if self.has_lower_bounds {
            problem = problem.lower_bounds(|e| narrow(e.weight().0));
        }
        if let Some(operations) = self.change_sides_after {
            problem = problem.__change_sides_after(operations);
        }
        match self.hand_over_after {
            Some(work) => problem.algorithm(self.algorithm).__hand_over_after(work),
            None => problem.algorithm(self.algorithm),
        }
    }

    /// Returns whether there was a flow.
    fn check<C: PrimInt + Debug>(&self, cut_too: bool) -> bool {
        let problem = || self.problem::<C>();
        if let Some(limit) = self.limit.map(|limit| C::from(limit).unwrap()) {
            let solved = problem().limit(limit).solve();
            match &solved {
                Ok(flow) => assert_eq!(
                    problem().limit(limit).verify(|e| flow.directed_flow(e)),
                    Ok(flow.value())
                ),
                Err(error) => assert!(self.has_lower_bounds, "{error:?}"),
            }
            return solved.is_ok();
        }
        let solved = problem().solve();
        match &solved {
            Ok(flow) => assert_eq!(problem().verify(|e| flow.directed_flow(e)), Ok(flow.value())),
            Err(Error::Overflow { .. }) => {
                let wide = self.problem::<u128>().algorithm(Algorithm::ExcessScaling).solve();
                assert!(wide.is_err() || C::from(wide.unwrap().value()).is_none(), "the flow fits");
            }
            Err(error) => {
                assert!(self.has_lower_bounds && matches!(error, Error::Infeasible { .. }))
            }
        }
        if cut_too {
            let parts = |cut: ordflow::Cut<_, _, C>| {
                (cut.capacity(), Vec::from_iter(cut.source_side()), Vec::from_iter(cut.edges()))
            };
            assert_eq!(
                problem().min_cut().ok().map(parts),
                solved.as_ref().ok().map(|flow| parts(flow.min_cut()))
            );
        }
        solved.is_ok()
    }
}

fn check<Ty: EdgeType, C: PrimInt + Debug>(rng: &mut Pcg64Mcg) -> bool {
    Case::<Ty>::random(rng, C::max_value().to_u128().unwrap()).check::<C>(rng.random_ratio(1, 4))
}

/// Names the seed if an assertion fails.
struct Seed(u64);

impl Drop for Seed {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("    at seed {}", self.0);
        }
    }
}

#[test]
fn every_answer_proves_itself() {
    let setting = |name, default: u64| {
        std::env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
    };
    let (first, count) =
        (setting("ORDFLOW_SOAK_FIRST", 0), setting("ORDFLOW_SOAK_NETWORKS", 40_000));
    let mut solved = 0;
    for seed in (first..first + count).map(Seed) {
        let rng = &mut Pcg64Mcg::seed_from_u64(seed.0);
        solved += u64::from(match seed.0 % 8 {
            0 | 1 => check::<Directed, u8>(rng),
            2 => check::<Directed, u32>(rng),
            3 | 4 => check::<Directed, u64>(rng),
            5 => check::<Directed, i128>(rng),
            6 => check::<Undirected, u8>(rng),
            _ => check::<Undirected, u64>(rng),
        });
    }
    println!("{count} networks from seed {first}: {solved} flows proved, and the rest refused");
    assert!(solved >= count / 2);
}
