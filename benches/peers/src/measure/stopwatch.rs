//! Timing within this process.

use std::time::Instant;

use anyhow::Result;

use crate::report::timing::Timing;

/// The result, and the milliseconds it took.
pub fn timed<T>(work: impl FnOnce() -> Result<T>) -> Result<(T, f64)> {
    let start = Instant::now();
    Ok((work()?, start.elapsed().as_secs_f64() * 1000.0))
}

/// Gives each input's answer, and lowers `best` to the time that all took.
pub fn timed_pass<Input, Answer>(
    inputs: &[Input],
    solve: impl Fn(&Input) -> Result<Answer>,
    best: &mut Timing,
) -> Result<Vec<Answer>> {
    let (answers, time) = timed(|| inputs.iter().map(solve).collect())?;
    *best = best.better(Timing::Finished(time));
    Ok(answers)
}
