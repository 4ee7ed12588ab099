//! Random graphs of each type, under each adaptor and each pair of adaptors that compiles.

use std::cell::Cell;
use std::hash::RandomState;

use petgraph::acyclic::Acyclic;
use petgraph::csr::Csr;
use petgraph::graph::{Frozen, Graph, NodeIndex};
use petgraph::graphmap::GraphMap;
use petgraph::matrix_graph::MatrixGraph;
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{
    EdgeFiltered, EdgeRef, FilterEdge, FilterNode, IntoEdgesDirected, NodeFiltered, Reversed,
    UndirectedAdaptor,
};
use petgraph::{Directed, EdgeType, Undirected, adj};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::model::{Listing, Model, NODES, SINK, SOURCE};
use crate::subject::{NUMBERS, Node, View, check};

const SEEDS: u64 = 60;
/// The last node, which is removed where the type allows.
const DOOMED: usize = NODES - 1;

/// Keeps an edge by its number and the direction in which it is seen.
#[derive(Clone, Copy)]
struct Sieve {
    rising: u32,
    falling: u32,
}

impl Sieve {
    fn keeps(self, edge: Listing) -> bool {
        (if edge.from < edge.to { self.rising } else { self.falling }) >> edge.number & 1 == 1
    }
}

impl<E: EdgeRef<NodeId: Node, Weight = usize>> FilterEdge<E> for Sieve {
    fn include_edge(&self, edge: E) -> bool {
        let (from, to) = (edge.source().number(), edge.target().number());
        self.keeps(Listing { number: *edge.weight(), from, to })
    }
}

struct Without(usize);

impl<N: Node> FilterNode<N> for Without {
    fn include_node(&self, node: N) -> bool {
        node.number() != self.0
    }
}

pub struct Trial {
    rng: Pcg64,
    pub capacities: Vec<u32>,
}

pub fn trials() -> impl Iterator<Item = Trial> {
    (0..SEEDS).map(Pcg64::seed_from_u64).map(|mut rng| Trial {
        capacities: (0..NUMBERS).map(|_| rng.random_range(0..9)).collect(),
        rng,
    })
}

thread_local!(static DIRECTED: Cell<bool> = const { Cell::new(true) });

/// A direction chosen at run time, so that each view is compiled once and not twice. It is all that
/// `Directed` and `Undirected` are to petgraph.
struct Either;

impl EdgeType for Either {
    fn is_directed() -> bool {
        DIRECTED.get()
    }
}

fn trials_of_either_direction() -> impl Iterator<Item = Trial> {
    [true, false].into_iter().flat_map(|directed| trials().inspect(move |_| DIRECTED.set(directed)))
}

impl Trial {
    /// Edges with self-loops and many opposites, and with parallels unless `simple`.
    pub fn model(&mut self, directed: bool, simple: bool) -> Model {
        let mut listings = Vec::<Listing>::new();
        for number in 0..self.rng.random_range(1..NUMBERS * 2 / 3) {
            let [from, to] = [(); 2].map(|()| self.rng.random_range(0..NODES));
            let edge = match listings.last() {
                Some(last) if self.rng.random_bool(0.3) => Listing { number, ..last.flipped() },
                _ => Listing { number, from, to },
            };
            let has =
                |edge: Listing| listings.iter().any(|e| (e.from, e.to) == (edge.from, edge.to));
            if !(simple && (has(edge) || !directed && has(edge.flipped()))) {
                listings.push(edge);
            }
        }
        Model { directed, listings, swaps_ids: false }
    }

    fn sieve(&mut self, model: &Model) -> (Sieve, Model) {
        let [most, others] = [(); 2].map(|()| self.rng.random::<u32>() | self.rng.random::<u32>());
        let as_listed = (model.listings.iter().filter(|edge| edge.from < edge.to))
            .fold(0, |set, edge| set | 1 << edge.number);
        let choices = [(most, most), (most, others), (!0, 0), (0, !0), (as_listed, !as_listed)];
        let (rising, falling) = choices[self.rng.random_range(0..choices.len())];
        let sieve = Sieve { rising, falling };
        (sieve, model.filtered(|edge| sieve.keeps(edge)))
    }

    fn without(&mut self, model: &Model) -> (Without, Model) {
        let node = self.rng.random_range(0..NODES);
        let node = if [SOURCE, SINK].contains(&node) { 0 } else { node };
        (Without(node), model.filtered(|edge| edge.from != node && edge.to != node))
    }

    /// The view alone and under each filter.
    fn filter<G: View>(&mut self, view: G, model: &Model) {
        check(view, model, &self.capacities);
        let (sieve, sifted) = self.sieve(model);
        check(&EdgeFiltered(view, sieve), &sifted, &self.capacities);
        let (without, rest) = self.without(model);
        check(&NodeFiltered(view, without), &rest, &self.capacities);
    }

    /// The view under up to two filters.
    fn filter_twice<G: View>(&mut self, view: G, model: &Model) {
        check(view, model, &self.capacities);
        let (sieve, sifted) = self.sieve(model);
        self.filter(&EdgeFiltered(view, sieve), &sifted);
        let (without, rest) = self.without(model);
        self.filter(&NodeFiltered(view, without), &rest);
    }

    /// The view under each adaptor that needs incoming edges.
    fn turn<G: View + IntoEdgesDirected>(&self, view: G, model: &Model) {
        check(Reversed(view), &model.reversed(), &self.capacities);
        check(UndirectedAdaptor(view), &model.undirected(), &self.capacities);
    }

    /// The view under up to two adaptors of any kind.
    fn adapt_twice<G: View + IntoEdgesDirected>(&mut self, view: G, model: &Model) {
        self.filter_twice(view, model);
        self.filter(Reversed(view), &model.reversed());
        self.filter(UndirectedAdaptor(view), &model.undirected());
        self.turn(Reversed(view), &model.reversed());
        let (sieve, sifted) = self.sieve(model);
        self.turn(&EdgeFiltered(view, sieve), &sifted);
        let (without, rest) = self.without(model);
        self.turn(&NodeFiltered(view, without), &rest);
    }
}

fn is_removed(number: usize) -> bool {
    number % 5 == 2
}

fn after_removals(model: &Model) -> Model {
    model.filtered(|edge| !is_removed(edge.number) && edge.from != DOOMED && edge.to != DOOMED)
}

/// An undirected `GraphMap` lists an edge from its lesser end, and a matrix from its greater.
fn listed_rising(mut model: Model) -> Model {
    for edge in model.listings.iter_mut().filter(|edge| edge.from > edge.to) {
        *edge = edge.flipped();
    }
    model
}

fn whole_graph<Ty: EdgeType>(model: &Model) -> Graph<(), usize, Ty> {
    let mut graph = Graph::default();
    let nodes = [(); NODES].map(|()| graph.add_node(()));
    graph.extend_with_edges(model.listings.iter().map(|e| (nodes[e.from], nodes[e.to], e.number)));
    graph
}

#[test]
fn graph() {
    for mut trial in trials_of_either_direction() {
        let model = trial.model(Either::is_directed(), false);
        let mut graph = whole_graph::<Either>(&model);
        graph.retain_edges(|graph, edge| !is_removed(graph[edge]));
        graph.remove_node(NodeIndex::new(DOOMED));
        trial.adapt_twice(&graph, &after_removals(&model));
    }
}

#[test]
fn stable_graph() {
    for mut trial in trials_of_either_direction() {
        let model = trial.model(Either::is_directed(), false);
        let mut graph = StableGraph::from(whole_graph::<Either>(&model));
        graph.retain_edges(|graph, edge| !is_removed(graph[edge]));
        let (Without(hole), rest) = trial.without(&model);
        graph.remove_node(NodeIndex::new(hole));
        trial.adapt_twice(&graph, &rest.filtered(|edge| !is_removed(edge.number)));
    }
}

#[test]
fn graph_map() {
    for mut trial in trials_of_either_direction() {
        let model = trial.model(Either::is_directed(), true);
        let mut map = GraphMap::<usize, usize, Either>::new();
        let nodes: Vec<_> = (0..NODES).rev().map(|node| map.add_node(node)).collect();
        map.extend(model.listings.iter().map(|edge| (edge.from, edge.to, edge.number)));
        for edge in model.listings.iter().filter(|edge| is_removed(edge.number)) {
            map.remove_edge(edge.from, edge.to);
        }
        map.remove_node(nodes[0]);
        let model = after_removals(&model);
        trial.adapt_twice(&map, &if model.directed { model } else { listed_rising(model) });
    }
}

fn matrix<Ty: EdgeType>(trial: &mut Trial) -> (MatrixGraph<(), usize, RandomState, Ty>, Model) {
    let model = trial.model(Ty::is_directed(), true);
    let mut matrix = MatrixGraph::with_capacity(NODES);
    let nodes = [(); NODES].map(|()| matrix.add_node(()));
    for edge in &model.listings {
        matrix.add_edge(nodes[edge.from], nodes[edge.to], edge.number);
        if is_removed(edge.number) {
            matrix.remove_edge(nodes[edge.from], nodes[edge.to]);
        }
    }
    let (Without(hole), rest) = trial.without(&model);
    matrix.remove_node(nodes[hole]);
    (matrix, rest.filtered(|edge| !is_removed(edge.number)))
}

#[test]
fn csr() {
    for mut trial in trials_of_either_direction() {
        let mut model = trial.model(Either::is_directed(), true);
        let mut csr = Csr::<(), usize, Either, usize>::with_nodes(NODES);
        for edge in &model.listings {
            csr.add_edge(edge.from, edge.to, edge.number);
        }
        if !model.directed {
            model.listings.extend(model.reversed().listings);
        }
        trial.filter_twice(&csr, &model);
    }
}

#[test]
fn matrix_graph() {
    for mut trial in trials() {
        let (directed, model) = matrix::<Directed>(&mut trial);
        trial.adapt_twice(&directed, &Model { swaps_ids: true, ..model });
        let (undirected, model) = matrix::<Undirected>(&mut trial);
        trial.filter_twice(&undirected, &listed_rising(model).reversed());
    }
}

#[test]
fn adjacency_list() {
    for mut trial in trials() {
        let model = trial.model(true, false);
        let mut list = adj::List::<usize>::new();
        let nodes = [(); NODES].map(|()| list.add_node());
        for edge in &model.listings {
            list.add_edge(nodes[edge.from], nodes[edge.to], edge.number);
        }
        trial.filter_twice(&list, &model);
    }
}

/// These two pass every call on unchanged, so they are not paired with all the others.
#[test]
fn frozen_and_acyclic() {
    for mut trial in trials() {
        let model = trial.model(true, false).filtered(|edge| edge.from < edge.to);
        let acyclic = Acyclic::try_from_graph(whole_graph::<Directed>(&model)).unwrap();
        trial.turn(&Frozen::new(&mut &acyclic), &model);
    }
}
