//! Facts about a graph. None of these changes it.

pub(crate) mod access;
pub(crate) mod idle_drops;
pub(crate) mod move_paths;
pub(crate) mod points;
pub(crate) mod usage;
