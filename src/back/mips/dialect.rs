//! Whose ways a program in assembly expects, where MARS and SPIM differ.

/// The assembler and the simulator accept what either tool does. A dialect decides between two meanings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dialect {
    /// Each difference is settled so that the most programs of both kinds run.
    #[default]
    Either,
    Mars,
    Spim,
}
