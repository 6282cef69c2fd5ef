//! What shows the IR at work: tables of analyses, the changes that passes make, traces, counts and grades.

mod changes;
mod dataflow;
pub(crate) mod grade;
mod profile;
mod selection;
mod stable_names;
mod table;
pub(crate) mod tables;
mod trace;

pub(crate) use changes::{Change, History, Line, lines};
pub(crate) use profile::Profile;
pub(crate) use selection::{Selection, narrow_tree};
pub(crate) use table::Table;
pub(crate) use trace::Trace;
