//! Road maps in the TNTP format, where a link's line starts with its ends and its capacity.

use std::io::BufRead;

use anyhow::{Context, Result};

#[derive(Debug, PartialEq)]
pub struct RoadMap {
    pub places: u32,
    /// From, to, and vehicles an hour. Places count from zero.
    pub roads: Vec<(u32, u32, u64)>,
}

pub fn read(input: impl BufRead) -> Result<RoadMap> {
    let mut roads = Vec::new();
    for line in input.lines() {
        let line = line?;
        if line.trim_start().starts_with(|first: char| first.is_ascii_digit()) {
            roads.push(road(&line).with_context(|| format!("`{}` is not a link", line.trim()))?);
        }
    }
    let last = roads.iter().map(|&(from, to, _)| from.max(to)).max().context("it has no links")?;
    Ok(RoadMap { places: last + 1, roads })
}

fn road(line: &str) -> Option<(u32, u32, u64)> {
    let mut words = line.split_whitespace();
    let mut place = || words.next()?.parse::<u32>().ok()?.checked_sub(1);
    Some((place()?, place()?, words.next()?.parse::<f64>().ok()? as u64))
}

#[test]
fn metadata_and_comments_are_passed_over() {
    let parse = |text: &str| read(text.as_bytes()).map_err(|error| error.to_string());
    let text = "<NUMBER OF NODES> 3\r\n\r\n~\tinit_node\t;\r\n\t1\t3\t1200.5\t0.4\t;\r\n";
    assert_eq!(parse(text), Ok(RoadMap { places: 3, roads: vec![(0, 2, 1200)] }));
    assert_eq!(parse("0 1 5").unwrap_err(), "`0 1 5` is not a link");
    assert_eq!(parse("").unwrap_err(), "it has no links");
}
