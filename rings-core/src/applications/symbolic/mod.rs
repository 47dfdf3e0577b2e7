//! Operations on a ring chosen at run time, by the names of its variables.
