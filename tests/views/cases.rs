//! The smallest view of each kind that is easy to misread.

use std::cell::Cell;
use std::hash::RandomState;

use ordflow::{DirectedFlow, Error, FlowGraph, Problem, Violation, max_flow, verify};
use petgraph::Undirected;
use petgraph::csr::Csr;
use petgraph::graph::UnGraph;
use petgraph::graphmap::{DiGraphMap, UnGraphMap};
use petgraph::matrix_graph::{DiMatrix, UnMatrix};
use petgraph::visit::{
    EdgeFiltered, EdgeRef, IntoEdgeReferences, IntoEdges, Reversed, UndirectedAdaptor,
};

type Matrix = DiMatrix<(), u32, RandomState>;
type UnCsr<E> = Csr<(), E, Undirected>;

fn weight(edge: impl EdgeRef<Weight = u32>) -> u32 {
    *edge.weight()
}

/// From the first node to the second.
fn value<G: FlowGraph<EdgeWeight = u32>>(view: G) -> Option<u32> {
    max_flow(view, view.from_index(0), view.from_index(1), weight).ok().map(|flow| flow.value())
}

#[test]
fn opposite_edges_seen_as_undirected_are_two() {
    let matrix = Matrix::from_edges([(0, 1, 1), (1, 0, 3)]);
    let (view, s, t) = (UndirectedAdaptor(&matrix), 0.into(), 1.into());
    assert_eq!(value(view), Some(4));
    let only_one = verify(view, s, t, weight, |edge| u32::from(edge.source() == s));
    assert_eq!(only_one, Err(Violation::NotMaximum { path: vec![s, t] }));
}

#[test]
fn opposite_edges_kept_only_as_stored_are_two() {
    let graph = UnGraph::<(), u32>::from_edges([(0, 1, 1), (1, 0, 3)]);
    let as_stored =
        EdgeFiltered::from_fn(&graph, |e| graph.raw_edges()[e.id().index()].source() == e.source());
    assert_eq!(value(&as_stored), Some(4));
}

#[test]
fn an_edge_of_a_csr_stays_while_either_listing_does() {
    for unrelated_edge in [false, true] {
        let mut csr = UnCsr::with_nodes(4);
        csr.add_edge(0, 1, 5);
        if unrelated_edge {
            csr.add_edge(2, 3, 1);
        }
        let cut = max_flow(&csr, 0, 1, weight).unwrap().min_cut();
        let rest = EdgeFiltered::from_fn(&csr, |e| cut.edges().all(|id| id != e.id()));
        assert_eq!(value(&rest), Some(5));
    }
}

#[test]
fn a_filtered_star_is_read_in_a_few_passes() {
    let star = UnGraph::<(), u32>::from_edges((1..=8000).map(|leaf| (leaf, 0, 1)));
    let looks = Cell::new(0);
    let view = EdgeFiltered::from_fn(&star, |edge| {
        looks.set(looks.get() + 1);
        edge.source().index() != 0
    });
    assert_eq!(value(&view), Some(1));
    assert!(looks.get() <= 3 * 8000, "{} looks", looks.get());
}

#[test]
fn an_edges_other_id_works_under_an_adaptor() {
    let map = UnGraphMap::<_, u32>::from_edges([('s', 't', 4)]);
    let flow = max_flow(UndirectedAdaptor(&map), 's', 't', weight).unwrap();
    assert_eq!([('s', 't'), ('t', 's')].map(|id| flow.edge_flow(id)), [4, 4]);
}

#[test]
fn edges_without_weights_keep_their_own_ids() {
    let edges = [(0, 1), (1, 2), (2, 3)];
    let map = UnGraphMap::<u16, ()>::from_edges(edges);
    let flow = max_flow(&map, 0, 2, |_| 1).unwrap();
    assert_eq!(edges.map(|(a, b)| flow.edge_flow((b, a))), [1, 1, 0]);

    let matrix = UnMatrix::<(), (), RandomState>::from_edges(edges);
    let flow = max_flow(&matrix, 0.into(), 2.into(), |_| 1).unwrap();
    assert_eq!(edges.map(|(a, b)| flow.edge_flow((a.into(), b.into()))), [1, 1, 0]);
}

#[test]
fn a_filtered_out_opposite_is_not_another_id() {
    let map = DiGraphMap::<_, u32>::from_edges([('s', 't', 1), ('t', 's', 3)]);
    let view = EdgeFiltered::from_fn(UndirectedAdaptor(&map), |edge| edge.source() == 's');
    let flow = max_flow(&view, 's', 't', weight).unwrap();
    assert_eq!([('s', 't'), ('t', 's')].map(|id| flow.edge_flow(id)), [1, 0]);
}

#[test]
fn a_swapped_matrix_id_names_the_opposite_edge_only_if_there_is_one() {
    let (s, t) = (0.into(), 1.into());
    let mut matrix = Matrix::from_edges([(0, 1, 1)]);
    let swapped = Reversed(&matrix).edges(t).next().unwrap().id();
    assert_eq!(swapped, (t, s));
    assert_eq!(max_flow(Reversed(&matrix), t, s, weight).unwrap().edge_flow(swapped), 1);

    matrix.add_edge(t, s, 3);
    let flow = max_flow(Reversed(&matrix), s, t, weight).unwrap();
    let listed = Reversed(&matrix).edge_references().map(|e| (weight(e), flow.edge_flow(e.id())));
    assert_eq!(Vec::from_iter(listed), [(1, 0), (3, 3)]);
    assert_eq!(flow.edge_flow(swapped), 3);
}

#[test]
fn a_csr_whose_listings_differ_in_capacity_is_refused_by_every_call() {
    let csr = UnCsr::<u32>::from_sorted_edges(&[(0, 1, 1), (1, 0, 3)]).unwrap();
    let problem = || Problem::new(&csr, weight).source(0).sink(1);
    let error = Error::AmbiguousEdge { edge: 0 };
    assert!(error.to_string().starts_with("edge 0 is ambiguous"));
    assert_eq!(problem().solve().unwrap_err(), error);
    assert_eq!(problem().node_capacities(|_| Some(9)).min_cut().unwrap_err(), error);
    assert_eq!(problem().solver().unwrap_err(), error);
    assert_eq!(problem().verify(|_| DirectedFlow::Forward(1)), Err(error.into()));
}

#[test]
fn bad_amounts_on_a_csr_keep_their_own_errors() {
    let csr = UnCsr::<f64>::from_sorted_edges(&[(0, 1, f64::NAN), (1, 0, f64::NAN)]).unwrap();
    let problem = || Problem::new_float(&csr, |edge| *edge.weight()).source(0).sink(1);
    assert_eq!(problem().solve().unwrap_err(), Error::NotANumber { edge: Some(0), node: None });
    let on_second_listing = problem().lower_bounds(|edge| edge.id() as f64);
    assert_eq!(on_second_listing.solve().unwrap_err(), Error::UndirectedLowerBound { edge: 1 });
}
