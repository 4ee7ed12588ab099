//! A test states a problem as a [`Spec`]. `run` puts it to the crate and turns the result into
//! plain numbers; `check` judges those by the textbook construction in `reduction`.

pub mod answer;
pub mod check;
pub mod graph_types;
pub mod random;
pub mod reduction;
pub mod run;
pub mod spec;

use std::fmt::Debug;

use num_traits::PrimInt;
use quickcheck::{Gen, QuickCheck, Testable};

pub use spec::Spec;

/// A capacity type, with conversions to and from the `u128` amounts that the tests use.
pub trait Int: PrimInt + Debug + 'static {
    fn narrow(amount: u128) -> Self {
        Self::from(amount).expect("the test's amount fits the capacity type")
    }

    fn wide(self) -> u128 {
        self.to_u128().expect("no amount is negative")
    }

    fn largest() -> u128 {
        Self::max_value().wide()
    }
}

impl<C: PrimInt + Debug + 'static> Int for C {}

/// Runs a property on `cases` inputs of at most `size` nodes, the same ones on every run.
#[track_caller]
pub fn for_all(cases: u64, size: usize, property: impl Testable) {
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(size, cases))
        .tests(cases)
        .max_tests(cases)
        .quickcheck(property);
}

/// Runs `work` on 256 KiB of stack, which recursion along a long path would overflow.
pub fn on_a_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(256 << 10);
        thread.spawn_scoped(scope, work).unwrap().join().unwrap()
    })
}
