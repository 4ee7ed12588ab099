//! A solve whose input is ready, so that only the call is left to time.

use std::any::Any;

use anyhow::Result;

pub type Task = Box<dyn Fn() -> Result<Answer>>;

/// Holds on to the call's result, so that the one who times it decides whether freeing counts.
pub struct Answer {
    /// The value of the maximum flow.
    pub value: u64,
    _result: Box<dyn Any>,
}

impl Answer {
    pub fn new(value: u64, result: impl Any) -> Self {
        Answer { value, _result: Box::new(result) }
    }
}

pub fn task<Input: 'static>(
    input: Input,
    solve: impl Fn(&Input) -> Result<Answer> + 'static,
) -> Task {
    Box::new(move || solve(&input))
}
