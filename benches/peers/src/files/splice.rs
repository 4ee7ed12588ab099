//! Many small graphs in one file, in the `.grp` format of flowpaths.
//!
//! A graph is one or more lines that start with `#`, its number of nodes, and a line
//! `tail head weight` for each edge.

use std::io::BufRead;

use anyhow::{Context, Result, bail, ensure};

use crate::families::Instance;

pub fn read(input: impl BufRead) -> Result<Vec<Instance>> {
    let mut graphs = Vec::new();
    for (number, line) in (1..).zip(input.lines()) {
        read_line(&line?, &mut graphs).with_context(|| format!("line {number}"))?;
    }
    ensure!(!graphs.is_empty(), "there is no graph");
    graphs.iter_mut().for_each(join_terminals);
    Ok(graphs)
}

fn read_line(line: &str, graphs: &mut Vec<Instance>) -> Result<()> {
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        [] => {}
        [first, ..] if first.starts_with('#') => {}
        [nodes] => {
            let nodes: u16 = nodes.parse().context("expected a count of nodes below 65,536")?;
            graphs.push(Instance::around(nodes.into()));
        }
        [tail, head, weight] => {
            let graph = graphs.last_mut().context("an edge comes before any count of nodes")?;
            let (tail, head, weight): (u32, u32, f64) =
                (tail.parse()?, head.parse()?, weight.parse()?);
            ensure!(tail.max(head) < graph.nodes - 2, "a node is beyond the count");
            ensure!(
                f64::from(weight as u32) == weight,
                "the weight is not a whole number of 32 bits"
            );
            graph.arc(tail, head, weight as u64);
        }
        _ => bail!("expected a count of nodes or `tail head weight`"),
    }
    Ok(())
}

/// Supplies every node that nothing enters and drains every node that nothing leaves, each with
/// as much as its edges carry.
fn join_terminals(graph: &mut Instance) {
    let mut totals = vec![(0, 0); graph.nodes as usize];
    for &(tail, head, weight) in &graph.edges {
        totals[head as usize].0 += weight;
        totals[tail as usize].1 += weight;
    }
    for (node, total) in (0..).zip(totals) {
        match total {
            (0, leaving @ 1..) => graph.supply(node, leaving),
            (entering @ 1.., 0) => graph.demand(node, entering),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reference::value;

    #[test]
    fn every_start_and_end_of_a_graph_is_a_terminal() -> Result<()> {
        let text = "# one\n3\n0 2 2.0\n2 1 2.0\n# two\n# more\n5\n0 2 3\n1 2 4\n2 3 1\n2 4 6\n";
        assert_eq!(read(text.as_bytes())?.iter().map(value).collect::<Vec<_>>(), [2, 7]);
        Ok(())
    }

    #[test]
    fn a_bad_edge_is_refused_by_its_line() {
        for edge in ["0 2 1", "0 1 1.5", "0 1 -1", "0 1"] {
            let error = read(format!("# one\n2\n{edge}").as_bytes()).unwrap_err();
            assert_eq!(error.to_string(), "line 3", "{edge}");
        }
    }
}
