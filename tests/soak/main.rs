//! Very many seeded networks, each solved one way and held to the certificate check or the
//! reference.
//!
//! `ORDFLOW_SOAK_NETWORKS` sets the count and `ORDFLOW_SOAK_FIRST` the first seed.
#![cfg(feature = "quickcheck")]

mod case;
mod changes;
mod reference;

use std::fmt::Debug;

use num_traits::PrimInt;
use ordflow::{Algorithm, Error, Float};
use petgraph::{Directed, EdgeType, Undirected};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;

use case::{Case, Kind};

impl<Ty: EdgeType> Case<Ty> {
    /// Returns whether there was a flow.
    fn check<C: PrimInt + Debug + Kind<Amount = C>>(&self, cut_too: bool) -> bool {
        let problem = || self.problem::<C>(|amount| C::from(amount).unwrap());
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
                let wide = self
                    .problem::<u128>(|amount| amount)
                    .algorithm(Algorithm::ExcessScaling)
                    .solve();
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

fn check<Ty: EdgeType, C: PrimInt + Debug + Kind<Amount = C>>(rng: &mut Pcg64Mcg) -> bool {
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

/// Runs `check` on this share of the seeds. It returns whether there was a flow.
fn soak(one_in: u64, check: fn(u64, &mut Pcg64Mcg) -> bool) {
    let setting = |name, default: u64| {
        std::env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
    };
    let first = setting("ORDFLOW_SOAK_FIRST", 0);
    let count = setting("ORDFLOW_SOAK_NETWORKS", 40_000) / one_in;
    let mut solved = 0;
    for seed in (first..first + count).map(Seed) {
        solved += u64::from(check(seed.0, &mut Pcg64Mcg::seed_from_u64(seed.0)));
    }
    println!("{count} networks from seed {first}: {solved} flows proved, and the rest refused");
    assert!(solved >= count / 2);
}

#[test]
fn every_answer_proves_itself() {
    soak(1, |seed, rng| match seed % 8 {
        0 | 1 => check::<Directed, u8>(rng),
        2 => check::<Directed, u32>(rng),
        3 | 4 => check::<Directed, u64>(rng),
        5 => check::<Directed, i128>(rng),
        6 => check::<Undirected, u8>(rng),
        _ => check::<Undirected, u64>(rng),
    });
}

#[test]
fn floats_bounds_and_solvers_agree_with_the_reference() {
    soak(64, |seed, rng| match seed % 6 {
        0 | 1 => changes::check::<Directed, u64>(rng, |amount| amount as u64),
        2 => changes::check::<Undirected, u64>(rng, |amount| amount as u64),
        3 | 4 => changes::check::<Directed, Float<f64>>(rng, changes::as_float),
        _ => changes::check::<Undirected, Float<f64>>(rng, changes::as_float),
    });
}

/// With this seed, the side changes on an undirected graph, and flow then uses both arcs of one link
/// unless they have stayed twins.
#[test]
fn a_two_way_link_keeps_its_flow_after_a_change_of_side() {
    let rng = &mut Pcg64Mcg::seed_from_u64(1382);
    assert!(changes::check::<Undirected, u64>(rng, |amount| amount as u64));
}
