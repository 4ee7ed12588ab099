//! `closures_by_ratio` against all subsets, and against `max_closure` at each group's ratio.

use ordflow::{Error, closures_by_ratio, largest_max_closure};
use petgraph::graph::NodeIndex;

use crate::medium::random_graph;
use crate::small::{Int, Set, Small, for_all};

fn totals(items: impl Iterator<Item = (i128, i128)>) -> (i128, i128) {
    items.fold((0, 0), |(gains, sizes), (gain, size)| (gains + gain, sizes + size))
}

/// Each node's group by the definition, given its gain and size.
pub fn groups_by_subsets(items: &[(i128, i128)], edges: &[(usize, usize)]) -> Vec<usize> {
    let members = |set: Set| (0..items.len()).filter(move |node| set >> node & 1 == 1);
    let is_closed = |set: Set| edges.iter().all(|&(tail, head)| set >> tail & 1 <= set >> head & 1);
    let (mut groups, mut taken) = (vec![0; items.len()], 0);
    for group in 0.. {
        let sets = (1..1 << items.len()).filter(|set| set & taken == 0 && is_closed(set | taken));
        let sets = sets.map(|set| (set, totals(members(set).map(|node| items[node]))));
        let best = sets.max_by(|(a, (a_gain, a_size)), (b, (b_gain, b_size))| {
            (a_gain * b_size, a).cmp(&(b_gain * a_size, b))
        });
        let Some((best, _)) = best else { break };
        members(best).for_each(|node| groups[node] = group);
        taken |= best;
    }
    groups
}

fn ranked<C: Int>(items: &[(C, C)], edges: &[(usize, usize)]) -> Result<Vec<usize>, String> {
    let graph = Small { weights: vec![0_i8; items.len()], edges: edges.to_vec() }.graph();
    let ranking = closures_by_ratio(&graph, |node| items[node.index()]);
    let ranking = ranking.map_err(|error| format!("{error:?}"))?;
    assert_eq!(ranking.group(NodeIndex::new(items.len())), None);
    Ok(graph.node_indices().map(|node| ranking.group(node).unwrap()).collect())
}

#[test]
fn each_group_is_the_largest_set_with_the_best_ratio() {
    fn property(small: Small<i8>, seed: u8) {
        let size = |node: usize| [1, 1, 2, 3, i8::MAX][node * usize::from(seed) % 5];
        let items: Vec<_> = (0..).zip(&small.weights).map(|(at, &gain)| (gain, size(at))).collect();
        let wide: Vec<_> = items.iter().map(|&(gain, size)| (gain.into(), size.into())).collect();
        let expected = Ok(groups_by_subsets(&wide, &small.edges));
        assert_eq!(ranked(&items, &small.edges), expected);

        // Scaling changes no group, right up to the limit.
        let (gains, sizes) = totals(wide.iter().map(|&(gain, size)| (gain.abs(), size)));
        let factor = i128::MAX / (gains * sizes).max(1);
        let scaled: Vec<_> = wide.iter().map(|&(gain, size)| (gain * factor, size)).collect();
        assert_eq!(ranked(&scaled, &small.edges), expected);
    }
    for_all(1000, property as fn(_, _));
}

#[test]
fn the_groups_so_far_are_the_best_set_at_the_last_ones_ratio() {
    for seed in 0..8 {
        let graph = random_graph(seed, seed % 2 == 0);
        let size = |node: NodeIndex| node.index() as i64 % 3 + 1;
        let ranking = closures_by_ratio(&graph, |node| (graph[node], size(node))).unwrap();
        let group_of = |node| ranking.group(node).unwrap();
        let last = graph.node_indices().map(group_of).max().unwrap();
        for group in (0..=last).step_by(last / 10 + 1) {
            let members = graph.node_indices().filter(|&node| group_of(node) == group);
            let (gains, sizes) =
                totals(members.map(|node| (graph[node].into(), size(node).into())));
            let weight = |node| graph[node] * sizes as i64 - size(node) * gains as i64;
            let best = largest_max_closure(&graph, weight).unwrap();
            let so_far = graph.node_indices().filter(|&node| group_of(node) <= group);
            assert!(best.nodes().eq(so_far), "seed {seed}, group {group}");
        }
    }
}

#[test]
fn a_refusal_names_its_node() {
    let refusal = |error: Error<NodeIndex, ()>| Err(format!("{error:?}"));
    let node = NodeIndex::new(1);
    for size in [0, -1, i8::MIN] {
        assert_eq!(ranked(&[(1, 1), (1, size)], &[]), refusal(Error::SizeNotPositive { node }));
    }
    let half = i128::MAX / 2;
    assert_eq!(ranked(&[(-1, 1), (half - 1, 1)], &[]), Ok(vec![1, 0]));
    for item in [(half, 1), (-half, 1), (i128::MIN, 1), (0, i128::MAX)] {
        assert_eq!(ranked(&[(-1, 1), item], &[]), refusal(Error::RatioOverflow { node }));
    }
    assert_eq!(ranked(&[(0, 1), (u128::MAX, 1)], &[]), refusal(Error::RatioOverflow { node }));
    assert_eq!(ranked(&[(0, u128::MAX); 3], &[(0, 1)]), Ok(vec![0; 3]));
}
