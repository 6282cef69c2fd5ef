//! The shape of an AVL tree, whatever its keys and values are (Adelson-Velsky and Landis).
//!
//! The heights of a node's two subtrees never differ by more than one.

use crate::intrinsics::offset;

pub(crate) type Side = bool;

pub(crate) const LEFT: Side = false;
pub(crate) const RIGHT: Side = true;

pub(super) struct Links {
    children: [Link; 2],
    parent: Link,
    height: i32,
}

impl Links {
    pub(super) const LEAF: Links = Links { children: [NONE, NONE], parent: NONE, height: 1 };
}

/// The address of a node's `Links`.
#[derive(Clone, Copy)]
pub(crate) struct Link(usize);

pub(crate) const NONE: Link = Link(0);

impl Link {
    pub(super) fn to(links: *mut Links) -> Link {
        Link(links as usize)
    }

    pub(super) fn address(self) -> usize {
        self.0
    }

    pub(crate) fn is_none(self) -> bool {
        self.0 == 0
    }

    pub(super) fn is(self, other: Link) -> bool {
        self.0 == other.0
    }

    #[inline(always)]
    fn links<'a>(self) -> &'a mut Links {
        unsafe { &mut *(self.0 as *mut Links) }
    }

    #[inline(always)]
    fn slot(self, side: Side) -> *mut Link {
        offset(&raw const self.links().children as *const Link, side as usize)
    }

    #[inline(always)]
    pub(super) fn child(self, side: Side) -> Link {
        unsafe { *self.slot(side) }
    }

    fn set_child(self, side: Side, child: Link) {
        unsafe { *self.slot(side) = child };
        if !child.is_none() {
            child.links().parent = self;
        }
    }

    fn height(self) -> i32 {
        if self.is_none() { 0 } else { self.links().height }
    }

    pub(super) fn outermost(mut self, side: Side) -> Link {
        while !self.child(side).is_none() {
            self = self.child(side);
        }
        self
    }

    /// The node before this one or after it, in the order of the keys.
    pub(super) fn neighbour(mut self, side: Side) -> Link {
        if !self.child(side).is_none() {
            return self.child(side).outermost(!side);
        }
        loop {
            let parent = self.links().parent;
            if parent.is_none() || !parent.child(side).is(self) {
                return parent;
            }
            self = parent;
        }
    }

    /// Hangs `other` where this node hangs.
    fn give_place_to(self, other: Link, root: &mut Link) {
        let parent = self.links().parent;
        if !parent.is_none() {
            return parent.set_child(parent.child(RIGHT).is(self), other);
        }
        *root = other;
        if !other.is_none() {
            other.links().parent = NONE;
        }
    }

    /// Sets the height, and says by how much the right subtree is the higher.
    fn measure(self) -> i32 {
        let (left, right) = (self.child(LEFT).height(), self.child(RIGHT).height());
        self.links().height = 1 + if left < right { right } else { left };
        right - left
    }

    /// Lifts the child on `side` above this node, and returns it.
    fn rotate(self, side: Side, root: &mut Link) -> Link {
        let lifted = self.child(side);
        self.give_place_to(lifted, root);
        self.set_child(side, lifted.child(!side));
        lifted.set_child(!side, self);
        self.measure();
        lifted.measure();
        lifted
    }

    /// Restores the balance from this node upwards, for as long as heights change.
    fn rebalance(mut self, root: &mut Link) {
        while !self.is_none() {
            let old_height = self.links().height;
            let tilt = self.measure();
            if tilt == 2 || tilt == -2 {
                let side = tilt > 0;
                let high = self.child(side);
                if high.child(!side).height() > high.child(side).height() {
                    high.rotate(!side, root);
                }
                self = self.rotate(side, root);
            }
            if self.links().height == old_height {
                return;
            }
            self = self.links().parent;
        }
    }

    pub(super) fn attach(self, parent: Link, side: Side, root: &mut Link) {
        *self.links() = Links::LEAF;
        if parent.is_none() {
            *root = self;
        } else {
            parent.set_child(side, self);
            parent.rebalance(root);
        }
    }

    pub(super) fn detach(self, root: &mut Link) {
        let (left, right) = (self.child(LEFT), self.child(RIGHT));
        if left.is_none() || right.is_none() {
            self.give_place_to(if left.is_none() { right } else { left }, root);
            return self.links().parent.rebalance(root);
        }
        // The next node has no left child, so it is easily taken out to stand in for this one.
        let heir = right.outermost(LEFT);
        let lowest_change = if heir.is(right) { heir } else { heir.links().parent };
        heir.give_place_to(heir.child(RIGHT), root);
        self.give_place_to(heir, root);
        heir.set_child(LEFT, left);
        heir.set_child(RIGHT, self.child(RIGHT));
        heir.links().height = self.links().height;
        lowest_change.rebalance(root);
    }
}
