//! Large sparse linear systems.
