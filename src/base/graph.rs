//! Depth-first search of a directed graph, for the flow graphs of every stage.

use index_vec::Idx;

/// The nodes that `entry` reaches, each before its successors except along an edge that closes a cycle.
/// The nodes are numbered below `count`.
///
/// The last successor is searched first, which puts `then` before `else`, as in the source.
pub(crate) fn reverse_postorder<Node: Idx, Successors: IntoIterator<Item = Node>>(
    count: usize,
    entry: Node,
    successors: impl Fn(Node) -> Successors,
) -> Vec<Node> {
    let mut order = postorder(count, [entry], successors);
    order.reverse();
    order
}

/// The nodes that `roots` reach, each after its successors except along an edge that closes a cycle. The last
/// root and the last successor are searched first.
pub(crate) fn postorder<Node: Idx, Successors: IntoIterator<Item = Node>>(
    count: usize,
    roots: impl IntoIterator<Item = Node>,
    successors: impl Fn(Node) -> Successors,
) -> Vec<Node> {
    enum Step<Node> {
        Enter(Node),
        Leave(Node),
    }
    let (mut order, mut seen) = (Vec::with_capacity(count), vec![false; count]);
    let mut stack = Vec::with_capacity(count + 1);
    stack.extend(roots.into_iter().map(Step::Enter));
    while let Some(step) = stack.pop() {
        match step {
            Step::Enter(node) if seen[node.index()] => {}
            Step::Enter(node) => {
                seen[node.index()] = true;
                stack.push(Step::Leave(node));
                successors(node).into_iter().for_each(|next| stack.push(Step::Enter(next)));
            }
            Step::Leave(node) => order.push(node),
        }
    }
    order
}
