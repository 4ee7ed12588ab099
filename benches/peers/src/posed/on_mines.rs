//! Questions about a mine's block model.

use rand::RngExt;

use super::draws::{Random, log_uniform};
use crate::families::Instance;
use crate::files::blocks::{Dimensions, pit};

/// The best pit under a square of ground near the middle, with ore at 0.3 to 3 times its price.
pub fn shell(values: &[i64], dimensions: Dimensions, random: &mut Random) -> Instance {
    let [columns, rows, benches] = dimensions.map(usize::from);
    let side = (log_uniform(3e4..1.2e5, random) / benches as f64).sqrt() as usize;
    let [east, north] = [columns, rows].map(|length| {
        let middle = random.random_range(length / 4..length * 3 / 4);
        middle.saturating_sub(side / 2)..length.min(middle + side.div_ceil(2))
    });
    let price = log_uniform(0.3..3.0, random);
    let repriced = |&value: &i64| if value > 0 { (value as f64 * price) as i64 } else { value };
    let mut kept = Vec::new();
    for bench in values.chunks(columns * rows) {
        for row in north.clone() {
            kept.extend(bench[row * columns..][east.clone()].iter().map(repriced));
        }
    }
    pit(&kept, [east.len(), north.len(), benches].map(|length| length as u16))
}
