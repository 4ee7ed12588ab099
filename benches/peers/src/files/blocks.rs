//! A mine's block values in MineFlow's format, posed as the ultimate pit.
//!
//! The file has one integer a block: x runs fastest, then y, and the lowest bench comes first.

use std::io::{self, Read};

use anyhow::{Context, Result, ensure};

use super::dimacs::LARGEST_AMOUNT;
use crate::families::Instance;

/// Blocks along x, y and z.
pub type Dimensions = [u16; 3];

/// Parses `XxYxZ`.
pub fn dimensions(text: &str) -> Option<Dimensions> {
    let lengths = text.split('x').map(|length| length.parse().ok().filter(|&length| length > 0));
    lengths.collect::<Option<Vec<u16>>>()?.try_into().ok()
}

pub fn read(input: impl Read, dimensions: Dimensions) -> Result<Instance> {
    Ok(pit(&values(input, dimensions)?, dimensions))
}

pub fn values(input: impl Read, dimensions: Dimensions) -> Result<Vec<i64>> {
    let text = io::read_to_string(input)?;
    let parse = |word: &str| word.parse().with_context(|| format!("`{word}` is not an integer"));
    let values: Vec<i64> = text.split_whitespace().map(parse).collect::<Result<_>>()?;
    let blocks: i64 = dimensions.map(i64::from).iter().product();
    ensure!(values.len() as i64 == blocks, "{} values for {blocks} blocks", values.len());
    let total: u128 = values.iter().map(|value| u128::from(value.unsigned_abs())).sum();
    ensure!(total < LARGEST_AMOUNT, "the values add up to more than the peers can count");
    Ok(values)
}

pub fn pit(values: &[i64], dimensions: Dimensions) -> Instance {
    let ([columns, rows, benches], slope) = (dimensions.map(i64::from), slope());
    let requirements = (0..values.len() as i64).flat_map(|block| {
        let (x, y, z) = (block % columns, block / columns % rows, block / (columns * rows));
        slope.iter().filter_map(move |[east, north, up]| {
            let (x, y, z) = (x + east, y + north, z + up);
            let inside = (0..columns).contains(&x) && (0..rows).contains(&y) && z < benches;
            inside.then_some((block as u32, ((z * rows + y) * columns + x) as u32))
        })
    });
    Instance::closure(values, requirements)
}

/// The blocks that must go before a given one, for walls of 45 degrees over eight benches.
/// Offsets that others imply are left out.
fn slope() -> Vec<[i64; 3]> {
    let one_quadrant = [[1, 0, 1], [2, 2, 3], [3, 4, 5], [4, 3, 5]];
    let turned = |[x, y, z]: [i64; 3]| [[x, y, z], [-x, -y, z], [-y, x, z], [y, -x, z]];
    [[0, 0, 1]].into_iter().chain(one_quadrant.into_iter().flat_map(turned)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reference::value;

    #[test]
    fn ore_pays_for_the_three_blocks_above_it() -> Result<()> {
        let section = "0 100 0 0\r\n-1 -2 -4 -8\r\n".as_bytes();
        assert_eq!(value(&read(section, [4, 1, 2])?), 7);
        assert_eq!(value(&read(section, [1, 4, 2])?), 7);
        Ok(())
    }

    #[test]
    fn values_must_be_integers_and_fill_the_model() {
        let error = |text: &str| read(text.as_bytes(), [1, 1, 2]).unwrap_err().to_string();
        assert_eq!(error("1 2 3"), "3 values for 2 blocks");
        assert_eq!(error("1 2.5"), "`2.5` is not an integer");
    }
}
