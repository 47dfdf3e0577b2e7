//! Reads the files of sparse linear systems.
