//! What shows the IR at work: tables of analyses, the changes that passes make, traces, counts and grades.

pub(crate) mod analyses;
mod changes;
mod dataflow;
pub(crate) mod grade;
mod lines;
mod profile;
mod selection;
mod stable_names;
mod table;

mod trace;

pub(crate) use changes::{Change, History};
pub(crate) use lines::{Line, first_lines, lines};
pub(crate) use profile::Profile;
pub(crate) use selection::{Selection, narrow_tree};
pub(crate) use table::Table;
pub(crate) use trace::Trace;
