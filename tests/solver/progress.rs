//! The progress callback, cancellation and the counters.

use std::ops::ControlFlow::{Break, Continue};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use ordflow::{Algorithm, Counters, Error};
use petgraph::Directed;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use crate::support::Spec;
use crate::support::check::{Expected, certify};
use crate::support::for_all;
use crate::support::random::{MIXED, With};
use crate::support::run::Instance;

/// Layers enough to keep every engine busy past its first report.
fn long_job() -> Spec {
    let (width, inner) = (500, 20_000);
    let rng = &mut Pcg64::seed_from_u64(0);
    let mut edges = Vec::new();
    for place in 0..width {
        edges.extend([(inner, place, 3000), (inner - 1 - place, inner + 1, 3000)]);
    }
    for node in (0..inner - width).flat_map(|node| [node; 3]) {
        let head = (node / width + 1) * width + rng.random_range(0..width);
        edges.push((node, head, rng.random_range(1..1000)));
    }
    Spec::plain(inner + 2, inner, inner + 1, edges)
}

fn as_array(counters: Counters) -> [u64; 3] {
    [counters.saturating_pushes, counters.non_saturating_pushes, counters.relabels]
}

#[test]
fn a_long_solve_reports_and_can_be_cancelled_and_resumed() {
    let spec = long_job();
    let (graph, nodes) = spec.graph::<Directed>();
    let instance = Instance::new(&spec, &graph, &nodes);
    for &algorithm in Algorithm::ALL {
        let reports = Mutex::new(Vec::new());
        let watched = instance.problem::<u64>(algorithm).on_progress(|progress| {
            reports.lock().unwrap().push(as_array(progress.counters));
            Continue(())
        });
        let watched = watched.solve().unwrap();
        let mut reports = reports.lock().unwrap().clone();
        let report_count = reports.len();
        assert!(report_count >= 2, "{algorithm:?} reported only at the start");
        assert_eq!(reports[0], [0; 3]);
        reports.push(as_array(watched.counters()));
        assert!(reports.windows(2).all(|pair| (0..3).all(|kind| pair[0][kind] <= pair[1][kind])));
        assert!(!reports[report_count].contains(&0), "{algorithm:?}: {reports:?}");

        let unwatched = instance.problem::<u64>(algorithm).solve().unwrap();
        assert_eq!(unwatched.counters(), watched.counters());

        let (calls, last_call) = (AtomicUsize::new(0), report_count / 2);
        let problem = instance.problem::<u64>(algorithm).on_progress(|_| {
            if calls.fetch_add(1, Relaxed) == last_call { Break(()) } else { Continue(()) }
        });
        let mut solver = problem.solver().unwrap();
        assert_eq!(solver.solve().err(), Some(Error::Cancelled));
        assert_eq!(calls.load(Relaxed), last_call + 1, "a call came after the break");
        certify(&spec, &instance.ids.maximum(&spec, solver.solve().unwrap()));
    }
}

#[test]
fn any_solve_can_be_cancelled_at_once_and_then_run() {
    fn property(With(spec): With<MIXED>) {
        let spec = Spec { undirected: false, limit: None, ..spec };
        let (graph, nodes) = spec.graph::<Directed>();
        let instance = Instance::new(&spec, &graph, &nodes);
        let expected = Expected::of(&spec, 255);
        for &algorithm in Algorithm::ALL {
            let problem = || {
                let mut replies = [Break(())].into_iter();
                let problem = instance.problem::<u8>(algorithm);
                problem.on_progress(move |_| replies.next().unwrap_or(Continue(())))
            };
            assert_eq!(problem().solve().err(), Some(Error::Cancelled));
            assert_eq!(problem().min_cut().err(), Some(Error::Cancelled));
            assert_eq!(problem().limit(1).solve().err(), Some(Error::Cancelled));

            let mut solver = problem().solver().unwrap();
            assert_eq!(solver.solve().err(), Some(Error::Cancelled));
            let outcome = solver.solve().map(|flow| instance.ids.maximum(&spec, flow));
            expected.check(&spec, &outcome.map_err(|error| instance.ids.refusal(error)));
        }
    }
    for_all(200, 10, property as fn(_));
}

#[test]
fn a_small_limit_and_a_warm_start_save_work() {
    let spec = long_job();
    let (graph, nodes) = spec.graph::<Directed>();
    let instance = Instance::new(&spec, &graph, &nodes);
    let work = |counters| as_array(counters).iter().sum::<u64>();
    for &algorithm in Algorithm::ALL {
        let mut solver = instance.problem::<u64>(algorithm).solver().unwrap();
        let cold = work(solver.solve().unwrap().counters());
        solver.set_capacity(0.into(), 0).unwrap();
        let warm = work(solver.solve().unwrap().counters());
        let limited = instance.problem::<u64>(algorithm).limit(1).solve().unwrap();
        let limited = work(limited.counters());
        assert!(warm < cold / 2 && limited < cold / 2, "{algorithm:?}: {cold}, {warm}, {limited}");
    }
}

#[test]
fn a_filled_edge_and_a_repair_are_counted_under_every_algorithm() {
    let spec = Spec::plain(4, 0, 3, vec![(0, 1, 9), (1, 2, 5), (2, 3, 9)]);
    let (graph, nodes) = spec.graph::<Directed>();
    let instance = Instance::new(&spec, &graph, &nodes);
    for &algorithm in Algorithm::ALL {
        let flow = instance.problem::<u64>(algorithm).solve().unwrap();
        assert!(flow.counters().saturating_pushes > 0, "{algorithm:?}");

        let mut solver = instance.problem::<u64>(algorithm).solver().unwrap();
        solver.solve().unwrap();
        for capacity in [7, 3] {
            solver.set_capacity(1.into(), capacity).unwrap();
            let repaired = solver.solve().unwrap();
            assert_eq!(repaired.value(), capacity);
            assert_ne!(as_array(repaired.counters()), [0; 3], "{algorithm:?}, {capacity}");
        }
    }
}
