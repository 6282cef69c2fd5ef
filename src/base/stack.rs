//! A stack with room for the stages, which recurse over the program's tree.

/// Room for the deepest nesting that the parser lets through. Only what is touched takes memory.
const STACK_BYTES: usize = 256 << 20;

/// Switches stacks on this thread. A thread of its own would add a twentieth to a short run.
#[cfg(unix)]
pub(crate) fn on_deep_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    stacker::grow(STACK_BYTES, work)
}

/// Windows commits all the stack of a fiber at once, but only reserves that of a thread.
#[cfg(not(unix))]
pub(crate) use on_deep_thread as on_deep_stack;

#[cfg(any(test, not(unix)))]
pub(crate) fn on_deep_thread<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        let ending = thread.expect("the system has room for the compiler's stack").join();
        ending.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    fn descend(levels: usize) -> usize {
        let frame = black_box([1u8; 1 << 16]);
        if levels == 0 { 0 } else { descend(levels - 1) + usize::from(black_box(&frame)[levels]) }
    }

    #[test]
    fn both_ways_have_room_for_far_more_than_a_usual_stack() {
        assert_eq!(super::on_deep_stack(|| descend(512)), 512);
        assert_eq!(super::on_deep_thread(|| descend(512)), 512);
    }
}
