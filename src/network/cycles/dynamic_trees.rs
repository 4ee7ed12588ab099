//! Sleator and Tarjan's dynamic trees, with an amount on each node's edge to its parent.
//!
//! A tree is divided into paths, and each path is a splay tree with its upper end on the left. Every
//! operation takes O(log n) time on average.

use alloc::vec;
use alloc::vec::Vec;

use num_traits::PrimInt;

use crate::network::NONE;

const LEFT: usize = 0;
const RIGHT: usize = 1;

pub(super) struct DynamicTrees<W> {
    nodes: Vec<Node<W>>,
    /// Scratch for the way from a node to the top of its splay tree.
    way_up: Vec<u32>,
    #[cfg(test)]
    pub rotations: usize,
}

#[derive(Clone, Copy)]
struct Node<W> {
    /// In the splay tree; at the top of that, the node that the path hangs from. It may be `NONE`, and so
    /// may the children.
    above: u32,
    children: [u32; 2],
    /// On the edge to its parent. At a root it means nothing.
    amount: W,
    /// The least amount from here down the splay tree.
    least: W,
    /// What has been taken off here, and is yet to be taken off below.
    owed: W,
}

impl<W: PrimInt> DynamicTrees<W> {
    /// Each node is a tree.
    pub fn new(node_count: usize) -> Self {
        let zero = W::zero();
        let node = Node { above: NONE, children: [NONE; 2], amount: zero, least: zero, owed: zero };
        Self {
            nodes: vec![node; node_count],
            way_up: Vec::new(),
            #[cfg(test)]
            rotations: 0,
        }
    }

    /// The root of a node's tree. It is left at the top of a splay tree, with the rest of the way to the
    /// node on its right.
    pub fn root(&mut self, node: u32) -> u32 {
        self.expose(node);
        let mut root = node;
        while self.child(root, LEFT) != NONE {
            root = self.child(root, LEFT);
        }
        self.splay(root);
        root
    }

    /// Hangs a root from a node of another tree.
    pub fn link(&mut self, root: u32, parent: u32, amount: W) {
        self.expose(root);
        self.at(root).amount = amount;
        self.at(root).above = parent;
        self.update(root);
    }

    /// Removes a node's edge to its parent, and returns the amount that was on it.
    pub fn cut(&mut self, node: u32) -> W {
        self.expose(node);
        let upper = core::mem::replace(&mut self.at(node).children[LEFT], NONE);
        self.at(upper).above = NONE;
        self.update(node);
        self.at(node).amount
    }

    /// Takes as much as can be, up to `most`, off every edge from a node up to its root, which is another
    /// node. Returns how much, and a node whose edge has the least.
    pub fn drain(&mut self, node: u32, most: W) -> (W, u32) {
        let root = self.root(node);
        let mut lowest = self.child(root, RIGHT);
        let taken = self.at(lowest).least.min(most);
        self.take_off(lowest, taken);
        let least = self.at(lowest).least;
        while self.at(lowest).amount != least {
            self.pass_down(lowest);
            let left = self.child(lowest, LEFT);
            let is_left = left != NONE && self.at(left).least == least;
            lowest = if is_left { left } else { self.child(lowest, RIGHT) };
        }
        // This pays for the way down, and brings the root's `least` up to date.
        self.splay(lowest);
        (taken, lowest)
    }

    /// Makes the way from the root to a node one splay tree, with the node at its top.
    fn expose(&mut self, node: u32) {
        let mut lower = NONE;
        let mut upper = node;
        while upper != NONE {
            self.splay(upper);
            self.at(upper).children[RIGHT] = lower;
            self.update(upper);
            lower = upper;
            upper = self.at(upper).above;
        }
        self.splay(node);
    }

    /// Brings a node to the top of its splay tree.
    fn splay(&mut self, node: u32) {
        let mut top = node;
        while self.side(top).is_some() {
            self.way_up.push(top);
            top = self.at(top).above;
        }
        self.pass_down(top);
        while let Some(next) = self.way_up.pop() {
            self.pass_down(next);
        }
        while let Some(side) = self.side(node) {
            let above = self.at(node).above;
            match self.side(above) {
                Some(next_side) if next_side == side => self.rotate(above),
                Some(_) => self.rotate(node),
                None => {}
            }
            self.rotate(node);
        }
    }

    /// Puts a node in the place of the one above it in its splay tree.
    fn rotate(&mut self, node: u32) {
        let above = self.at(node).above;
        let side = usize::from(self.child(above, RIGHT) == node);
        let beyond = self.at(above).above;
        if let Some(upper_side) = self.side(above) {
            self.at(beyond).children[upper_side] = node;
        }
        let inner = core::mem::replace(&mut self.at(node).children[1 - side], above);
        self.at(above).children[side] = inner;
        if inner != NONE {
            self.at(inner).above = above;
        }
        self.at(above).above = node;
        self.at(node).above = beyond;
        self.update(above);
        self.update(node);
        #[cfg(test)]
        {
            self.rotations += 1;
        }
    }

    /// Which child a node is, unless it is the top of its splay tree.
    fn side(&self, node: u32) -> Option<usize> {
        let above = self.nodes.get(self.nodes[node as usize].above as usize)?;
        above.children.iter().position(|&child| child == node)
    }

    fn pass_down(&mut self, node: u32) {
        let owed = core::mem::replace(&mut self.at(node).owed, W::zero());
        for child in self.at(node).children {
            if child != NONE {
                self.take_off(child, owed);
            }
        }
    }

    /// From a node and all below it in the splay tree.
    fn take_off(&mut self, node: u32, amount: W) {
        let node = self.at(node);
        node.amount = node.amount - amount;
        node.least = node.least - amount;
        node.owed = node.owed + amount;
    }

    fn update(&mut self, node: u32) {
        let Node { children, amount, .. } = *self.at(node);
        let below = children.iter().filter_map(|&child| self.nodes.get(child as usize));
        self.at(node).least = below.fold(amount, |least, child| least.min(child.least));
    }

    fn child(&self, node: u32, side: usize) -> u32 {
        self.nodes[node as usize].children[side]
    }

    fn at(&mut self, node: u32) -> &mut Node<W> {
        &mut self.nodes[node as usize]
    }
}
