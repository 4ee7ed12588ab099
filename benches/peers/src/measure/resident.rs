//! The memory that this process holds, as Linux counts it. A counting allocator would miss the
//! arrays that ordflow maps for itself, and what whole huge pages add.

use std::fs;

use anyhow::{Context, Result};

/// Runs `work`, and gives the most bytes that it added at once, its result included.
pub fn peak_bytes<T>(work: impl FnOnce() -> T) -> Result<(T, usize)> {
    fs::write("/proc/self/clear_refs", "5").context("cannot reset the peak; this needs Linux")?;
    let before = resident_bytes()?;
    let result = work();
    Ok((result, status("VmHWM:")?.saturating_sub(before)))
}

pub fn resident_bytes() -> Result<usize> {
    status("VmRSS:")
}

fn status(field: &str) -> Result<usize> {
    let status = fs::read_to_string("/proc/self/status")?;
    let line = status.lines().find_map(|line| line.strip_prefix(field));
    let kilobytes =
        line.and_then(|line| line.split_whitespace().next()).context("no such field")?;
    Ok(kilobytes.parse::<usize>()? << 10)
}

#[test]
#[cfg(target_os = "linux")]
fn the_peak_counts_what_has_been_freed_again() -> Result<()> {
    let ((), peak) = peak_bytes(|| drop(std::hint::black_box(vec![1_u8; 200 << 20])))?;
    assert!(peak > 100 << 20, "{peak}");
    Ok(())
}
