//! Acyclic graphs in GRAIL's `.gra` format: a title, the number of nodes, and then a line
//! `TAIL: HEAD HEAD #` for each.

use std::io::BufRead;

use anyhow::{Context, Result, ensure};

use super::dag::Dag;

pub fn read(input: impl BufRead) -> Result<Dag> {
    let mut lines = input.lines().skip(1);
    let count = lines.next().context("the file ends before the number of nodes")??;
    let nodes: u32 = count.trim().parse().context("the second line is no number of nodes")?;
    let node = |word: &str| {
        let number = word.parse().ok().filter(|&number| number < nodes);
        number.with_context(|| format!("`{word}` is not a node"))
    };
    let (mut edges, mut listed) = (Vec::new(), 0);
    for line in lines {
        let line = line?;
        let Some((tail, heads)) = line.split_once(':') else { continue };
        for head in heads.split_whitespace().take_while(|&word| word != "#") {
            edges.push((node(tail)?, node(head)?));
        }
        listed += 1;
    }
    ensure!(listed == nodes, "{listed} lines for {nodes} nodes");
    Ok(Dag { nodes, edges })
}

#[test]
fn each_line_lists_a_nodes_heads() {
    let parse = |text: &str| read(text.as_bytes()).map_err(|error| error.to_string());
    let dag = Dag { nodes: 3, edges: vec![(2, 0), (2, 1)] };
    assert_eq!(parse("title\n3\n0: #\n1: #\n2: 0 1 #\n"), Ok(dag));
    assert_eq!(parse("title\n1\n0: 1 #\n").unwrap_err(), "`1` is not a node");
    assert_eq!(parse("title\n2\n0: 1 #\n").unwrap_err(), "1 lines for 2 nodes");
}
