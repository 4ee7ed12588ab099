//! An acyclic graph without amounts, as circuits and citations give.

use crate::families::Instance;

#[derive(Debug, PartialEq)]
pub struct Dag {
    pub nodes: u32,
    pub edges: Vec<(u32, u32)>,
}

impl Dag {
    /// By Dilworth's theorem, the most nodes of which none leads to another are all the nodes less
    /// this flow.
    pub fn width(&self) -> Instance {
        let (nodes, unlimited) = (self.nodes, self.nodes.into());
        let entry = |node| nodes + node;
        let mut network = Instance::around(2 * nodes);
        for node in 0..nodes {
            network.supply(node, 1);
            network.demand(entry(node), 1);
            network.arc(entry(node), node, unlimited);
        }
        for &(tail, head) in &self.edges {
            network.arc(tail, entry(head), unlimited);
        }
        network.sorted_by_tail()
    }

    /// The nodes by the length of the longest path that ends at each, and then by number. Any on a
    /// cycle, or after one, are left out.
    pub fn by_depth(&self) -> Vec<u32> {
        let mut successors = vec![Vec::new(); self.nodes as usize];
        let mut unseen_tails = vec![0_u32; self.nodes as usize];
        for &(tail, head) in &self.edges {
            successors[tail as usize].push(head);
            unseen_tails[head as usize] += 1;
        }
        let mut order: Vec<_> =
            (0..self.nodes).filter(|&node| unseen_tails[node as usize] == 0).collect();
        let mut level = 0..order.len();
        while !level.is_empty() {
            for place in level.clone() {
                for &head in &successors[order[place] as usize] {
                    unseen_tails[head as usize] -= 1;
                    order.extend((unseen_tails[head as usize] == 0).then_some(head));
                }
            }
            level = level.end..order.len();
            order[level.clone()].sort_unstable();
        }
        order
    }
}

#[test]
fn depth_follows_the_longest_path() {
    let dag = Dag { nodes: 5, edges: vec![(4, 0), (4, 3), (3, 0), (2, 1)] };
    assert_eq!(dag.by_depth(), [2, 4, 1, 3, 0]);
}

#[test]
fn an_hourglass_is_as_wide_as_its_top() {
    let top = (0..4).map(|node| (node, 4));
    let edges = top.chain([(4, 5), (5, 6), (6, 7), (7, 8), (7, 9)]).collect();
    assert_eq!(10 - crate::reference::value(&Dag { nodes: 10, edges }.width()), 4);
}
