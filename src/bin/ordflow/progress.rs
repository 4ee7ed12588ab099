//! Progress on standard error. indicatif draws only on a terminal, and erases a bar when it is
//! dropped.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// Bytes read, out of `length` if that is known.
pub fn reading(length: Option<u64>) -> ProgressBar {
    match length {
        Some(length) => {
            styled(ProgressBar::new(length), "reading {wide_bar} {bytes}/{total_bytes}")
        }
        None => styled(ProgressBar::no_length(), "reading {bytes}"),
    }
}

/// A running clock, with room for a message about the work done.
pub fn solving() -> ProgressBar {
    let bar = styled(ProgressBar::no_length(), "solving {spinner} {elapsed} {wide_msg}");
    if !bar.is_hidden() {
        bar.tick();
        bar.enable_steady_tick(Duration::from_millis(100));
    }
    bar
}

fn styled(bar: ProgressBar, template: &'static str) -> ProgressBar {
    bar.with_style(
        ProgressStyle::with_template(template).expect("the templates are fixed and valid"),
    )
}
