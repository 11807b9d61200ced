//! A slicing tree: each inner node cuts its cell in two, in proportion to the weights of its children.
//!
//! The first leaves are the departments that may move, and any others are empty. A leaf's weight is its department's area
//! and its part of the spare floor. Changes can be taken back.

#[derive(Clone, Copy, Default)]
pub(in crate::blocks) struct Node {
    pub weight: f64,
    /// The first lies nearer to 0, 0.
    pub children: [u32; 2],
    pub parent: u32,
    /// 0 if the children lie side by side along x, and 1 if along y.
    pub axis: u8,
    /// Whether its cut moves to the nearest edge of a fixed block.
    pub snaps: bool,
}

#[derive(Clone)]
pub(in crate::blocks) struct Tree {
    /// The leaves, the inner nodes, and last a node whose first child is the root.
    nodes: Vec<Node>,
    pub leaves: usize,
    /// The nodes as they were before each change.
    log: Vec<(u32, Node)>,
    /// A node is on the path that [`Self::common_ancestor`] last marked if its entry equals `visit`.
    visited: Vec<u64>,
    visit: u64,
}

impl std::ops::Index<usize> for Tree {
    type Output = Node;

    #[inline]
    fn index(&self, node: usize) -> &Node {
        &self.nodes[node]
    }
}

impl Tree {
    /// Its leaves are still to be [joined](Self::join), and then [its root set](Self::set_root).
    pub fn new(leaves: usize) -> Self {
        Self {
            nodes: vec![Node::default(); leaves],
            leaves,
            log: Vec::new(),
            visited: vec![0; 2 * leaves],
            visit: 0,
        }
    }

    /// Returns the new parent of two nodes.
    pub fn join(&mut self, children: [usize; 2], axis: usize) -> usize {
        let parent = self.nodes.len();
        children.iter().for_each(|&child| self.nodes[child].parent = parent as u32);
        let weight = self[children[0]].weight + self[children[1]].weight;
        self.nodes.push(Node {
            weight,
            children: children.map(|it| it as u32),
            axis: axis as u8,
            ..Node::default()
        });
        parent
    }

    /// Ends the joining. The root gets a parent too, so that changes need no special case for it.
    pub fn set_root(&mut self, root: usize) {
        self.join([root; 2], 0);
        self.keep();
    }

    /// Gives each leaf the weight that `new` makes of its number and its old weight. The tree must be as it was joined.
    pub fn set_weights(&mut self, new: impl Fn(usize, f64) -> f64) {
        for node in 0..self.len() {
            let Node { weight, children, .. } = self[node];
            self.nodes[node].weight = if node < self.leaves {
                new(node, weight)
            } else {
                children.iter().map(|&it| self[it as usize].weight).sum()
            };
        }
    }

    /// The number of leaves and inner nodes.
    #[inline]
    pub fn len(&self) -> usize {
        self.nodes.len() - 1
    }

    #[inline]
    pub fn root(&self) -> usize {
        self.child(self.len(), 0)
    }

    #[inline]
    pub fn parent(&self, node: usize) -> usize {
        self[node].parent as usize
    }

    #[inline]
    pub fn child(&self, node: usize, side: usize) -> usize {
        self[node].children[side] as usize
    }

    /// Which child of its parent a node is.
    #[inline]
    pub fn side(&self, node: usize) -> usize {
        usize::from(self.child(self.parent(node), 0) != node)
    }

    /// The lowest node that holds both.
    #[inline]
    pub fn common_ancestor(&mut self, mut first: usize, mut second: usize) -> usize {
        self.visit += 1;
        while first < self.len() {
            self.visited[first] = self.visit;
            first = self.parent(first);
        }
        while self.visited[second] != self.visit {
            second = self.parent(second);
        }
        second
    }

    #[inline]
    pub fn edit(&mut self, node: usize) -> &mut Node {
        self.log.push((node as u32, self.nodes[node]));
        &mut self.nodes[node]
    }

    #[inline]
    pub fn keep(&mut self) {
        self.log.clear();
    }

    #[inline]
    pub fn undo(&mut self) {
        while let Some((node, old)) = self.log.pop() {
            self.nodes[node as usize] = old;
        }
    }

    /// Adds up the weights again, from a node up to just below `end`.
    #[inline]
    pub fn reweigh(&mut self, mut node: usize, end: usize) {
        while node != end {
            self.edit(node).weight = self[self.child(node, 0)].weight + self[self.child(node, 1)].weight;
            node = self.parent(node);
        }
    }

    #[inline]
    pub fn attach(&mut self, node: usize, parent: usize, side: usize) {
        self.edit(parent).children[side] = node as u32;
        self.edit(node).parent = parent as u32;
    }

    /// Neither may hold the other.
    #[inline]
    pub fn exchange(&mut self, first: usize, second: usize) {
        let places = [first, second].map(|node| (self.parent(node), self.side(node)));
        self.attach(first, places[1].0, places[1].1);
        self.attach(second, places[0].0, places[0].1);
    }

    /// Takes a node out, and puts it on one side of another that it does not hold and that is not its parent. Returns
    /// what was its sibling.
    #[inline]
    pub fn graft(&mut self, node: usize, beside: usize, axis: usize, side: usize) -> usize {
        let joint = self.parent(node);
        let sibling = self.child(joint, 1 - self.side(node));
        self.attach(sibling, self.parent(joint), self.side(joint));
        self.attach(joint, self.parent(beside), self.side(beside));
        self.attach(node, joint, side);
        self.attach(beside, joint, 1 - side);
        self.edit(joint).axis = axis as u8;
        sibling
    }

    /// Mirrors what a node holds along each axis for which `mirrors` is set, and then perhaps exchanges the axes.
    pub fn turn(&mut self, node: usize, mirrors: [bool; 2], transposes: bool) {
        if node >= self.leaves {
            let edited = self.edit(node);
            if mirrors[usize::from(edited.axis)] {
                edited.children.reverse();
            }
            edited.axis ^= u8::from(transposes);
            (0..2).for_each(|side| self.turn(self.child(node, side), mirrors, transposes));
        }
    }
}
