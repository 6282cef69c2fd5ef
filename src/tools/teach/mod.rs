//! What shows the IR at work: tables of analyses, the changes that passes make, traces and counts.

pub(crate) mod analyses;
mod assembly_trace;
mod changes;
mod dataflow;
mod json;
mod lines;
mod profile;
mod report;
mod selection;
mod stable_names;
mod table;
mod trace;

pub(crate) use assembly_trace::AssemblyTrace;
pub(crate) use changes::{Change, History};
pub(crate) use json::Json;
pub(crate) use lines::{Line, LineRole, first_lines, lines};
pub(crate) use profile::Profile;
pub(crate) use report::{Report, reports};
pub(crate) use selection::{Selection, functions_named};
pub(crate) use table::{Cell, Table, shortened};
pub(crate) use trace::Trace;
