//! Types that are not petgraph's, which can only be read by their behaviour.

use std::cell::Cell;

use ordflow::{Error, Violation, max_flow, verify};
use petgraph::visit::{EdgeFiltered, EdgeRef};

use crate::model::{Listing, SINK, SOURCE};
use crate::own_graph::{Entry, OwnGraph};
use crate::property::trials;
use crate::subject::{NUMBERS, check};

/// An edge from the source to the sink, whose number is its capacity.
fn forth(id: usize, number: usize) -> Entry {
    Entry { id, edge: Listing { number, from: SOURCE, to: SINK } }
}

fn back(id: usize, number: usize) -> Entry {
    Entry { id, edge: forth(id, number).edge.flipped() }
}

/// The value, or the error, on which the solver and `verify` must agree.
fn value(listed: &[Entry], shown: &[Entry]) -> Result<usize, Error<usize, usize>> {
    let graph = OwnGraph { listed: listed.to_vec(), shown: shown.to_vec() };
    let capacity = |entry: Entry| entry.edge.number;
    let value = max_flow(&graph, SOURCE, SINK, capacity).map(|flow| flow.value());
    let verdict = verify(&graph, SOURCE, SINK, capacity, capacity);
    assert_eq!(verdict, value.clone().map_err(Violation::Invalid));
    value
}

#[test]
fn edges_may_be_listed_once_or_twice_with_one_id_or_two() {
    for mut trial in trials() {
        let model = trial.model(false, false);
        for id_offset in [0, NUMBERS] {
            let (mut once, mut shown) = (Vec::new(), Vec::new());
            for &edge in &model.listings {
                let entry = Entry { id: edge.number, edge };
                once.push(entry);
                shown.push(entry);
                if edge.from != edge.to {
                    shown.push(Entry { id: edge.number + id_offset, edge: edge.flipped() });
                }
            }
            for listed in [once, shown.clone()] {
                check(&OwnGraph { listed, shown: shown.clone() }, &model, &trial.capacities);
            }
        }
    }
}

#[test]
fn parallel_edges_may_be_in_another_order_at_their_other_end() {
    let entries = [forth(0, 1), forth(1, 3), back(2, 3), back(3, 1)];
    assert_eq!(value(&entries, &entries), Ok(4));
}

#[test]
fn opposite_listings_of_different_capacities_are_refused() {
    let entries = [forth(7, 1), back(8, 3)];
    assert_eq!(value(&entries, &entries), Err(Error::AmbiguousEdge { edge: 7 }));
}

#[test]
fn listing_only_some_edges_from_both_ends_is_refused() {
    let aside = Entry { id: 9, edge: Listing { number: 2, from: 0, to: SINK } };
    let entries = [forth(0, 5), back(1, 5), aside];
    assert_eq!(value(&entries, &entries), Err(Error::AmbiguousEdge { edge: 9 }));
}

#[test]
fn a_repeated_id_is_two_edges_only_if_a_node_shows_both() {
    let listed = [forth(7, 5); 2];
    assert_eq!(value(&listed, &[listed, [back(7, 5); 2]].concat()), Ok(10));
    assert_eq!(value(&listed, &[forth(7, 5), back(7, 5)]), Err(Error::AmbiguousEdge { edge: 7 }));
}

#[test]
fn each_entry_is_looked_at_a_few_times() {
    let listed: Vec<_> = (0..8000).map(|id| back(id, 1)).collect();
    let shown = listed.iter().flat_map(|&entry| [entry, forth(entry.id, 1)]).collect();
    let (graph, looks) = (OwnGraph { listed, shown }, Cell::new(0));
    let view = EdgeFiltered::from_fn(&graph, |entry| {
        looks.set(looks.get() + 1);
        entry.source() != SOURCE
    });
    assert_eq!(max_flow(&view, SOURCE, SINK, |_| 1_u32).unwrap().value(), 8000);
    assert!(looks.get() <= 8 * 8000, "{} looks", looks.get());
}
